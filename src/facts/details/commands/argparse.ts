import { basename } from 'pathe';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { FUNCTION, parametersOf } from '../code/bindings';
import { callsNamed } from '../code/chains';
import { classesOf } from '../code/classes';
import { handlerOf } from '../code/handler';
import { stringOf, stringsOf } from '../code/literals';
import { dottedName } from '../code/meaning';
import { above } from '../code/search';
import { valueOf } from '../entities/python-classes';
import type { CommandLibrary, CommandReader } from './command-reader';

const DJANGO_COMMAND = /(^|\/)management\/commands\/[^_/][^/]*\.py$/;
const CALLS = /\b(?:ArgumentParser|OptionParser|add_(?:parser|argument|option)|set_defaults)(?=\()/g;

export const argparse: CommandLibrary = {
	name: 'argparse',
	languages: ['python'],
	mayBeIn: ({ path, text }) =>
		/\b(ArgumentParser|OptionParser|add_parser)\(/.test(text) && !DJANGO_COMMAND.test(path),
	read: readParsers,
};

/** A file under `management/commands` is a command of its name. Its flags are argparse's. */
export const djangoCommands: CommandLibrary = {
	name: 'Django',
	languages: ['python'],
	mayBeIn: ({ path }) => DJANGO_COMMAND.test(path),
	read(reader) {
		const { file } = reader;
		const written = classesOf(file).find(({ name }) => name === 'Command');
		if (!written) return;
		const method =
			['Command.handle', 'Command'].find((name) => file.outline.symbols.some((one) => one.name === name)) ??
			'';
		const command = reader.add(written.node, {
			name: `manage.py ${basename(file.path, '.py')}`,
			help: reader.text(valueOf(written, 'help')),
			handler: { text: method, name: { meaning: dottedName(method), owner: -1 } },
		});
		for (const node of written.node.descendants('function_definition')) {
			const parser = node.get('name')?.text === 'add_arguments' ? parametersOf(node)[1] : undefined;
			if (parser) reader.alias(parser.node, command);
		}
		readParsers(reader);
	},
};

function readParsers(reader: CommandReader): void {
	const calls = callsNamed(reader.file, CALLS);
	// A parser is made before it runs, but may be written below the function that fills it.
	for (const { name, node, named, values, receiver } of calls.filter((call) =>
		/[pP]arser$/.test(call.name),
	)) {
		const isSub = name === 'add_parser';
		const own = isSub ? reader.text(values[0] ?? named.get('name')) : stringOf(named.get('prog'));
		if (isSub && !own) continue;
		const help = reader.text(named.get('help') ?? named.get('description'));
		const command = reader.add(
			node,
			{ name: own, help, isPart: !isSub },
			isSub ? reader.commandOf(receiver) : undefined,
		);
		for (const parent of named.get('parents')?.parts ?? []) reader.nest(reader.commandOf(parent), command);
	}
	for (const { name, values, named, receiver, node } of calls) {
		if (/[pP]arser$/.test(name)) continue;
		const command = reader.commandOf(receiver) ?? onlyParser(reader, node);
		if (name === 'set_defaults') {
			const run = [...named].find(([key]) =>
				/^_?(func|fn|handler|run|callback|cmd|command|main)$/.test(key),
			)?.[1];
			if (run && stringOf(run) === undefined)
				reader.update(command, { handler: handlerOf(reader.file, run) });
			continue;
		}
		const names = values.flatMap(stringsOf).map((one) => (one.startsWith('-') ? one : `<${one}>`));
		reader.flag(command, names, named.get('help'), named.get('default'));
	}
}

/** A function that is given a parser fills the file's own, if that has only one. */
function onlyParser({ found }: CommandReader, node: SyntaxNode): number | undefined {
	return found.commands.length === 1 && above(node, FUNCTION) ? 0 : undefined;
}
