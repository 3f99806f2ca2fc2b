// Not tap-parser: it drops every result after the first stream, as from the second package of a workspace, takes
// `ok` lines of other tools for tests, and is ten times slower.
import { parse } from 'yaml';
import { textAt } from '../../../facts/project/syntax/data';
import { isFailure, looksLikeFile, type Reported } from './reported';

const POINT = /^( *)(not )?ok(?: +\d+(?!\S)| +(?=[-#])|$)(?: +-(?!\S))?(.*)$/s;
const DIRECTIVE = /(?<!\\)#\s*(skip|todo)\S*(.*)$/is;
const PLAN = /^1\.\.(\d+)/;
const TEST_FILE = /^([A-Za-z]:\\|\/)|(^|[\W_])(tests?|specs?|t)[\W_]|\.t$/;
const CANCELLED = 'test did not finish before its parent';
const MAX_COMMENTS = 40;

/** A test point, and the results that it stands for: its own, or those of its subtests. */
interface Point {
	depth: number;
	results: Reported[];
}

/** TAP 12 to 14, with subtests and YAML details, among whatever else was printed. */
export function readTap(text: string): Reported[] {
	if (!/^(TAP version \d+|1\.\.\d+( *#.*)?)$/m.test(text)) return [];
	const lines = text.split('\n');
	const points: Point[] = [];
	const addError = (message: string) =>
		points.push({ depth: 0, results: [{ names: [], status: 'error', message }] });
	let comments: string[] = [];
	let [planned, seen] = [0, 0];
	for (let at = 0; at < lines.length; at++) {
		const line = lines[at] ?? '';
		const [, indent, not, rest = ''] = POINT.exec(line) ?? [];
		if (indent === undefined) {
			planned += Number(PLAN.exec(line)?.[1] ?? 0);
			if (line.startsWith('Bail out!')) addError(line);
			if (/^# (?!Subtest:)/.test(line) && comments.length < MAX_COMMENTS) comments.push(line.slice(2));
			continue;
		}
		const block = blockAfter(lines, at, not !== undefined);
		at += block.length;
		if (indent === '') seen++;
		const depth = indent.length;
		const inner = points
			.splice(points.findLastIndex((point) => point.depth <= depth) + 1)
			.flatMap(({ results }) => results);
		points.push({ depth, results: resultsOf({ isOk: !not, rest, block, comments, number: seen }, inner) });
		comments = [];
	}
	if (!text.includes('\nBail out!')) {
		if (seen < planned) addError(`${planned} tests were planned, and only ${seen} reported.`);
		else if (planned === 0 && points.length > 0)
			addError('The TAP report ends before its plan, so tests may be missing.');
	}
	return points.flatMap(({ results }) => results);
}

/** The YAML after a point, or the comments and indented lines with which older producers explain a failure. */
function blockAfter(lines: string[], at: number, hasFailed: boolean): string[] {
	const opening = lines[at + 1] ?? '';
	const isYaml = /^ +---$/.test(opening);
	const belongs = (line: string) =>
		isYaml
			? line === '' || line.startsWith(opening.slice(0, -3))
			: hasFailed && /^( +\S|#)/.test(line) && !POINT.test(line) && !/^ *(# Subtest|1\.\.)/.test(line);
	let end = at + 1;
	while (end < lines.length && belongs(lines[end] ?? ''))
		if (lines[end++] === opening.replace('---', '...') && isYaml) break;
	return lines.slice(at + 1, end);
}

function detailsOf(block: string[]): unknown {
	try {
		return block[0]?.trim() === '---'
			? parse(block.slice(1, -1).join('\n'), { schema: 'failsafe', logLevel: 'error' })
			: undefined;
	} catch {
		return undefined;
	}
}

interface TestLine {
	isOk: boolean;
	rest: string;
	block: string[];
	/** Those since the point before. */
	comments: string[];
	number: number;
}

function resultsOf({ isOk, rest, block, comments, number }: TestLine, inner: Reported[]): Reported[] {
	const directive = DIRECTIVE.exec(rest);
	const title = rest
		.slice(0, directive?.index)
		.replace(/(?<!\\)# time=.*/s, '')
		.trim();
	const name = unescaped(title) || `test ${number}`;
	// Parsing the details of thousands of passed tests would take seconds.
	const details = isOk ? undefined : detailsOf(block);
	const isSuite = block.some((line) => line.trim() === "type: 'suite'");
	// A suite or a test is often named after the file that it tests.
	const isFile = !isSuite && looksLikeFile(name) && TEST_FILE.test(name);
	const file = isFile ? name : textAt(details, 'location')?.replace(/:\d+:\d+$/, '');
	const below = inner.map((result) => ({
		...result,
		names: isFile ? result.names : [name, ...result.names],
		file: result.file ?? file,
	}));
	if (directive && below.length === 0)
		return [{ names: [name], status: 'skipped', message: unescaped(directive[2] ?? ''), file }];
	if (isOk || directive) {
		// Node reports a file that has no tests in it as one that passed.
		return isSuite || isFile || below.length > 0 ? below : [{ names: [name], status: 'passed', message: '' }];
	}
	const type = textAt(details, 'failureType');
	const isExplained = below.some(({ status }) => isFailure(status));
	if (isExplained && (type === undefined || type === 'subtestsFailed')) return below;
	const message = messageOf(details) || block.map((line) => line.replace(/^\s*#?/, '')).join('\n');
	if (isFile)
		return [...below, { names: [], status: 'error', message: comments.join('\n') || message, file }];
	const status = type === 'cancelledByParent' || type === 'hookFailed' ? 'error' : 'failed';
	// After a failed set-up, the tests that it kept from starting are no failures of their own.
	const isCutOff = (result: Reported) => type === 'hookFailed' && result.message.startsWith(CANCELLED);
	return [
		...below.map((result): Reported =>
			isCutOff(result) ? { ...result, status: 'skipped', message: '' } : result,
		),
		{ names: [name], status, message, file },
	];
}

function messageOf(details: unknown): string {
	const message =
		textAt(details, 'error') ?? textAt(details, 'message') ?? textAt(details, 'error', 'message');
	if (!message) return '';
	return [[textAt(details, 'name'), message].filter(Boolean).join(': '), textAt(details, 'stack') ?? ''].join(
		'\n',
	);
}

const unescaped = (text: string) => text.replace(/\\([#\\])/g, '$1').trim();
