import { FUNCTION } from '../code/bindings';
import type { Call } from '../code/calls';
import { callsNamed, chainOf, firstCallOf } from '../code/chains';
import { handlerOf } from '../code/handler';
import { stringOf } from '../code/literals';
import { importedAs, imports } from '../code/meaning';
import type { CommandLibrary, CommandReader, CommandRef } from './command-reader';

const CALLS =
	/\b(?:Command|createCommand|command|name|description|summary|(?:requiredO|o|addO)ption|arguments?|addArgument|action|addCommand)(?=\()/g;

export const commander: CommandLibrary = {
	name: 'Commander',
	languages: ['javascript'],
	mayBeIn: (file) => imports(file, /^(commander|@commander-js\/extra-typings|cac)$/),
	read(reader) {
		const { file } = reader;
		let program: number | undefined;
		const commandOf = ({ node, receiver }: Call): CommandRef | undefined => {
			const first = firstCallOf(node)?.receiver;
			const own = reader.commandOf(receiver);
			// The module itself is a command too.
			if (
				typeof own === 'number' ||
				!first ||
				!/commander/.test(importedAs(file, first.text.split('.', 1)[0] ?? '')?.specifier ?? '')
			)
				return own;
			return (program ??= reader.add(first, { holder: undefined }));
		};
		for (const call of callsNamed(file, CALLS)) {
			const { name, node, values } = call;
			const [first, second] = values;
			const text = reader.text(first);
			if (/^(create)?Command$/.test(name)) reader.add(node, { name: text });
			else if (!call.receiver || /^(Option|Argument)$/.test(firstCallOf(node)?.name ?? '')) continue;
			else if (name === 'command' && text) {
				const [own, ...given] = text.split(' ');
				const parent = commandOf(call);
				const command = reader.add(node, { name: own, help: reader.text(second) }, parent);
				// With a description, it is a program of its own, and the call gives the parent.
				if (stringOf(second) !== undefined) reader.alias(node, parent);
				for (const argument of given) reader.flag(command, [argument]);
			} else if (name === 'name' && text) reader.update(commandOf(call), { name: text });
			else if (/^(description|summary)$/.test(name) && text) reader.update(commandOf(call), { help: text });
			else if (name === 'action') reader.update(commandOf(call), { handler: handlerOf(file, first) });
			else if (name === 'addCommand') reader.nest(reader.commandOf(first), commandOf(call));
			else if (/ption$|rguments?$/.test(name)) readFlag(reader, call, commandOf(call));
		}
	},
};

function readFlag(reader: CommandReader, call: Call, command: CommandRef | undefined): void {
	const [made, ...modifiers] = call.name.startsWith('add') ? chainOf(call.values[0]) : [call];
	const [spelling, help, ...rest] = made?.values ?? [];
	const given = modifiers.find(({ name }) => name === 'default')?.values[0] ?? rest.at(-1);
	const isParser =
		given &&
		rest.length === 1 &&
		(FUNCTION.test(given.type) || /^[a-z]\w*$/.test(given.text)) &&
		!/^(true|false)$/.test(given.text);
	const words = reader.text(spelling)?.split(/[ ,|]+/) ?? [];
	const names = words.filter((word) => word.startsWith('-'));
	reader.flag(command, names.length > 0 ? names : words, help, isParser ? undefined : given);
}
