import { basename } from 'pathe';
import { rankBy, sum, unique } from '../base/collections';
import { counted } from '../base/plural';
import type { Codebase } from '../codebase/codebase';
import { fileId, packageId, symbolId } from '../codebase/ids';
import { mainSymbols } from '../codebase/importance';
import { isCallable, isInlineTest } from '../codebase/symbols';
import type { FileFacts, SymbolFacts } from '../facts/facts';
import { type Block, code, list, paragraph, reference, strong } from '../render/document';
import { folded, foldedSeries, SHOWN, withFoldedTables } from '../render/folding';
import { DESCRIBED, type Page, type Passage, type Prompt } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import { bestOf } from './central-code';
import { definitions, foldedDescriptions } from './parts/definitions';
import { codes, detailsIn, errorTable, rowsOfDetails } from './parts/detail-tables';
import { fileDataSections } from './parts/file-data';
import { filePurpose, quoted } from './parts/file-purpose';
import { renderLists } from './parts/render-lists';
import { requestSections } from './parts/request-tables';
import { fileRouteTable } from './parts/route-table';
import { implementationTable } from './parts/symbol-relations';
import { testSection } from './parts/test-table';
import { variantTable } from './parts/variants';
import { listed, within } from './prompt/material';
import { centralReferences, GOTCHAS, lead, MISMATCHES, proseSections, QUESTIONS, section } from './sections';
import { shorten } from '../facts/syntax/signature';
import { listItems } from '../render/walk';
import type { Material } from '../wiki/material';
import { centralNotes, essentialIds, essentialModules } from './essentials';
import { ownedFunctions } from './subsystem';
import { lineage } from '../codebase/modules/module-tree';

const MAX_READ_TOKENS = 40_000;
const MAX_DESCRIBED = 80;
/** In lines. A shorter function says what it does faster than a sentence would. */
const MIN_DESCRIBED = 4;
const SUBSYSTEM_TOKENS = 1500;
const MAX_WORDS = 700;
/** The rows shown of a table that is not the point of the note. */
const FEW = 4;

const PROMPT: Prompt = {
	task: `Write the note for each source file. The reader has read its subsystem's note and has the file open, and wants what neither says by itself: the special cases, the limits, and the reason for each odd line.
The summary gives the file's job, and for whom it does it. For a small or plain file, the summary is the whole note.
The note already shows signatures, doc comments, imports and importers, so do not list them.`,
	parts: [
		{
			id: 'how',
			heading: 'How it works',
			ask: 'What a maintainer who asks "what happens when…" of its long functions needs: their rules, precedence and special cases, and the state that it keeps. In a long note, put each job under a subheading. Quote a passage only where the words need it.',
		},
		GOTCHAS,
		MISMATCHES,
		QUESTIONS,
	],
	described: 'What each part does',
	mayBeEmpty: true,
	words: MAX_WORDS,
};

