import { rankBy, groupBy } from '../../base/collections';
import { folderOf } from '../../base/vault-path';
import { centralFiles, keyFiles } from '../../codebase/importance';
import { linksBetween } from '../../codebase/links';
import type { Module } from '../../codebase/modules/module-tree';
import { roleOfAll } from '../../codebase/roles';
import { stepsOf } from '../../codebase/trace';
import { mainBoxes } from '../../pages/parts/dependency-diagram';
import { moduleSentence } from '../../pages/parts/module-purpose';
import type { Inline } from '../../render/document';
import { allBlocks } from '../../render/walk';
import type { Project } from '../../run/project';
import { OVERVIEW } from '../../wiki/ids';
import { readable } from '../../wiki/readable';

/** A wiki in brief. Scripts rely on these fields. */
export interface WikiOutline {
	name: string;
	summary: string;
	subsystems: {
		id: string;
		title: string;
		role: string;
		summary: string;
		/** The folders that have most of its files. */
		folders: string[];
		files: number;
		keyFiles: string[];
		/** From its prose: where a usual change goes. */
		changes: string[];
		/** A vault path. */
		note: string;
	}[];
	links: { from: string; to: string; label: string }[];
	/** A step is `path:line name`. */
	flows: { title: string; steps: string[] }[];
	keyFiles: string[];
	commands: { purpose: string; command: string }[];
	/** The notes on the whole project. */
	notes: { title: string; note: string }[];
}

const KEY_FILES = 10;
const OF_A_SUBSYSTEM = 3;
const MAX_LINKS = 20;
const COMMANDS_A_PURPOSE = 3;

export function outlineOfWiki({ wiki, contents, noteIndex }: Project): WikiOutline {
	const { codebase, modules, facts } = wiki;
	const said = (words: Inline[]) => readable(words).trim();
	const subsystem = (module: Module) => ({
		id: module.id,
		title: contents.titleOf(module.id),
		role: roleOfAll(module.allFiles, codebase),
		summary: said(contents.sentence(module.id) ?? moduleSentence(module, wiki)),
		folders: rankBy(
			groupBy(module.allFiles, ({ path }) => folderOf(path) || '.'),
			([, own]) => own.length,
		)
			.slice(0, OF_A_SUBSYSTEM)
			.map(([folder]) => folder),
		files: module.allFiles.length,
		keyFiles: centralFiles(codebase, module.allFiles)
			.slice(0, OF_A_SUBSYSTEM)
			.map(({ path }) => path),
		changes: allBlocks(contents.part(module.id, 'changes')).flatMap((block) =>
			block.type === 'paragraph' ? said(block.children) : [],
		),
		note: contents.pathOf(module.id),
	});
	const { commands, manifests } = facts.project;
	const scripts = manifests.flatMap(({ path, scripts: own }) =>
		path === 'package.json'
			? own.flatMap(({ name }) =>
					/^(build|test)$/.test(name) ? { purpose: name, command: `npm run ${name}` } : [],
				)
			: [],
	);
	const quoted = commands.flatMap(({ purpose, commands: lines }) =>
		lines.filter((line) => !/^(git clone|cd \S+$)/.test(line)).map((command) => ({ purpose, command })),
	);
	return {
		name: wiki.project,
		summary: noteIndex.notes.get(OVERVIEW)?.trailer.card?.summary ?? '',
		subsystems: modules.top.map(subsystem),
		links: rankBy(linksBetween(mainBoxes(wiki), codebase, wiki.flows), ({ weight }) => weight)
			.slice(0, MAX_LINKS)
			.map(({ from, to, label }) => ({ from: contents.titleOf(from), to: contents.titleOf(to), label })),
		flows: wiki.flows.slice(0, OF_A_SUBSYSTEM).map(({ title, trace }) => ({
			title,
			steps: stepsOf(trace).map(({ file, symbol }) =>
				`${file.path}:${symbol?.line ?? 1} ${symbol?.name ?? ''}`.trim(),
			),
		})),
		keyFiles: keyFiles(codebase)
			.slice(0, KEY_FILES)
			.map(({ path }) => path),
		commands: [...groupBy([...quoted, ...scripts], ({ purpose }) => purpose).values()].flatMap((own) =>
			[...new Map(own.map((one) => [one.command, one])).values()].slice(0, COMMANDS_A_PURPOSE),
		),
		notes: contents.pages
			.filter(({ id, type }) => /^(overview|brief|system|topic)$/.test(type) && noteIndex.notes.has(id))
			.map(({ id }) => ({ title: contents.titleOf(id), note: contents.pathOf(id) })),
	};
}
