import { basename } from 'pathe';
import { rankBy, sum, unique } from '../base/collections';
import { counted } from '../base/plural';
import type { Codebase } from '../codebase/codebase';
import { fileId, packageId, symbolId } from '../codebase/ids';
import { mainSymbols } from '../codebase/importance';
import { isCallable } from '../codebase/symbols';
import type { FileFacts, SymbolFacts } from '../facts/facts';
import { type Block, code, list, paragraph, reference, strong } from '../render/document';
import { folded, foldedSeries, SHOWN, withFoldedTables } from '../render/folding';
import { DESCRIBED, type Page, type Passage, type Prompt } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import { bestOf } from './central-code';
import { definitions, foldedDescriptions } from './parts/definitions';
import { codes, detailsIn, errorTable } from './parts/detail-tables';
import { fileDataSections } from './parts/file-data';
import { filePurpose, quoted } from './parts/file-purpose';
import { renderLists } from './parts/render-lists';
import { requestSections } from './parts/request-tables';
import { fileRouteTable } from './parts/route-table';
import { implementationTable } from './parts/symbol-relations';
import { testSection } from './parts/test-table';
import { variantTable } from './parts/variants';
import { listed, sketch, summary, within } from './prompt/material';
import { centralReferences, GOTCHAS, lead, proseSections, QUESTIONS, section } from './sections';

const MAX_READ_TOKENS = 40_000;
const MAX_DESCRIBED = 80;
/** In lines of functions, since comments and declarations make a file long without making it hard. */
const LONG_FILE = 200;
/** The rows shown of a table that is not the point of the note. */
const FEW = 4;

const PROMPT: Prompt = {
	task: `Write the note for each source file. The reader has the file open beside it, and wants what the code does not say by itself. Keep every reason that a comment gives for an odd line.
The summary gives the file's role: what job it does for whom, and the one thing most worth knowing about it.
The note already shows signatures, imports and importers, so do not list them. Fit the length to the file: for a small or plain one, the summary and the "describe" sentences are the whole note.`,
	parts: [
		{
			id: 'how',
			heading: 'How it works',
			ask: 'One to three paragraphs on the mechanism: the order things happen in and why, the state it keeps, what is injected from outside, any notable pattern. Quote the one passage that matters most.',
		},
		GOTCHAS,
		QUESTIONS,
	],
	described: 'What each part does',
	words: 220,
};

/** Three paragraphs would leave most of a long file untold. */
const LONG_PROMPT: Prompt = {
	...PROMPT,
	parts: [
		{
			id: 'how',
			heading: 'How it works',
			ask: 'Each job that the file does, under a subheading: its order and why, its rules and special cases, the state it keeps. A maintainer who asks "what happens when…" of any long function should find the answer. Quote the two or three passages that matter most.',
		},
		{ ...GOTCHAS, ask: GOTCHAS.ask.replace('four', 'six') },
		QUESTIONS,
	],
	words: 800,
};

export function filePage(file: FileFacts, wiki: Wiki, wave: { number: number; after: string[] }): Page {
	const { codebase } = wiki;
	const id = fileId(file.path);
	const isLong = sum(file.symbols.filter(isCallable), ({ line, endLine }) => endLine - line + 1) > LONG_FILE;
	const passage: Passage = {
		id,
		prompt: isLong ? LONG_PROMPT : PROMPT,
		subject: file.hash,
		files: [file],
		after: wave.after.map(fileId),
		batch: `${isLong ? 'long file' : 'file'} ${wave.number}`,
		describe: described(file).map(({ name }) => symbolId(file.path, name)),
		material: () => [
			...bestOf(file, MAX_READ_TOKENS, codebase),
			...listed(`Files that use ${id}`, codebase.usedBy(file.path).map(fileId), 5),
			// Only a summary that it waits for, so that a request never depends on which reply came first.
			...within(
				900,
				codebase.uses(file.path).flatMap((path) => {
					const used = codebase.file(path);
					return wave.after.includes(path) ? summary(fileId(path)) : used ? sketch(used) : [];
				}),
			),
		],
	};
	return {
		id,
		type: 'file',
		title: basename(file.path),
		parent: wiki.modules.of(file.path)?.id,
		place: [basename(file.path)],
		source: { path: file.path },
		passages: [passage],
		properties: () => ({ kind: 'code-bound', files: [file.path], language: file.language }),
		layout(view) {
			const prose = proseSections(view, passage, 'how', DESCRIBED, 'gotchas').map((own) =>
				own.id === DESCRIBED ? { ...own, blocks: foldedDescriptions(own.blocks, file, codebase) } : own,
			);
			const isDescribed = view.part(id, DESCRIBED).length > 0;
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

function described(file: FileFacts): SymbolFacts[] {
	const wanted = file.symbols.filter(
		(symbol) => isCallable(symbol) || ['class', 'struct', 'trait'].includes(symbol.kind),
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
