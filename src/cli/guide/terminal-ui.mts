import { BACK, type Decision, type GuideUi, PAUSE, type TextRequest } from '../../api/guide/decision';
import { ANY_TECHNOLOGY, inherited, LEVELS, withLevels } from '../../api/options';
import type { Proposal } from '../../api/proposal';
import type { Changes, Level, LevelRow, RunReport } from '../../api/types';
import { aligned, askLine, listLines, printStatus, showStep } from '../terminal.mts';
import { regroupInTerminal } from './terminal-tree.mts';

const MAX_TREE_LINES = 40;
const SAMPLE_LINES = 12;

export interface GuideOptions {
	yes?: boolean;
	bell?: boolean;
}

export function terminalUi(
	{ yes, bell }: GuideOptions,
	follow: (proposal: Proposal) => Promise<RunReport>,
): GuideUi {
	return {
		onStep: showStep,
		decide(decision) {
			if (bell && decision.followsWork && !yes) process.stderr.write('\x07');
			printStatus('', ...decisionLines(decision));
			return yes ? Promise.resolve(takeRecommended(decision)) : choose(decision);
		},
		askText,
		async askReaderOptions(readerOptions, errorText) {
			const text = (label: string, hint: string, answer: string, own?: string) =>
				askText({ title: label, label, hint, answer, errorText: own });
			const focus = await text(
				'Focus',
				'A folder, or a feature in words. Empty is the whole project.',
				readerOptions.focus,
				errorText,
			);
			if (focus === undefined) return undefined;
			const language = await text('Language', 'Of the prose. Empty is English.', readerOptions.language);
			if (language === undefined) return undefined;
			const instructions = await text(
				'Instructions',
				'Extra instructions for the model.',
				readerOptions.instructions,
			);
			return instructions === undefined ? undefined : { ...readerOptions, focus, language, instructions };
		},
		askLevels,
		regroup: regroupInTerminal,
		follow,
	};
}

function decisionLines(decision: Decision): string[] {
	const {
		project,
		place,
		question,
		errorText,
		facts = [],
		tree = [],
		remarks = [],
		samples = [],
		options,
	} = decision;
	const more =
		tree.length > MAX_TREE_LINES ? [`… and ${tree.length - MAX_TREE_LINES} more; s shows them`] : [];
	return [
		`${project} · ${place}: ${question}`,
		...(errorText ? [errorText] : []),
		...aligned(facts),
		...[...tree.slice(0, MAX_TREE_LINES), ...more].map((line) => `  ${line}`),
		...samples
			.slice(0, 1)
			.flatMap(({ markdown }) => markdown.split('\n').slice(0, SAMPLE_LINES).map(excerpted)),
		...remarks,
		'',
		...options.flatMap(({ id, label }, index) =>
			id === decision.recommended
				? [`  ${index + 1}) ${label}`, `     Recommended. ${decision.reason}`]
				: `  ${index + 1}) ${label}`,
		),
	];
}

function excerpted(line: string): string {
	const width = (process.stderr.columns || 80) - 6;
	return `  │ ${line.length > width ? `${line.slice(0, width)}…` : line}`;
}

/** An option that was given for this wiki goes before the recommendation. */
function takeRecommended({ options, current, recommended }: Decision): string {
	const answer = current ?? recommended;
	printStatus(`Taking ${options.findIndex(({ id }) => id === answer) + 1}.`);
	return answer;
}

async function choose(decision: Decision): Promise<string> {
	const { options, current, recommended, canGoBack, samples = [] } = decision;
	const details = detailLines(decision);
	const usual = options.find(({ id }) => id === (current ?? recommended));
	const keys = [
		// One Enter too many must not spend anything.
		`1-${options.length}${usual && !usual.spends ? ` (Enter for ${options.indexOf(usual) + 1})` : ''}`,
		...(details.length > 0 ? [samples.length > 0 ? 's to show sample notes' : 's to show details'] : []),
		...(canGoBack ? ['b to go back'] : []),
		'p to pause',
	];
	for (;;) {
		const typed = (await askLine(`${keys.join(', ')}: `))?.toLowerCase();
		const option = typed === '' && !usual?.spends ? usual : options[Number(typed) - 1];
		if (option) return option.id;
		if (typed === undefined || typed === 'p') return PAUSE;
		if (typed === 'b' && canGoBack) return BACK;
		if (typed === 's' && details.length > 0) printStatus(...details, '', ...decisionLines(decision));
	}
}

function detailLines({ tree = [], lists = [], samples = [] }: Decision): string[] {
	return [
		...(tree.length > MAX_TREE_LINES ? tree : []),
		...lists.flatMap(([label, lines]) => listLines(label, lines, Infinity)),
		...samples.flatMap(({ title, markdown }) => [
			'',
			`--- ${title} ---`,
			...markdown.replaceAll('\t', '    ').split('\n'),
		]),
	];
}

function askText({ label, hint, answer, errorText }: TextRequest): Promise<string | undefined> {
	printStatus(...(errorText ? [errorText] : []), hint);
	return askLine(`${label}: `, answer);
}

/** The rest is asked first, since it is the usual answer for each of the others. */
export async function askLevels(rows: LevelRow[]): Promise<Changes['levels']> {
	const levels: Record<string, Level | null> = {};
	printStatus('Your level: b for beginner, i for intermediate, a for advanced. Enter keeps it; - resets it.');
	for (const row of [...rows.slice(-1), ...rows.slice(0, -1)]) {
		const { level, from } = inherited(row, withLevels(rows, levels));
		const name = row.technology === ANY_TECHNOLOGY ? 'Everything not listed below' : row.technology;
		for (;;) {
			const typed = (await askLine(`  ${name} [${row.own ?? `${level}, ${from}`}]: `))?.toLowerCase();
			if (typed === undefined) return undefined;
			const chosen = typed === '-' ? null : LEVELS.find((known) => typed !== '' && known.startsWith(typed));
			if (chosen !== undefined) levels[row.technology] = chosen;
			if (chosen !== undefined || typed === '') break;
		}
	}
	return levels;
}
