import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindingOf } from '../code/bindings';
import { callOf } from '../code/calls';
import { callsNamed } from '../code/chains';
import { declaredHandler, handlerOf } from '../code/handler';
import { keyedElements, literalsNamed } from '../code/go-literals';
import { constantOf, imports } from '../code/meaning';

import type { CommandLibrary, CommandReader, CommandRef } from './command-reader';

const DEFINES =
	/(?<=\.)(?:(?:String|Bool|U?[iI]nt(?:8|16|32|64)?|Float(?:32|64)|Duration|Count|IP|Text)(?:Slice|Array|ToString)?(?:Var)?|Var|Func)P?(?=\()/g;

export const cobra: CommandLibrary = {
	name: 'Cobra',
	languages: ['go'],
	mayBeIn: (file) => imports(file, /\/cobra$/) || /\.(AddCommand|(Persistent)?Flags)\(/.test(file.text),
	read(reader) {
		const { file } = reader;
		for (const literal of literalsNamed(reader.file, /(?<=\bcobra\.)Command(?=\{)/g)) {
			const fields = keyedElements(literal);
			const name = reader.text(fields.get('Use'))?.split(' ')[0];
			reader.add(literal, {
				name,
				help: reader.text(fields.get('Short')),
				handler: handlerOf(file, fields.get('RunE') ?? fields.get('Run')),
			});
		}
		for (const { receiver, values } of callsNamed(file, /\bAddCommand(?=\()/g))
			for (const child of values) reader.nest(reader.commandOf(child), reader.commandOf(receiver));
		readDefinitions(reader, (set) => {
			const call = callOf(bindingOf(file, set)?.value ?? set);
			return call?.name.endsWith('Flags') ? reader.commandOf(call.receiver) : undefined;
		});
	},
};

/** The standard library's, and pflag. */
export const goFlag: CommandLibrary = {
	name: 'flag',
	languages: ['go'],
	mayBeIn: (file) => imports(file, /^flag$|\/pflag$/),
	read(reader) {
		const { file } = reader;
		const sets = new Map(
			callsNamed(file, /(?<=flag\.)NewFlagSet\b/g).map(({ node, values }) => [
				node,
				reader.add(node, { name: constantOf(file, values[0]) || undefined }),
			]),
		);
		const [parse] = callsNamed(file, /(?<=flag\.)Parse\b/g);
		let program: number | undefined;
		readDefinitions(reader, (set) => {
			if (!/^p?flag(\.CommandLine)?$/.test(set.text)) return sets.get(bindingOf(file, set)?.value ?? set);
			return (program ??= reader.add(parse?.node ?? set, {
				handler: parse && declaredHandler(file, parse.line),
			}));
		});
	},
};

export const urfaveCli: CommandLibrary = {
	name: 'urfave/cli',
	languages: ['go'],
	mayBeIn: (file) => imports(file, /\/urfave\/cli\b/),
	read(reader) {
		const literals = literalsNamed(reader.file, /(?<=\bcli\.)(?:App|Command)(?=\{)/g);
		const [read, children] = [new Set<SyntaxNode>(), [] as [SyntaxNode, number][]];
		const readCommand = (literal: SyntaxNode, parent?: number) => {
			read.add(literal);
			const fields = keyedElements(literal);
			const handler = handlerOf(reader.file, fields.get('Action'));
			const command = reader.add(
				literal,
				{ name: reader.text(fields.get('Name')), help: reader.text(fields.get('Usage')), handler },
				parent,
			);
			for (const item of itemsIn(fields.get('Flags'))) {
				const flag = keyedElements(bindingOf(reader.file, item)?.value ?? item);
				const names = [flag.get('Name'), ...itemsIn(flag.get('Aliases'))].flatMap(
					(one) => reader.text(one)?.split(/, */) ?? [],
				);
				reader.flag(
					command,
					names.map((one) => (one.length > 1 ? `--${one}` : `-${one}`)),
					flag.get('Usage'),
					flag.get('Value'),
				);
			}
			for (const item of itemsIn(fields.get('Commands') ?? fields.get('Subcommands'))) {
				if (item.type === 'literal_value') readCommand(item, command);
				else children.push([item, command]);
			}
		};
		for (const literal of literals) if (!read.has(literal)) readCommand(literal);
		for (const [item, parent] of children) reader.nest(reader.commandOf(item), parent);
	},
};

function itemsIn(list: SyntaxNode | undefined): SyntaxNode[] {
	return list?.get('body')?.parts.flatMap(({ firstPart }) => firstPart ?? []) ?? [];
}

/** `String(name, value, usage)`, with a pointer first for `Var` and a letter after the name for `P`. */
function readDefinitions(
	reader: CommandReader,
	commandOf: (set: SyntaxNode) => CommandRef | undefined,
): void {
	for (const { name: kind, receiver, values } of callsNamed(reader.file, DEFINES)) {
		const [given, ...rest] = values.slice(kind.includes('Var') ? 1 : 0);
		const name = constantOf(reader.file, given);
		if (!receiver || !name || rest.length === 0) continue;
		const letter = kind.endsWith('P') ? constantOf(reader.file, rest.shift()) : undefined;
		const dashes = reader.framework === 'flag' && imports(reader.file, /^flag$/) ? '-' : '--';
		const [fallback, help] = kind === 'Func' || rest.length < 2 ? [undefined, rest[0]] : rest;
		reader.flag(commandOf(receiver), [...(letter ? [`-${letter}`] : []), dashes + name], help, fallback);
	}
}
