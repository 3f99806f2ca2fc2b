import type { SyntaxNode } from '../../syntax/syntax-node';
import { callOf, type Call } from '../code/calls';
import { callsNamed } from '../code/chains';
import { declaredHandler } from '../code/handler';
import { stringOf, stringsOf } from '../code/literals';
import { wordsIn } from '../code/search';
import type { CommandLibrary } from './command-reader';

export const rake: CommandLibrary = {
	name: 'Rake',
	languages: ['ruby'],
	mayBeIn: ({ path }) => /\.rake$|(^|\/)Rakefile$/.test(path),
	read(reader) {
		for (const { node, values, named, receiver } of callsNamed(reader.file, /\btask\b/g)) {
			const name = stringOf(values[0]) ?? [...named.keys()][0];
			if (!name || receiver) continue;
			const spaces: string[] = [];
			for (let at = node.parent; at; at = at.parent)
				if (at.get('method')?.text === 'namespace') spaces.unshift(stringOf(callOf(at)?.values[0]) ?? '');
			const help = callsBefore(node).find((call) => call.name === 'desc')?.values[0];
			reader.add(node, { name: `rake ${[...spaces, name].join(':')}`, help: reader.text(help) });
		}
	},
};

export const thor: CommandLibrary = {
	name: 'Thor',
	languages: ['ruby'],
	mayBeIn: ({ text }) => /< (::)?Thor\b/.test(text),
	read(reader) {
		const option = (command: number, { values, named }: Call) => {
			const names = [...stringsOf(named.get('aliases')), `--${stringOf(values[0])?.replaceAll('_', '-')}`];
			reader.flag(command, names, named.get('desc'), named.get('default'));
		};
		for (const word of wordsIn(reader.file, /(?<=< (?:::)?)Thor\b/g)) {
			const type = word.ancestor((one) => one.type === 'class');
			if (!type) continue;
			const program = reader.add(type, {});
			for (const part of type.get('body')?.parts ?? []) {
				const call = callOf(part);
				if (call?.name === 'class_option') option(program, call);
				const before = part.type === 'method' ? callsBefore(part) : [];
				const [usage, help] = before.find(({ name }) => name === 'desc')?.values ?? [];
				if (!usage) continue;
				const command = reader.add(
					part,
					{
						name: reader.text(usage)?.split(' ')[0],
						help: reader.text(help),
						handler: declaredHandler(reader.file, part.line),
					},
					program,
				);
				for (const one of before) if (/^(method_)?option$/.test(one.name)) option(command, one);
			}
		}
	},
};

export const optionParser: CommandLibrary = {
	name: 'OptionParser',
	languages: ['ruby'],
	mayBeIn: ({ text }) => text.includes('OptionParser.new'),
	read(reader) {
		const [made] = callsNamed(reader.file, /(?<=OptionParser\.)new\b/g);
		const program = made && reader.add(made.node, {});
		for (const { values } of callsNamed(reader.file, /(?<=\.)on(?:_tail|_head)?\b/g)) {
			const texts = values.flatMap((value) => stringOf(value) ?? []);
			const names = texts.filter((text) => text.startsWith('-')).map((text) => text.replace(/[ =].*/, ''));
			reader.flag(
				program,
				names,
				texts.find((text) => !text.startsWith('-')),
			);
		}
	},
};

/** The calls that describe a task or a method, which stand just before it. */
function callsBefore(node: SyntaxNode): Call[] {
	return node
		.precedingWhile(
			(one) =>
				one.isComment ||
				/^(heredoc_body)$/.test(one.type) ||
				/^((long_)?desc|(method_)?options?)$/.test(one.get('method')?.text ?? ''),
		)
		.flatMap((one) => callOf(one) ?? []);
}
