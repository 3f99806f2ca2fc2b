import { excerptOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import type { HandlerDraft } from '../code/handler';
import type { ParsedFile } from '../code/parsed-file';
import { termOf } from '../code/read-term';
import type { Term } from '../code/term';

/** A library that runs code on a schedule. */
export interface Scheduler {
	name: string;
	languages: string[];
	/** A quick look at the path, the imports or the text. */
	mayBeIn(file: ParsedFile): boolean;
	read(file: ParsedFile): JobDraft[];
}

export interface JobDraft {
	name?: string;
	schedule: Schedule;
	line: number;
	handler?: HandlerDraft;
	/** The handler, where it is given as a string: `shop.tasks.clean`. */
	dotted?: string;
}

/** `text` is how it is written, for where `term` comes to no constant. */
export interface Schedule {
	prefix?: string;
	term?: Term;
	text: string;
}

export function scheduleOf(file: ParsedFile, node: SyntaxNode, prefix?: string): Schedule {
	return { prefix, term: termOf(file, node), text: excerptOf(node) };
}

/** Each as `hours=2`, without those that say nothing of the time. */
export function timeOptions(named: Map<string, SyntaxNode>): string[] {
	const isOfTime = /^(cron|year|month|week|day|hour|minute|second|run_|fixed|initialDelay|timeUnit|zone|at$)/;
	return [...named].flatMap(([key, value]) => (isOfTime.test(key) ? `${key}=${excerptOf(value)}` : []));
}
