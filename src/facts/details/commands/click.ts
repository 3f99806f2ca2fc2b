import { groupBy } from '../../../base/collections';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bareCall, callOf, memberOf, type Call } from '../code/calls';
import { callsNamed } from '../code/chains';
import { declaredHandler, handlerOf, nameAt } from '../code/handler';
import { stringOf, stringsOf } from '../code/literals';
import { imports } from '../code/meaning';
import { truncatedLine } from '../code/message-text';
import { ownerAt, symbolAt } from '../code/parsed-file';
import { above, wordsIn } from '../code/search';
import type { CommandLibrary, CommandReader, CommandRef } from './command-reader';

const PARAMETER = /^(option|argument)$/;

/** Also Flask's `app.cli`, which is a group of Click's. */
export const click: CommandLibrary = {
	name: 'Click',
	languages: ['python'],
	mayBeIn: (file) =>
		!imports(file, /^typer\b/) &&
		(imports(file, /^(rich_|async)?click\b|^flask\.cli\b/) || /\.cli\.(command|group)\(/.test(file.text)),
	read(reader) {
		for (const { node, values, named } of callsNamed(reader.file, /\b(?:App)?Group(?=\()/g))
			reader.add(node, {
				name: stringOf(values[0] ?? named.get('name')),
				help: reader.text(named.get('help')),
			});
		const own = new Set<SyntaxNode>();
		for (const { mark, definition, decorators } of decoratedCommands(
			reader,
			/(?<=@|\.)(?:command|group)\b/g,
		)) {
			const isFlask = mark.receiver?.text.endsWith('.cli');
			const name = nameOf(mark, definition).replace(
				mark.values.length > 0 ? '' : /-(command|cmd|group|grp)$/,
				'',
			);
			const command = add(
				reader,
				mark,
				definition,
				isFlask ? `flask ${name}` : name,
				isFlask ? undefined : reader.commandOf(mark.receiver),
			);
			for (const decorator of decorators) {
				own.add(decorator.node);
				if (PARAMETER.test(decorator.name)) readParameter(reader, decorator, command);
				else if (decorator.node !== mark.node)
					reader.nest(nameAt(reader.file, decorator.target ?? decorator.node), command);
			}
		}
		// A decorator of the project's own, which several commands share.
		const shared = callsNamed(reader.file, /(?<=\bclick\.)(?:option|argument)\b/g).filter(
			({ node }) => !own.has(node),
		);
		for (const [holder, calls] of groupBy(shared, ({ line }) => symbolAt(reader.file, line))) {
			const part =
				holder && calls[0] ? reader.add(calls[0].node, { isPart: true, isShared: true }) : undefined;
			for (const call of calls) readParameter(reader, call, part);
		}
		for (const { receiver, values, named } of callsNamed(reader.file, /\badd_command(?=\()/g))
			reader.nest(
				reader.commandOf(values[0]),
				reader.commandOf(receiver),
				stringOf(values[1] ?? named.get('name')),
			);
	},
};

export const typer: CommandLibrary = {
	name: 'Typer',
	languages: ['python'],
	mayBeIn: (file) => imports(file, /^typer\b/),
	read(reader) {
		const { file } = reader;
		for (const { node, named } of callsNamed(file, /\bTyper(?=\()/g))
			reader.add(node, {
				name: stringOf(named.get('name')),
				help: reader.text(named.get('help')),
				isPart: true,
			});
		for (const { mark, definition } of decoratedCommands(reader, /(?<=\.)(?:command|callback)\b/g)) {
			const app = reader.commandOf(mark.receiver);
			readParameters(
				reader,
				definition,
				mark.name === 'callback' ? app : add(reader, mark, definition, nameOf(mark, definition), app),
			);
		}
		for (const { receiver, values, named } of callsNamed(file, /\badd_typer(?=\()/g))
			reader.nest(reader.commandOf(values[0]), reader.commandOf(receiver), stringOf(named.get('name')));
		for (const { node, values } of callsNamed(file, /(?<=\btyper\.)run\b/g)) {
			const command = reader.add(node, { handler: handlerOf(file, values[0]) });
			const definition = file.root
				.findAll('function_definition')
				.find((one) => one.get('name')?.text === values[0]?.text);
			if (definition) readParameters(reader, definition, command);
		}
	},
};

function readParameter(
	reader: CommandReader,
	{ name, values, named }: Call,
	command: CommandRef | undefined,
): void {
	const names = values.flatMap(stringsOf);
	const spellings =
		name === 'argument'
			? names.slice(0, 1).map((one) => `<${one}>`)
			: names.filter((one) => one.startsWith('-'));
	reader.flag(command, spellings, named.get('help'), named.get('default'));
}

function decoratedCommands({ file }: CommandReader, words: RegExp) {
	return wordsIn(file, words).flatMap((word) => {
		const decorator = above(word, /^decorator$/);
		const definition = decorator?.parent?.get('definition');
		const callIn = ({ firstPart }: SyntaxNode): Call[] =>
			firstPart
				? [callOf(firstPart) ?? { ...bareCall(firstPart), receiver: memberOf(firstPart)?.owner }]
				: [];
		const [mark] = decorator ? callIn(decorator) : [];
		if (!definition || mark?.name !== word.text) return [];
		return { mark, definition, decorators: decorator?.parent?.findAll('decorator').flatMap(callIn) ?? [] };
	});
}

function nameOf({ values, named }: Call, definition: SyntaxNode): string {
	return (
		stringOf(values[0] ?? named.get('name')) ??
		definition.get('name')?.text.toLowerCase().replaceAll('_', '-') ??
		''
	);
}

function add(
	reader: CommandReader,
	mark: Call,
	definition: SyntaxNode,
	name: string,
	parent: CommandRef | undefined,
): number {
	const { file } = reader;
	const symbol = file.outline.symbols[ownerAt(file, definition.line)];
	const own = definition.get('name');
	const isNested = symbol?.name.split('.').at(-1) !== own?.text;
	const doc = stringOf(definition.get('body')?.firstPart?.firstPart)
		?.trim()
		.split(/\n\s*\n/)[0];
	const help =
		reader.text(mark.named.get('help') ?? mark.named.get('short_help')) ?? (doc && truncatedLine(doc));
	const handler =
		isNested && own ? { text: own.text, name: nameAt(file, own) } : declaredHandler(file, definition.line);
	return reader.add(definition, { name, help, handler }, parent);
}

/** A parameter with a default is an option, unless it says otherwise. */
function readParameters(
	reader: CommandReader,
	definition: SyntaxNode,
	command: CommandRef | undefined,
): void {
	for (const part of definition.get('parameters')?.parts ?? []) {
		const [name, value] = [(part.get('name') ?? part.firstPart ?? part).text, part.get('value')];
		if (/^(self|ctx)$/.test(name) || /\bContext$/.test(part.get('type')?.text ?? '')) continue;
		const spec = part
			.descendants('call')
			.map(callOf)
			.find((call) => /^(Option|Argument)$/.test(call?.name ?? ''));
		const isDefault = spec?.node === value && value !== undefined;
		const fallback = isDefault ? (spec?.named.get('default') ?? spec?.values[0]) : value;
		const given = spec?.values.slice(isDefault ? 1 : 0).flatMap(stringsOf) ?? [];
		const isOption = spec ? spec.name === 'Option' : value !== undefined;
		const names = !isOption ? [`<${name}>`] : given.length > 0 ? given : [`--${name.replaceAll('_', '-')}`];
		reader.flag(command, names, spec?.named.get('help'), fallback);
	}
}
