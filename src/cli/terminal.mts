import { createInterface } from 'node:readline/promises';
import type { Fact } from '../api/wording/lists';

const REDRAW_MILLISECONDS = 200;
const MAX_LISTED = 20;
const LOG_MILLISECONDS = 5000;

/** Text from a repository or a model must not reach a terminal as control codes. */
const inert = (line: string) => line.replace(/\p{Cc}+/gu, ' ');

let shown = { step: '', at: 0, isOpen: false };

function closeProgress(): void {
	if (shown.isOpen) process.stderr.write('\r\x1b[K');
	shown.isOpen = false;
}

/** A result, on standard output. */
export function print(...lines: string[]): void {
	closeProgress();
	process.stdout.write(lines.map((line) => `${inert(line)}\n`).join(''));
}

export function printJson(data: unknown): void {
	closeProgress();
	process.stdout.write(`${JSON.stringify(data, null, process.stdout.isTTY ? 2 : undefined)}\n`);
}

/** Anything else, on standard error. */
export function printStatus(...lines: string[]): void {
	closeProgress();
	process.stderr.write(lines.map((line) => `${inert(line)}\n`).join(''));
}

/** One line that is redrawn on a terminal; in a log, a line a step and one now and then. */
export function showProgress(step: string, detail = ''): void {
	const { isTTY, columns } = process.stderr;
	if (step === shown.step && Date.now() - shown.at < (isTTY ? REDRAW_MILLISECONDS : LOG_MILLISECONDS)) return;
	const line = inert(detail ? `${step}: ${detail}` : step);
	process.stderr.write(isTTY ? `\r\x1b[K${line.slice(0, (columns || 80) - 1)}` : `${line}\n`);
	shown = { step, at: Date.now(), isOpen: isTTY };
}

export function showStep(label: string, fraction?: number): void {
	showProgress(label, fraction === undefined ? '' : `${Math.floor(fraction * 100)}%`);
}

export function aligned(facts: Fact[]): string[] {
	const width = Math.max(...facts.map(([label]) => label.length));
	return facts.map(([label, text]) => `  ${label.padEnd(width)}  ${text}`);
}

export const canAsk = (): boolean => process.stdin.isTTY && process.stderr.isTTY;

/** Empty where the input ends first. */
export async function ask(question: string): Promise<string> {
	return (await askLine(question)) ?? '';
}

/** Undefined after Ctrl+C or Ctrl+D. `answer` is filled in, to be edited. */
export async function askLine(question: string, answer = ''): Promise<string | undefined> {
	closeProgress();
	const dialogue = createInterface({ input: process.stdin, output: process.stderr });
	try {
		const typed = dialogue.question(inert(question));
		const ended = new Promise<undefined>((resolve) => dialogue.once('close', () => resolve(undefined)));
		dialogue.write(inert(answer));
		const line = await Promise.race([typed.catch(() => undefined), ended]);
		if (line === undefined) process.stderr.write('\n');
		return line?.trim();
	} finally {
		dialogue.close();
	}
}

export async function confirm(question: string): Promise<boolean> {
	return /^y(es)?$/i.test(await ask(`${question} [y/N] `));
}

export function listLines(label: string, lines: string[], most = MAX_LISTED): string[] {
	const rest = lines.length > most ? [`… and ${lines.length - most} more; --json has them all`] : [];
	return lines.length > 0
		? [`${label}:`, ...[...lines.slice(0, most), ...rest].map((line) => `  ${line}`)]
		: [];
}
