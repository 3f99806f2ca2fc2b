import { groupBy, unique } from '../base/collections';
import type { Codebase } from '../codebase/codebase';
import { fileId, symbolId } from '../codebase/ids';
import { centralFiles, mainFunctions } from '../codebase/importance';
import type { FileFacts, SymbolFacts } from '../facts/facts';
import { docParagraph } from '../render/doc-comment';
import { type Block, code, list, paragraph, reference } from '../render/document';

import { foldedSeries, foldedTable } from '../render/folding';
import type { Page, Passage, Prompt } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import { codes, detailsIn, errorTable, lineOf } from './parts/detail-tables';
import { declarationOf } from './parts/file-facts';
import { codeOfPlaces, surroundings } from './parts/place-code';
import { inheritanceLists, useLists } from './parts/symbol-relations';
import { testSection } from './parts/test-table';
import { listed } from './prompt/material';
import { GOTCHAS, lead, proseSections, section } from './sections';

const CODE_TOKENS = 6000;

const PROMPT: Prompt = {
	task: `Write the note for each function, method or type. The summary says what it is for and what a caller can rely on.
The note already shows its signature, its code and its call sites. For a few plain lines, the summary is the whole note.`,
	parts: [
		{
			id: 'steps',
			heading: 'Steps',
			ask: 'A numbered list of what it does and why in that order; for a type, the life of an instance. Add a flowchart if it has more than two branches.',
		},
		{ id: 'effects', heading: 'Side effects', ask: 'What it changes beyond its result, and when it fails.' },
		GOTCHAS,
	],
	mayBeEmpty: true,
	words: 130,
};

export const hasSymbolNote = ({ kind }: SymbolFacts) =>
	kind !== 'constant' && kind !== 'variable' && kind !== 'namespace';

export function symbolPage(file: FileFacts, symbol: SymbolFacts, wiki: Wiki): Page {
	const { codebase } = wiki;
	const id = symbolId(file.path, symbol.name);
	const sites = codebase.callSites(file.path, symbol.name);
	const passage: Passage = {
		id,
		prompt: PROMPT,
		subject: symbol.hash,
		files: [file],
		after: [fileId(file.path)],
		earlier: [fileId(file.path)],
		batch: 'symbol',
		material: () => [
			{ type: 'told', ids: [fileId(file.path)], tokens: 600 },
			...codeOfPlaces([{ file, symbol }], CODE_TOKENS, codebase),
			...listed(`${id} calls`, callees(file, symbol), 15),
			...surroundings({ file, symbol }, codebase),
		],
	};
	const errors = () => detailsIn([file], 'errors').filter((error) => error.symbol === symbol.name);
	const lines = symbol.endLine - symbol.line + 1;
	const callers = () => {
		const byFile = groupBy(sites, ({ path }) => codebase.file(path) ?? file);
		return centralFiles(codebase, byFile.keys())
			.flatMap((own) => byFile.get(own) ?? [])
			.map(({ path, line, caller }) => [
				[lineOf(path, line)],
				caller ? [reference(symbolId(path, caller))] : [],
			]);
	};
	return {
		id,
		type: 'symbol',
		title: symbol.name,
		parent: fileId(file.path),
		place: [`${file.path.split('/').at(-1)} symbols`, symbol.name],
		source: { path: file.path, line: symbol.line },
		passages: [passage],
		listed: sites.length + (symbol.endLine - symbol.line),
		properties: () => ({ kind: 'code-bound', files: [file.path], language: file.language }),
		layout: (view) => [
			lead(view, id, paragraph(...docParagraph(symbol.doc))),
			section('signature', 'Signature', signature(file, symbol)),
			...proseSections(view, passage),
			section('code', 'Code', [{ type: 'quote', anchor: { id, offset: 0, lines } }]),
			section('errors', 'Errors raised', errorTable(errors(), 30)),
			section('sites', 'Call sites', foldedTable(['At', 'In'], callers())),
			section('related', 'Related', related(file, symbol, codebase)),
			testSection(wiki.choices.tests === 'note' ? [file] : [], wiki, symbol.name),
		],
	};
}

function signature(file: FileFacts, symbol: SymbolFacts): Block[] {
	const { fields = [] } = symbol;
	const optional = (value: string | undefined) => codes(value ? [value] : []);
	return [
		...paragraph(...declarationOf(file, symbol)),
		...foldedTable(
			['Field', 'Type', 'Initial value'],
			fields.map((field) => [[code(field.name)], optional(field.type), optional(field.value)]),
		),
	];
}

function callees(file: FileFacts, symbol: SymbolFacts): string[] {
	const calls = file.calls.filter(({ certain, caller }) => certain && caller === symbol.name);
	return unique(calls.map(({ path, name }) => symbolId(path, name)));
}

function related(file: FileFacts, symbol: SymbolFacts, codebase: Codebase): Block[] {
	const members = unique([...mainFunctions(file, codebase), ...file.symbols]).filter(({ name }) =>
		name.startsWith(`${symbol.name}.`),
	);
	const possible = file.calls.filter(({ possible, caller }) => possible && caller === symbol.name);
	const certain = callees(file, symbol);
	const mayCall = unique(possible.map(({ path, name }) => symbolId(path, name))).filter(
		(id) => !certain.includes(id),
	);
	const linked = (ids: string[]) => ids.map((id) => reference(id));
	return [
		...list([...inheritanceLists(file, symbol, codebase), ...useLists(file, symbol, codebase)]),
		...foldedSeries([
			['Calls', linked(certain)],
			['May call', linked(mayCall)],
			['Members', linked(members.map(({ name }) => symbolId(file.path, name)))],
		]),
	];
}
