import { unique } from '../../base/collections';
import { shortHash } from '../../base/hash';
import { fileId, symbolId } from '../../codebase/ids';
import { diagnosisId, diagnosisSection } from '../../pages/diagnosis';
import { QUESTIONS } from '../../pages/sections';
import type { Block } from '../../render/document';
import {
	allBlocks,
	allInlines,
	anchorsIn,
	joinText,
	plainText,
	referencedIds,
	sentences,
} from '../../render/walk';
import type { Project } from '../../run/project';
import { pageId, parseId } from '../../wiki/ids';
import { feedbackFor } from '../../wiki/requests';
import type { Task, Words } from '../../wiki/task';
import { SEVERITIES } from '../../wiki/task-kinds';
import {
	isSkip,
	openProblems,
	type Problem,
	problemTitle,
	TEST_RESULTS,
	testOf,
} from '../../wiki/test-results';
import { tasksFor } from './same-finding';

const MAX_TITLE_LENGTH = 100;
const SEVERITY = /^\W*(?:severity\W+)?(high|medium|low)(?: severity)?\s*[.:,)–—-]+\s*/i;

/** By page: the parts whose items are gaps. */
const GAPS = new Map([
	[pageId('gaps-vulnerabilities'), ['structure', 'scale', 'security', 'reliability', 'operations']],
	[pageId('testing-strategy'), ['holes']],
]);

interface Candidate extends Task {
	/** It has a note under `tasks/` already, whose id it then has. */
	isTask: boolean;
}

/** A wiki's failing tests, gaps and open questions, each as the task that it would become. */
export function taskCandidates(project: Project): Candidate[] {
	const { wiki, contents } = project;
	const failures = wiki.testRecord ? openProblems(wiki.testRecord).filter((problem) => !isSkip(problem)) : [];
	const found = (kind: 'gap' | 'question', source: string, part: string) =>
		itemsOf(contents.part(source, part)).map((item) => proseFinding(kind, source, item, project));
	const all = [
		...failures.map((problem) => testFinding(problem, project)),
		...[...GAPS].flatMap(([source, parts]) => parts.flatMap((part) => found('gap', source, part))),
		...contents.pages
			.flatMap(({ id }) => found('question', id, QUESTIONS.id))
			.filter((question) => !isAnswered(question, project)),
	];
	const distinct = [...new Map(all.map((finding) => [finding.id, finding])).values()];
	const made = tasksFor(distinct, wiki.tasks);
	return distinct.map((finding) => ({
		...finding,
		id: made.get(finding)?.id ?? finding.id,
		isTask: made.has(finding),
	}));
}

const lettersOf = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, '');

/** An answered question stays in its note until a model has worked the answer in. */
function isAnswered({ source, text }: Task, { wiki }: Project): boolean {
	return feedbackFor(source, wiki.choices.requests).answers.some((answer) =>
		lettersOf(answer).startsWith(lettersOf(plainText(text))),
	);
}

/** The bullets of a part, or where the writer gave none, its paragraphs. */
function itemsOf(blocks: Block[]): Block[][] {
	const bullets = blocks.flatMap((block) => (block.type === 'list' ? block.items : []));
	const items =
		bullets.length > 0 ? bullets : blocks.filter(({ type }) => type === 'paragraph').map((block) => [block]);
	return items.filter((item) => allInlines(item).length > 0);
}

/** Names are spelt out, so that the words still read when what they name is gone. */
function wordsOf(blocks: Block[], { contents }: Project): Words {
	const paragraphs = allBlocks(blocks).filter(({ type }) => type === 'paragraph');
	const words = paragraphs.flatMap((block, index) => [...(index > 0 ? [' '] : []), ...allInlines([block])]);
	return joinText(words).flatMap((inline): Words => {
		if (typeof inline === 'string' || inline.type === 'code') return [inline];
		if (inline.type !== 'reference') return [plainText([inline])];
		return [{ type: 'reference', id: inline.id, label: contents.target(inline, '').label }];
	});
}

function clipped(title: string): string {
	const whole = title.trim().replace(/\.$/, '');
	return whole.length > MAX_TITLE_LENGTH
		? `${whole.slice(0, MAX_TITLE_LENGTH).replace(/\s\S*$|[\ud800-\udbff]$/, '')}…`
		: whole;
}

function proseFinding(kind: 'gap' | 'question', source: string, item: Block[], project: Project): Task {
	const [first = '', ...rest] = wordsOf(item, project);
	const graded = typeof first === 'string' && kind === 'gap' ? SEVERITY.exec(first) : null;
	const text = graded ? [graded.input.slice(graded[0].length), ...rest] : [first, ...rest];
	const said = sentences(text).map((sentence) => plainText(sentence).trim());
	const cited = [...referencedIds(item), ...anchorsIn(item).map(({ id }) => id), source];
	return {
		id: `${kind === 'gap' ? 'G' : 'Q'}-${shortHash(`${source} ${lettersOf(plainText(text))}`).slice(0, 7)}`,
		kind,
		title: clipped(
			(kind === 'question' && said.find((sentence) => sentence.endsWith('?'))) || (said[0] ?? ''),
		),
		severity: SEVERITIES.find((severity) => severity === graded?.[1]?.toLowerCase()),
		source,
		text,
		evidence: unique(cited).filter((id) => parseId(id).type !== 'page'),
	};
}

function testFinding(problem: Problem, project: Project): Task {
	const { id, names, path, category, message } = problem;
	const called = testOf(problem, project.wiki.codebase)?.exercises ?? [];
	const diagnosis = project.contents.part(diagnosisId(problem), diagnosisSection(problem));
	const name = problemTitle(problem);
	const isRun = names.length === 0 && !path && !problem.suite;
	return {
		id,
		kind: 'test',
		title: clipped(
			isRun
				? 'Make the tests run'
				: names.length > 0
					? `Fix the failing test ${name}`
					: `Make the tests in ${name} run`,
		),
		source: TEST_RESULTS,
		text: [
			...(isRun
				? ['The test run']
				: [names.length > 0 ? 'The test ' : 'The tests in ', { type: 'code', text: name } as const]),
			`${isRun || names.length > 0 ? ' fails' : ' cannot be collected'}. Category: ${category}.`,
		],
		evidence: [
			...(path ? [fileId(path)] : []),
			...called.map((symbol) => symbolId(symbol.path, symbol.name)),
		],
		said: message,
		advice: diagnosis.filter(({ type }) => type !== 'quote').map((block) => wordsOf([block], project)),
	};
}
