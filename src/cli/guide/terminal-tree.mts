import type { GroupingEditor } from '../../api/guide/decision';
import { filesBelow } from '../../api/options';
import type { Edit } from '../../api/types';
import { sizeOfBranch } from '../../api/wording/modules';
import { Failure } from '../../base/failure';
import { aligned, askLine, printStatus } from '../terminal.mts';

const HELP = aligned([
	['files 2', 'list the files of module 2, as 2.1, 2.2 and so on'],
	['rename 2 NAME', 'give module 2 another name'],
	['merge 2 3', 'merge module 2 into 3'],
	['split 2 NAME', 'make a new module from a part of 2; "split 2.1 2.4 NAME" says which'],
	['nest 2 3', 'put module 2 inside 3; "nest 2" makes it a top module'],
	['move 2.1 2.4 3', 'move files into module 3'],
	['out 2 3.1', 'exclude modules or files, or include them again'],
	['in PATTERN', 'include again what was excluded earlier'],
	['up 2, down 2', 'reorder'],
	['undo, done', 'take back the last change, or go on'],
]);

/** Changes the grouping by typed commands, which name modules and files by their numbers. */
export async function regroupInTerminal(editor: GroupingEditor): Promise<void> {
	printStatus('', ...HELP, editor.saving, '', ...moduleLines(editor));
	for (;;) {
		const [verb = 'done', ...words] = (await askLine('Grouping> '))?.split(/\s+/) ?? [];
		if (verb === 'done') return;
		try {
			if (verb === 'files') printStatus(...fileLines(words[0], editor));
			else {
				await (verb === 'undo' ? editor.undo() : editor.apply(editOf(verb, words, editor)));
				printStatus(...moduleLines(editor));
			}
		} catch (error) {
			if (!(error instanceof Failure)) throw error;
			printStatus(...error.message.split('\n'));
		}
	}
}

function moduleLines(editor: GroupingEditor): string[] {
	const width = String(editor.modules.length).length;
	return editor.modules.map(({ module, depth }, index) => {
		const size = editor.isLeftOut(filesBelow(module)) ? 'left out' : sizeOfBranch(module);
		return `  ${String(index + 1).padStart(width)}  ${'  '.repeat(depth)}${module.name} (${size})`;
	});
}

function fileLines(number: string | undefined, editor: GroupingEditor): string[] {
	const { name, holds } = moduleAt(number, editor);
	if (holds.length === 0) return [`${name} has no files of its own.`];
	return holds.map(
		(path, index) => `  ${number}.${index + 1}  ${path}${editor.isLeftOut([path]) ? ' (left out)' : ''}`,
	);
}

function moduleAt(number: string | undefined, editor: GroupingEditor) {
	const found = /^\d+$/.test(number ?? '') && editor.modules[Number(number) - 1];
	if (!found) throw new Failure(`Name a module by its number, from 1 to ${editor.modules.length}.`);
	return found.module;
}

function filesAt(number: string, editor: GroupingEditor): string[] {
	const [module, file] = number.split(/\.(.*)/);
	if (file === undefined) return filesBelow(moduleAt(module, editor));
	const path = moduleAt(module, editor).holds[Number(file) - 1];
	if (!path) throw new Failure(`There is no file ${number}; "files ${module}" lists them.`);
	return [path];
}

function editOf(verb: string, words: string[], editor: GroupingEditor): Edit {
	const id = (number: string | undefined) => moduleAt(number, editor).id;
	const files = (numbers: string[]) => {
		if (numbers.length === 0) throw new Failure('Name the files by their numbers, such as 2.1.');
		return numbers.flatMap((number) => filesAt(number, editor));
	};
	const [first, second] = words;
	switch (verb) {
		case 'rename':
			return { type: 'rename', module: id(first), name: words.slice(1).join(' ') };
		case 'merge':
			return { type: 'merge', module: id(first), into: id(second) };
		case 'split': {
			const named = words.findIndex((word) => !/^\d+\.\d+$/.test(word));
			const numbers = words.slice(0, named < 0 ? words.length : named);
			return {
				type: 'split',
				module: id(first?.split('.')[0]),
				files: numbers.length > 0 ? files(numbers) : [],
				name: words.slice(Math.max(1, numbers.length)).join(' '),
			};
		}
		case 'nest':
			return { type: 'nest', module: id(first), under: second && id(second) };
		case 'move':
			return { type: 'move', files: files(words.slice(0, -1)), to: id(words.at(-1)) };
		case 'out':
			return { type: 'leave out', files: files(words) };
		case 'in':
			return { type: 'take back', pattern: words.join(' ') };
		case 'up':
		case 'down':
			return { type: 'reorder', module: id(first), by: verb === 'up' ? -1 : 1 };
		default:
			throw new Failure(HELP.join('\n'));
	}
}
