import type { SyntaxNode } from '../../syntax/syntax-node';
import { FUNCTION, parametersOf } from '../code/bindings';
import { callsNamed, firstCallOf } from '../code/chains';
import { handlerOf } from '../code/handler';
import { entriesOf, itemsOf, stringsOf } from '../code/literals';
import { imports } from '../code/meaning';
import { wordsIn } from '../code/search';
import type { CommandLibrary, CommandReader, CommandRef } from './command-reader';

export const yargs: CommandLibrary = {
	name: 'yargs',
	languages: ['javascript'],
	mayBeIn: (file) => imports(file, /^yargs(\/yargs)?$/),
	read(reader) {
		const { file } = reader;
		// A command module: `{ command, describe, builder, handler }`.
		for (const { parent: pair } of wordsIn(file, /\bcommand(?=:)/g)) {
			const entries = entriesOf(pair?.parent);
			if (!pair?.parent || !(entries.has('handler') || entries.has('builder'))) continue;
			readCommand(
				reader,
				pair.parent,
				['command', entries.has('describe') ? 'describe' : 'description', 'builder', 'handler'].map((key) =>
					entries.get(key),
				),
			);
		}
		let program: number | undefined;
		for (const { name, node, receiver, values } of callsNamed(
			file,
			/(?<=\.)(?:command|options?|positional|scriptName)(?=\()/g,
		)) {
			const [first, second] = values;
			const start = firstCallOf(node);
			const own = reader.commandOf(receiver);
			const isProgram = typeof own === 'object' || /yargs/.test(start?.callee ?? '');
			const command =
				typeof own === 'number'
					? own
					: isProgram
						? (program ??= reader.add(start?.receiver ?? start?.node ?? node, { holder: undefined }))
						: undefined;
			const text = reader.text(itemsOf(first)[0]);
			if (name === 'scriptName') reader.update(command, { name: text });
			else if (name !== 'command')
				readOptions(
					reader,
					command,
					text ? new Map([[text, second]]) : entriesOf(first),
					name === 'positional',
				);
			else if (text) {
				// The call gives the parent, so the command is known by its first argument.
				reader.nest(first && readCommand(reader, first, values), command);
			} else reader.nest(reader.commandOf(first), command);
		}
	},
};

function readCommand(
	reader: CommandReader,
	node: SyntaxNode,
	[usage, help, builder, handler]: (SyntaxNode | undefined)[],
): number {
	const [name] = reader.text(itemsOf(usage)[0])?.split(' ') ?? [];
	const isDefault = name === '$0' || name === '*';
	const command = reader.add(node, {
		name: isDefault ? undefined : name,
		isPart: isDefault,
		help: reader.text(help),
		handler: handlerOf(reader.file, handler),
	});
	const parameter = builder && FUNCTION.test(builder.type) ? parametersOf(builder)[0] : undefined;
	if (parameter) reader.alias(parameter.node, command);
	else readOptions(reader, command, entriesOf(builder), false);
	return command;
}

function readOptions(
	reader: CommandReader,
	command: CommandRef | undefined,
	options: Map<string, SyntaxNode | undefined>,
	isArgument: boolean,
): void {
	for (const [name, value] of options) {
		const spec = entriesOf(value);
		const names = [...stringsOf(spec.get('alias')), name].map((one) =>
			one.length > 1 ? `--${one}` : `-${one}`,
		);
		const help = spec.get('describe') ?? spec.get('description') ?? spec.get('desc');
		if (!name.startsWith('...'))
			reader.flag(command, isArgument ? [`<${name}>`] : names, help, spec.get('default'));
	}
}
