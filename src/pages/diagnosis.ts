import { unique } from '../base/collections';
import type { Codebase } from '../codebase/codebase';
import { fileId } from '../codebase/ids';
import { centralFiles } from '../codebase/importance';
import { type Block, paragraph, strong } from '../render/document';
import { pageId } from '../wiki/ids';
import type { Material } from '../wiki/material';
import type { Passage, Prompt } from '../wiki/page';
import { type Problem, problemTitle, testOf } from '../wiki/test-results';
import type { Wiki } from '../wiki/wiki';
import { bestOf } from './central-code';
import { manifestTexts } from './parts/background';
import { gistOf } from './parts/test-wording';
import { around, listed, symbolCode, within } from './prompt/material';

const MAX_CALLED = 5000;
const FILE_HEAD = 30;

const PROMPT: Prompt = {
	task: `Each page is a test that failed or was skipped when the repository's tests were run. From what the runner said, the test and the code that it calls, work out why, and what would make it run and pass.
Say whether the test or the code is more likely at fault. The note already shows the test's name and the runner's words. You have run nothing, so word the cause as likely. Never propose to weaken, skip or delete a test unless what it tests is gone.`,
	parts: [
		{
			id: 'cause',
			heading: 'Likely cause',
			ask: 'One to three sentences. Quote the lines at fault, if you were shown them.',
		},
		{
			id: 'fix',
			heading: 'Proposed fix',
			ask: 'One to three sentences: what to change or install, and where.',
		},
	],
	words: 110,
};

export const diagnosisId = ({ id }: Problem): string => pageId(`diagnosis-${id}`);
export const diagnosisSection = ({ id }: Problem): string => `${id} cause`;

/** The likely cause of a failure or a skip, and a fix for it. It stands in the note of the test results. */
export function diagnosisPassage(problem: Problem, wiki: Wiki): Passage {
	const { codebase } = wiki;
	const called = (testOf(problem, codebase)?.exercises ?? []).flatMap(({ path, name }) => {
		const file = codebase.file(path);
		const symbol = file && codebase.symbol(file, name);
		return symbol ? { file, symbol } : [];
	});
	const compose = (parts: Record<string, Block[]>) =>
		PROMPT.parts.flatMap(({ id, heading }) => labelledBlocks(heading, parts[id] ?? []));
	return {
		id: diagnosisId(problem),
		prompt: { ...PROMPT, embedded: { section: diagnosisSection(problem), compose } },
		// Addresses, ports and durations differ from run to run, and are no reason to pay again.
		subject: [
			problem.status,
			gistOf(problem).replace(/0x[\da-f]+|\d[\d.]*/g, ''),
			called.map(({ symbol }) => symbol.hash),
		],
		files: [],
		batch: 'diagnosis',
		material: () => [
			...listed(`The result for ${diagnosisId(problem)}`, [
				`${problemTitle(problem)}${problem.path ? `, in ${fileId(problem.path)}` : ''}: ${problem.status}`,
				`The runner said: ${problem.message || 'nothing.'}`,
			]),
			...testCode(problem, codebase),
			...within(MAX_CALLED, [
				...called.map(({ file, symbol }) => symbolCode(file, symbol)),
				...relatedCode(problem, called.length > 0, wiki),
			]),
		],
	};
}

function labelledBlocks(label: string, blocks: Block[]): Block[] {
	const [first, ...rest] = blocks;
	if (!first) return [];
	if (first.type !== 'paragraph') return [...paragraph(strong(`${label}:`)), ...blocks];
	return [...paragraph(strong(`${label}:`), ' ', ...first.children), ...rest];
}

function testCode(problem: Problem, codebase: Codebase): Material[] {
	const file = codebase.file(problem.path ?? '');
	const test = testOf(problem, codebase);
	if (!file || !test) return file ? [around(file, 1, 0, FILE_HEAD * 4)] : [];
	const length = Math.min(test.endLine - test.line, 120);
	// The head of the file has the imports and the fixtures.
	if (test.line <= FILE_HEAD * 2) return [around(file, test.line, test.line, length)];
	return [around(file, 1, 0, FILE_HEAD), around(file, test.line, 5, length)];
}

/** The places that the message names, and where the test's calls are unknown, what its file imports. */
function relatedCode({ message, path = '', category }: Problem, hasCalls: boolean, wiki: Wiki): Material[] {
	const { codebase } = wiki;
	const named = [...message.matchAll(/([\w./-]+\.\w+):(\d+)/g)].flatMap(([, own = '', line]) => {
		const file = codebase.file(own.replace(/^\.\//, ''));
		return file && file.path !== path && Number(line) <= file.lines ? around(file, Number(line), 15, 10) : [];
	});
	const imported = hasCalls
		? []
		: unique(codebase.file(path)?.imports.flatMap((entry) => codebase.file(entry.path ?? '') ?? []) ?? []);
	const isOfSetUp = category === 'missing dependency' || !path;
	return [
		...named,
		...imported.slice(0, 3).flatMap((file) => bestOf(file, 1200, codebase)),
		...(isOfSetUp ? manifestTexts(wiki) : []),
		...(category === 'broken import'
			? listed(
					'Source files',
					centralFiles(codebase).map((file) => fileId(file.path)),
					40,
				)
			: []),
	];
}
