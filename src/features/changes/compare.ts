import { structuredPatch } from 'diff';
import { isWithin } from '../../base/vault-path';
import { type Entry, type Inventory, inventoryOf } from '../../codebase/inventory';
import { foldersAbove } from '../../facts/languages/folders';
import { SourceLines } from '../../source/source-lines';
import { findMap } from '../../base/collections';
import { Failure, InputFailure } from '../../base/failure';
import { type CodeChanges, codeChanges } from '../../codebase/code-changes';
import { Codebase } from '../../codebase/codebase';
import { Dependents } from '../../codebase/dependents';
import { symbolId } from '../../codebase/ids';
import { isCallable } from '../../codebase/symbols';
import type { Facts } from '../../facts/facts';
import { readCode } from '../../facts/read-code';
import { pacer } from '../../host/pacer';
import { storedInventory } from '../../run/inventories';
import type { Project } from '../../run/project';
import type { PrepareOptions } from '../../run/request';
import { type Version, type Versions, snapshotAt, resolveRange } from '../../source/git/versions';

/** Scripts rely on these fields. */
export interface SourceComparison extends CodeChanges {
	/** What is compared, in words. */
	title: string;
	/** Their commits, where they are commits. */
	base: string | null;
	head: string | null;
	symbols: (CodeChanges['symbols'][number] & { subsystem: string })[];
}

export interface ChangesRequest {
	/** `base` or `base..head`. By default, from the last refresh to the source as it is now. */
	range?: string;
	/** From the refresh before the last, so what the last one brought. */
	lastRefresh?: boolean;
}

export interface Comparison {
	changes: SourceComparison;
	/** For a model to read, with secrets masked. */
	diffs(): Promise<{ path: string; lines: string[] }[]>;
}

const MAX_DIFFS = 60;
const MAX_EDITS = 2000;

/** It reads git's objects, and so leaves the work tree as it is. */
export async function compare(
	project: Project,
	{ range, lastRefresh }: ChangesRequest,
	options: PrepareOptions,
): Promise<Comparison> {
	const { wiki, workspace, snapshot, source } = project;
	const { host } = workspace;
	const pace = pacer(host.clock, options.signal);
	const read = async (version: Version) => {
		const files = await snapshotAt(version, snapshot, { pace, exclude: wiki.choices.exclude });
		return { source: new SourceLines(files), facts: await readCode(files, host, options) };
	};
	const compared = range?.trim()
		? await resolveRange(range, versionsOf(project), wiki.revision?.commit ?? '', pace)
		: undefined;
	const base = compared && (await read(compared.base));
	const head = compared?.head ? await read(compared.head) : { source, facts: wiki.facts };
	const before = base
		? await inventoryOf(base.facts, pace)
		: await storedInventory(project, lastRefresh ? 'before' : 'last');
	if (!before)
		throw new Failure(
			lastRefresh
				? `This device has not seen a refresh of ${wiki.project} change anything; give a range instead.`
				: `This device does not know what the last refresh of ${wiki.project} saw; give a range, or refresh the wiki once.`,
		);
	const codebase = compared?.head ? await Codebase.of(head.facts, pace) : wiki.codebase;
	const found = codeChanges(
		withoutUnread(before, head.facts),
		withoutUnread(await inventoryOf(head.facts, pace), base?.facts),
		codebase,
		await Dependents.of(codebase, pace),
	);
	const changes: SourceComparison = {
		title: compared
			? `Changes ${compared.head ? 'in' : 'since'} ${range?.trim()}`
			: lastRefresh
				? 'Changes in the last refresh'
				: 'Changes since the last refresh',
		base: compared?.base.commit.id ?? null,
		head: compared?.head?.commit.id ?? null,
		...found,
		symbols: found.symbols.map((symbol) => ({ ...symbol, subsystem: subsystemOf(symbol.path, project) })),
	};
	async function diffs() {
		const all = [];
		for (const { path } of changes.files.slice(0, MAX_DIFFS)) {
			const now = await head.source.of(path);
			// The last refresh keeps no code, so only the new side of a symbol can be shown.
			const lines = base
				? diffOf(await base.source.of(path), now)
				: changes.symbols.flatMap(({ name, path: own }) => {
						const symbol = own === path ? codebase.place(symbolId(path, name))?.symbol : undefined;
						return symbol && isCallable(symbol)
							? [`@@ ${name} as it is now`, ...now.slice(symbol.line - 1, symbol.endLine)]
							: [];
					});
			all.push({ path, lines });
			await pace();
		}
		return all;
	}
	return { changes, diffs };
}

function versionsOf({ snapshot, wiki }: Project): Versions {
	if (snapshot.versions && wiki.revision) return snapshot.versions;
	throw new InputFailure(
		`The source of ${wiki.project} has no git history; leave out the range, to see the changes since the last refresh.`,
	);
}

/** What one version left unread, such as a submodule or what is out of focus, is neither added nor removed. */
function withoutUnread(inventory: Inventory, other: Facts | undefined): Inventory {
	const unread = new Set(other?.skipped.map(({ path }) => path.replace(/\/$/, '')));
	const isRead = ([, path]: Entry) =>
		!foldersAbove(path).some((folder) => unread.has(folder)) && !unread.has(path);
	const { files, symbols, routes, tables } = inventory;
	return {
		...inventory,
		files: files.filter(isRead),
		symbols: symbols.filter(isRead),
		routes: routes.filter(isRead),
		tables: tables.filter(isRead),
	};
}

/** A file that the wiki lacks goes with the others of its folder. */
function subsystemOf(path: string, { wiki: { modules, codebase }, contents }: Project): string {
	let module =
		modules.of(path) ??
		findMap(foldersAbove(path), (folder) =>
			modules.of(codebase.files.find((file) => isWithin(file.path, folder))?.path ?? ''),
		);
	while (module?.parent) module = module.parent;
	return module ? contents.titleOf(module.id) : '';
}

function diffOf(before: string[], after: string[]): string[] {
	const [was, now] = [before, after].map((lines) => lines.map((line) => `${line}\n`).join(''));
	const patch = structuredPatch('', '', was ?? '', now ?? '', '', '', {
		ignoreWhitespace: true,
		maxEditLength: MAX_EDITS,
	});
	return (
		patch?.hunks.flatMap(({ newStart, lines }) => [`@@ line ${newStart}`, ...lines]) ?? [
			'It differs too much to be shown.',
		]
	);
}
