import { sum, unique } from '../base/collections';
import { fileId } from '../codebase/ids';
import { centralFiles, centralModules } from '../codebase/importance';
import { hasCode, lineage, type Module } from '../codebase/modules/module-tree';
import { isTopLevel } from '../codebase/symbols';
import type { FileFacts } from '../facts/facts';
import { type Block, code, paragraph, sourceFolder } from '../render/document';
import { foldedTable } from '../render/folding';
import { OVERVIEW } from '../wiki/ids';
import { DESCRIBED, type Page, type Passage, type Prompt } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import { mainCode } from './central-code';
import { essentialModules, FLOWS } from './essentials';
import { boxesIn, boxOf, dependencyDiagram } from './parts/dependency-diagram';
import { codes, detailsIn, errorTable, lineOf, rowsOfDetails, todoTable } from './parts/detail-tables';
import { environmentTable } from './parts/environment-table';
import { callLines, hasNote } from './parts/file-facts';
import { quoted } from './parts/file-purpose';
import { fileTable, moduleTable, moduleLinks, neighbours, surfaceTable } from './parts/module-facts';
import { duties, mainFolder, modulePurpose } from './parts/module-purpose';
import { routeTable } from './parts/route-table';
import { changedTogether, coverage, isMainPart, neighbourTable, whereToStart } from './parts/subsystem-facts';
import { countTests, testSection } from './parts/test-table';
import { listed, outline, summary, within } from './prompt/material';
import { GOTCHAS, lead, linkingAll, MISMATCHES, proseSections, QUESTIONS, section } from './sections';
import { subsystemPassage } from './subsystem';

const PROMPT: Prompt = {
	task: `Write the note for each module: a folder, or a group of files inside a subsystem. The reader wants to know how its pieces divide the work before opening any of them.
The summary gives its job in the subsystem. Give it a title of two to four plain words.
The note already has a table with a sentence on each child, a dependency diagram and the public signatures. Tell only what shows when the pieces are seen together, and what its subsystem's note has left.`,
	parts: [
		{
			id: 'narrative',
			heading: 'How it fits together',
			ask: 'A paragraph on who calls whom, and why the work is split this way. Link those ids under "link" that matter.',
		},
		{
			id: 'flow',
			heading: 'How data moves',
			ask: 'A numbered list that follows one piece of data from file to file, only where the pieces form a chain.',
		},
		GOTCHAS,
		QUESTIONS,
	],
	described: 'What each file does',
	wantsTitle: true,
	wantsConcepts: true,
	mayBeEmpty: true,
	words: 150,
};

/** Where its files have no notes, it is the one place for what they do. */
const WORDS_FOR_FILES = 350;

export function modulePage(module: Module, wiki: Wiki): Page {
	const { id, files, children } = module;
	const plain = modulePassage(module, wiki);
	const passage = essentialModules(wiki).includes(module) ? subsystemPassage(module, plain, wiki) : plain;
	const passages = hasCode(module) ? [passage] : [];
	const isMain = isMainPart(module, wiki);
	const name = module.name.replaceAll('/', '-');
	const languages = unique(module.allFiles.map((file) => file.language));
	return {
		id,
		type: 'module',
		title: module.name,
		parent: module.parent?.id ?? OVERVIEW,
		place: [...(module.parent ? [] : ['modules']), name, name],
		source: sourceFolder(mainFolder(module, wiki) || module.folder),
		passages,
		listed: rowsOf(module, wiki),
		properties: () => ({
			files: files.map((file) => file.path),
			language: languages.length === 1 ? languages[0] : undefined,
		}),
		layout: (view) => [
			lead(view, id, opening(module, wiki)),
			section('start', 'Where to start', whereToStart(module, wiki)),
			...proseSections(view, passage, 'narrative').map((narrative) =>
				linkingAll(narrative, passage.link ?? []),
			),
			section('diagram', 'Structure', dependencyDiagram(boxesIn(module, wiki.codebase), wiki, view)),
			...proseSections(view, passage, 'flow', 'rules', 'failures', 'changes', 'gotchas', MISMATCHES.id),
			section(
				'modules',
				'Modules',
				moduleTable('Module', centralModules(children, wiki.codebase).map(boxOf), wiki, view),
			),
			...proseSections(view, passage, DESCRIBED),
			section('files', 'Files', fileTable(files, wiki, view)),
			section('neighbours', 'Neighbours', isMain ? neighbourTable(module, wiki) : []),
			section('together', 'Files that change together', isMain ? changedTogether(module, wiki) : []),
			section('surface', 'Public surface', surfaceTable(files, module.allFiles, wiki, 5)),
			section('routes', 'Routes', routeTable(files, wiki, 40)),
			section('entities', 'Entities', entities(module)),
			section('ties', 'Uses and users', moduleLinks(module, wiki)),
			section('errors', 'Errors raised', errorTable(detailsIn(files, 'errors'), 4)),
			section('environment', 'Environment variables', environmentTable(files)),
			testSection(testedHere(files, wiki), wiki),
			section('todos', 'Marked in the code', todoTable(files, 4)),
			...proseSections(view, passage, 'questions'),
		],
	};
}