export function filePage(file: FileFacts, wiki: Wiki): Page {
	const { codebase } = wiki;
	const id = fileId(file.path);
	const owner = wiki.modules.of(file.path);
	// In lines of functions, since comments and declarations make a file long without making it hard.
	const lines =
		file.symbols.length > 0
			? sum(file.symbols.filter(isCallable), ({ line, endLine }) => endLine - line + 1) + file.symbols.length
			: file.lines / 2;
	const words = Math.min(MAX_WORDS, 40 + Math.round(lines / 12) * 10);
	const owned = [...ownedFunctions(wiki)].flatMap(([module, places]) => {
		const names = places.flatMap((place) => (place.file === file ? place.symbol.name : []));
		return names.length > 0
			? `${module.id} owns ${names.join(', ')}: add only what it has left of them.`
			: [];
	});
	const isCentral = centralNotes(wiki).includes(id);
	const home = essentialModules(wiki).flatMap((module) =>
		owner && lineage(owner).includes(module) ? module.id : [],
	);
	const passage: Passage = {
		id,
		prompt: PROMPT,
		words,
		subject: file.hash,
		files: [file],
		earlier: essentialIds(wiki),
		batch: 'file',
		remark: owned[0],
		describe: described(file).map(({ name }) => symbolId(file.path, name)),
		material: () => [
			...bestOf(file, MAX_READ_TOKENS, codebase),
			// Its subsystem's note may speak of a central file without naming it.
			{
				type: 'told',
				ids: home,
				about: isCentral ? undefined : [file],
				tokens: isCentral ? SUBSYSTEM_TOKENS : words / 2,
			},
			{
				type: 'told',
				ids: essentialIds(wiki).filter((other) => !home.includes(other)),
				about: [file],
				tokens: isCentral ? words : words / 4,
			},
			...listed(`Files that use ${id}`, codebase.usedBy(file.path).map(fileId), 3),
			...within(Math.min(400, words), calleeLines(file, wiki)),
		],
	};
	return {
		id,
		type: 'file',
		title: basename(file.path),
		parent: owner?.id,
		place: [basename(file.path)],
		source: { path: file.path },
		passages: [passage],
		listed:
			file.symbols.length + file.imports.length + codebase.usedBy(file.path).length + rowsOfDetails(file),
		properties: () => ({ kind: 'code-bound', files: [file.path], language: file.language }),
		layout(view) {
			const prose = proseSections(view, passage, 'how', 'gotchas', MISMATCHES.id, DESCRIBED).map((own) =>
				own.id === DESCRIBED ? { ...own, blocks: foldedDescriptions(own.blocks, file, codebase) } : own,
			);
			// Doc comments stand for the sentences that were not asked for.
			const isDescribed =
				listItems(view.part(id, DESCRIBED)).length * 2 > file.symbols.filter(isCallable).length;
			return [
				lead(view, id, paragraph(...quoted(filePurpose(file, codebase)))),
				...prose,
				section('symbols', 'Definitions', definitions(file, codebase, isDescribed)),
				section('routes', 'Routes', fileRouteTable(file, wiki)),
				...requestSections(file, wiki),
				...fileDataSections(file, codebase),
				section('ties', 'Imports and importers', importLists(file, codebase)),
				section('errors', 'Errors raised', errorTable(detailsIn([file], 'errors'), FEW)),
				section('fields', 'Fields', fields(file, codebase)),
				section(
					'implementations',
					'Implementations',
					withFoldedTables(implementationTable(file, codebase), FEW),
				),
				section('variants', 'In other builds', withFoldedTables(variantTable(file.symbols), FEW)),
				testSection(wiki.choices.tests === 'note' ? [file] : [], wiki),
				...proseSections(view, passage, 'questions'),
			];
		},
	};
}

/** The signatures of what it calls in other files. */
function calleeLines({ path: own, calls }: FileFacts, { codebase }: Wiki): Material[] {
	const ids = unique(
		calls.flatMap(({ certain, path, name }) => (certain && path !== own ? symbolId(path, name) : [])),
	);
	return listed(
		`${fileId(own)} calls`,
		ids.map((id) => `${id}: ${shorten(codebase.place(id)?.symbol?.signature ?? '', 80)}`),
		8,
	);
}

function described(file: FileFacts): SymbolFacts[] {
	const wanted = file.symbols.filter(
		(symbol) =>
			(isCallable(symbol) || ['class', 'struct', 'trait'].includes(symbol.kind)) &&
			!symbol.doc &&
			symbol.endLine - symbol.line + 1 >= MIN_DESCRIBED &&
			!isInlineTest(file, symbol.name, symbol.line),
	);
	const kept = new Set(rankBy(wanted, (symbol) => symbol.endLine - symbol.line).slice(0, MAX_DESCRIBED));
	return wanted.filter((symbol) => kept.has(symbol));
}

function fields(file: FileFacts, codebase: Codebase): Block[] {
	const types = unique([...mainSymbols(file, codebase), ...file.symbols]).filter(
		(type) => type.fields?.length,
	);
	const items = types.map(({ name, fields: own = [] }) => [
		strong(reference(symbolId(file.path, name))),
		': ',
		...codes(own.map((field) => (field.type ? `${field.name}: ${field.type}` : field.name))),
	]);
	const count = sum(types, (type) => type.fields?.length ?? 0);
	return count > SHOWN
		? folded(`${count} fields of ${counted(types.length, 'type')}`, list(items))
		: list(items);
}

function importLists(file: FileFacts, codebase: Codebase): Block[] {
	const { path } = file;
	const builtIn = unique(file.imports.flatMap((entry) => (entry.builtIn ? (entry.package ?? []) : [])));
	const bases = file.symbols.flatMap((symbol) => symbol.bases ?? []);
	const inherited = unique(
		bases.flatMap((base) => (base.path && base.path !== path ? symbolId(base.path, base.name) : [])),
	);
	const { items: rendering, uses, usedBy } = renderLists(file, codebase);
	const ranked = (paths: readonly string[]) => centralReferences(paths, codebase);
	return [
		...list(rendering),
		...foldedSeries(
			[
				['Used by', ranked(usedBy)],
				['Uses', ranked(uses)],
				['Extends', inherited.map((id) => reference(id))],
				['Packages', codebase.packagesOf(path).map(({ name }) => reference(packageId(name)))],
				['Standard library', builtIn.map(code)],
				['In an import cycle with', ranked((codebase.cycleOf(path) ?? []).filter((other) => other !== path))],
				['Tested in', codebase.testedBy(path).map(code)],
			],
			6,
		),
	];
}
