import { basename, dirname } from 'pathe';
import { addTo } from '../../../base/collections';
import { linkHandler } from '../code/handler';
import type { ParsedFile } from '../code/parsed-file';
import type { LinkedCode } from '../linked-code';
import { keyOf } from '../place-key';
import type { Command, Flag } from '../startup-details';
import { argparse, djangoCommands } from './argparse';
import { clap } from './clap';
import { click, typer } from './click';
import {
	CommandReader,
	type CommandDraft,
	type CommandLibrary,
	type CommandLine,
	type CommandRef,
} from './command-reader';
import { commander } from './commander';
import { cobra, goFlag, urfaveCli } from './go-flags';
import { picocli } from './picocli';
import { optionParser, rake, thor } from './ruby-commands';
import { yargs } from './yargs';

const LIBRARIES: CommandLibrary[] = [
	argparse,
	djangoCommands,
	click,
	typer,
	cobra,
	goFlag,
	urfaveCli,
	commander,
	yargs,
	clap,
	rake,
	thor,
	optionParser,
	picocli,
];
const MAX_DEPTH = 10;
const COMPILED = /\.(go|rs|java|kt)$/;

interface Node extends CommandDraft {
	path: string;
	flags: Flag[];
	parents: Node[];
}

export function readCommands(file: ParsedFile): CommandLine | undefined {
	const reader = new CommandReader(file);
	for (const library of LIBRARIES) {
		if (!library.languages.includes(file.language) || !library.mayBeIn(file)) continue;
		reader.framework = library.name;
		library.read(reader);
	}
	const { commands, flags, parents } = reader.found;
	return commands.length + flags.length + parents.length > 0 ? reader.found : undefined;
}

/** Each file's commands, with their whole names and all their flags. */
export async function linkCommands(
	drafts: ReadonlyMap<string, CommandLine>,
	code: LinkedCode,
	pace: () => Promise<void>,
): Promise<Map<string, Command[]>> {
	const nodes = new Map(
		[...drafts].map(([path, { commands }]) => [
			path,
			commands.map((one): Node => ({ ...one, path, flags: [], parents: [] })),
		]),
	);
	const all = [...nodes.values()].flat();
	// Of those that one function makes, the first is taken to be the one that it gives.
	const byHolder = new Map(
		all
			.flatMap((node) =>
				node.holder ? [[keyOf({ path: node.path, name: node.holder }), node] as const] : [],
			)
			.reverse(),
	);
	for (const [path, { flags, parents }] of drafts) {
		const find = (ref: CommandRef) => {
			const place = typeof ref === 'number' ? undefined : code.resolve(path, ref);
			return typeof ref === 'number' ? nodes.get(path)?.[ref] : place && byHolder.get(keyOf(place));
		};
		for (const [of, flag] of flags) find(of)?.flags.push(flag);
		for (const [childRef, parentRef, name] of parents) {
			const [child, parent] = [find(childRef), find(parentRef)];
			if (!child || !parent || child === parent) continue;
			child.parents.push(parent);
			child.name = name ?? child.name;
		}
		await pace();
	}
	const isMerged = (node: Node) => node.isShared ?? (node.isPart && !node.name && node.parents.length > 0);
	const hostsOf = (node: Node, seen = new Set<Node>()): Node[] => {
		if (seen.has(node)) return [];
		seen.add(node);
		return isMerged(node) ? node.parents.flatMap((parent) => hostsOf(parent, seen)) : [node];
	};
	const lent = new Map<Node, Flag[]>();
	for (const node of all.filter(isMerged))
		for (const host of hostsOf(node)) for (const flag of node.flags) addTo(lent, host, flag);
	const nameOf = (node: Node, depth = 0): string => {
		const [parent] = depth < MAX_DEPTH ? node.parents : [];
		if (!parent) return node.name || programName(node.path);
		// Only a script is run by its file's name.
		const above =
			parent.name || parent.parents.length > 0 || !COMPILED.test(parent.path)
				? nameOf(parent, depth + 1)
				: '';
		return [above, node.name].filter(Boolean).join(' ');
	};
	const commands = new Map<string, Command[]>();
	for (const node of all.filter((one) => !isMerged(one)).sort((one, other) => one.line - other.line)) {
		const { path, framework, help, line } = node;
		const flags = [...node.flags, ...(lent.get(node) ?? [])];
		if (node.name || help || node.handler || flags.length > 0)
			addTo(commands, path, {
				name: nameOf(node),
				framework,
				help,
				handler: linkHandler(node.handler, path, code),
				flags,
				line,
			});
	}
	return commands;
}

/** A compiled program, or a script called `main`, is known by its folder. */
function programName(path: string): string {
	const folder = basename(dirname(path).replace(/(^|\/)src$/, ''));
	return (COMPILED.test(path) || /^(_*main_*|__init__|index)\./.test(basename(path))) && /\w/.test(folder)
		? folder
		: basename(path);
}