function rowsOf(module: Module, wiki: Wiki): number {
	const { files, children } = module;
	const rowsOfFile = (file: FileFacts) =>
		1 + file.symbols.filter(isTopLevel).length + rowsOfDetails(file) + countTests(file, wiki);
	const around = neighbours(module, wiki, 'uses').length + neighbours(module, wiki, 'usedBy').length;
	// A neighbour takes a link, and no row.
	return children.length + sum(files, rowsOfFile) + around / 4;
}

function modulePassage(module: Module, wiki: Wiki): Passage {
	const { codebase } = wiki;
	const files = module.files.filter((file) => !file.hasNoCode);
	const unnoted = files.filter((file) => !hasNote(file, wiki));
	const below = module.children.filter(hasCode);
	const noted = [
		...below.map((child) => child.id),
		...files.filter((file) => hasNote(file, wiki)).map(({ path }) => fileId(path)),
	];
	const above = lineage(module)
		.filter((own) => own !== module && essentialModules(wiki).includes(own))
		.map(({ id }) => id);
	const words = unnoted.length > 0 ? WORDS_FOR_FILES : PROMPT.words;
	return {
		id: module.id,
		prompt: PROMPT,
		words,
		batch: `module ${heightOf(module)}`,
		earlier: [...above, FLOWS, ...noted],
		subject: [noted, unnoted.map(({ path, hash }) => [path, hash])],
		files: files.length > 0 ? files : module.allFiles,
		buildsOn: noted,
		link: noted,
		describe: unnoted.map(({ path }) => fileId(path)),
		material() {
			const central = centralFiles(codebase, files.length > 0 ? files : module.allFiles);
			const users = neighbours(module, wiki, 'usedBy').map(({ id }) => id);
			return [
				...noted.map(summary),
				{ type: 'told', ids: [...above, FLOWS], about: module.allFiles, tokens: words * 3 },
				...listed(`Modules that use ${module.id}`, users, 8),
				...listed('Calls between files', central.slice(0, 6).flatMap(callLines), 12),
				...(unnoted.length > 0 ? mainCode(unnoted, 9000, wiki) : []),
				...within(6000, centralFiles(codebase, unnoted).map(outline)),
			];
		},
	};
}

/** Modules of one height do not build on each other. */
const heightOf = ({ children }: Module): number => 1 + Math.max(0, ...children.map(heightOf));

function testedHere(files: Module['files'], wiki: Wiki): Module['files'] {
	const { tests } = wiki.choices;
	return files.filter((file) => tests === 'module' || (tests === 'note' && !hasNote(file, wiki)));
}

function opening(module: Module, wiki: Wiki): Block[] {
	const { codebase } = wiki;
	const words = [quoted(modulePurpose(module, wiki)), duties(module, codebase), coverage(module, wiki)];
	return words.flatMap((inlines) => paragraph(...inlines));
}

function entities({ files }: Module): Block[] {
	const rows = detailsIn(files, 'entities').map(({ name, fields, file, line }) => [
		[code(name)],
		codes(
			fields.map(
				(field) => field.name + (field.constraints.length > 0 ? ` (${field.constraints.join(', ')})` : ''),
			),
			12,
		),
		[lineOf(file.path, line)],
	]);
	return foldedTable(['Entity', 'Fields and constraints', 'At'], rows);
}
