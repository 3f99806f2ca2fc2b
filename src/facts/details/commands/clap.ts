import type { SyntaxNode } from '../../syntax/syntax-node';
import { callsNamed, chainOf } from '../code/chains';
import { stringOf } from '../code/literals';
import { truncatedLine } from '../code/message-text';
import { classNamedBy } from '../code/origin';
import { ownerAt } from '../code/parsed-file';
import { kebabCase } from '../entities/inflection';
import type { CommandLibrary, CommandReader } from './command-reader';

export const clap: CommandLibrary = {
	name: 'clap',
	languages: ['rust'],
	mayBeIn: ({ text }) => /\b(clap|structopt)\b|#\[(arg|command)\(/.test(text),
	read(reader) {
		readDerived(reader);
		readBuilt(reader);
	},
};

/** The keys of the attributes before an item, each with its value, and its doc comment's first paragraph. */
function optionsOf(item: SyntaxNode): { options: Map<string, SyntaxNode[]>; derives: string; doc?: string } {
	const before = item.precedingWhile((node) => node.isComment || node.type === 'attribute_item');
	const options = new Map<string, SyntaxNode[]>();
	let derives = '';
	for (const attribute of before.flatMap((node) => node.find('attribute') ?? [])) {
		const [kind, list] = [attribute.firstPart?.text ?? '', attribute.get('arguments')];
		if (kind === 'derive') derives += list?.text ?? '';
		if (!/^(arg|command|clap|structopt)$/.test(kind)) continue;
		let value: SyntaxNode[] | undefined;
		for (const token of list?.children.slice(1, -1) ?? []) {
			if (token.type === ',') value = undefined;
			else if (!value) options.set(token.text, (value = []));
			else if (token.type !== '=') value.push(token);
		}
	}
	const lines = before.flatMap((node) => node.get('doc')?.text.trim() ?? []);
	const end = lines.indexOf('');
	return {
		options,
		derives,
		doc: truncatedLine(lines.slice(0, end < 0 ? undefined : end).join(' ')) || undefined,
	};
}

function readDerived(reader: CommandReader): void {
	for (const item of reader.file.root.descendants('struct_item', 'enum_item')) {
		const { options, derives, doc } = optionsOf(item);
		if (!/\b(Parser|Args|Subcommand|StructOpt)\b/.test(derives)) continue;
		const command = reader.add(item, {
			name: stringOf(options.get('name')?.[0]),
			help: stringOf(options.get('about')?.[0]) ?? doc,
			isPart: true,
		});
		if (item.type === 'struct_item') readFields(reader, item, command);
		for (const variant of item.get('body')?.findAll('enum_variant') ?? []) {
			const own = optionsOf(variant);
			if (own.options.has('external_subcommand') || own.options.has('skip')) continue;
			const name = own.options.has('flatten')
				? undefined
				: (stringOf(own.options.get('name')?.[0]) ?? kebabCase(variant.get('name')?.text ?? ''));
			const child = reader.add(
				variant,
				{ name, help: stringOf(own.options.get('about')?.[0]) ?? own.doc, holder: undefined, isPart: !name },
				command,
			);
			readFields(reader, variant, child);
			include(reader, variant.get('body')?.get('type'), child);
		}
	}
}

function readFields(reader: CommandReader, item: SyntaxNode, command: number): void {
	for (const field of item.get('body')?.findAll('field_declaration') ?? []) {
		const { options, doc } = optionsOf(field);
		if (options.has('subcommand') || options.has('flatten')) include(reader, field.get('type'), command);
		if (['subcommand', 'flatten', 'skip'].some((key) => options.has(key))) continue;
		const own = kebabCase(field.get('name')?.text.replace(/^r#/, '') ?? '');
		const given = (key: string, implied: string) =>
			options.has(key) ? (options.get(key)?.[0]?.text.replace(/["'()]/g, '') ?? implied) : undefined;
		const names = spellings(given('short', own.slice(0, 1)), given('long', own), own);
		const fallback = (options.get('default_value') ?? options.get('default_value_t'))
			?.map(({ text }) => text)
			.join('');
		reader.flag(command, names, stringOf(options.get('help')?.[0]) ?? doc, fallback || undefined);
	}
}

function include(reader: CommandReader, type: SyntaxNode | undefined, command: number): void {
	if (type)
		reader.nest({ meaning: classNamedBy(type.text), owner: ownerAt(reader.file, type.line) }, command, '');
}

function readBuilt(reader: CommandReader): void {
	for (const { node, values, callee } of callsNamed(
		reader.file,
		/(?<=\b(?:Command|App)::)new\b|(?<=SubCommand::)with_name\b|\bcommand(?=!)/g,
	)) {
		// The standard library's `Command` starts a process.
		if (
			!/process::/.test(callee) &&
			/\.(about|subcommand\w*|version|author)\(|\bArg::|\barg!/.test(
				node.ancestor((one) => !/^(call|field)_expression$/.test(one.type))?.text.slice(0, 2000) ?? '',
			)
		)
			reader.add(node, { name: stringOf(values[0]) });
	}
	for (const {
		name,
		receiver,
		values: [given],
	} of callsNamed(reader.file, /(?<=\.)(?:about|arg|subcommand)(?=\()/g)) {
		const command = reader.commandOf(receiver);
		if (typeof command !== 'number') continue;
		if (name === 'about') reader.update(command, { help: reader.text(given) });
		else if (name === 'subcommand') reader.nest(reader.commandOf(given), command);
		else readArg(reader, given, command);
	}
}

function readArg(reader: CommandReader, node: SyntaxNode | undefined, command: number): void {
	const [made, ...rest] = chainOf(node);
	const given = (key: string) => rest.find(({ name }) => name === key)?.values[0];
	const [id] = made?.values ?? [];
	if (made?.name === 'arg') {
		// `arg!(-c --config <FILE> "Help")`
		const names =
			made.node.text.split('"', 1)[0]?.match(/(?<![\w-])--?\w[\w-]*/g) ??
			made.node.text.match(/[<[]\w+[>\]]/) ??
			[];
		reader.flag(command, [...names], given('help') ?? made.values.at(-1), given('default_value'));
	} else if (made?.callee.includes('Arg::') && stringOf(id)) {
		const names = spellings(
			given('short')?.text.replace(/["'-]/g, ''),
			stringOf(given('long')),
			stringOf(id) ?? '',
		);
		reader.flag(command, names, given('help'), given('default_value'));
	}
}

function spellings(short: string | undefined, long: string | undefined, own: string): string[] {
	return short || long ? [...(short ? [`-${short}`] : []), ...(long ? [`--${long}`] : [])] : [`<${own}>`];
}
