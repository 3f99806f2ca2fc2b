import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { InputFailure, Failure, messageOf } from '../base/failure';

/** In bytes. At 2.5 a token, a result stays under the 10,000 tokens at which Claude Code warns. */
const PAGE = 22_000;
const MAX_DATA = 2500;

/** `data` has the fields for a program, and does not repeat the text. */
export interface ToolAnswer {
	text: string;
	data: Record<string, unknown>;
}

function pagesOf(text: string): string[] {
	const pages = [''];
	let room = PAGE;
	// A line that is longer than a page is cut as well.
	for (const line of text.match(/[^\n]{1,2000}\n?|\n/gu) ?? []) {
		const size = Buffer.byteLength(line);
		if (size > room) [pages[pages.length], room] = ['', PAGE];
		pages[pages.length - 1] += line;
		room -= size;
	}
	return pages;
}

/** Lists are cut from their ends until the data is small, and `totals` then has their whole lengths. */
function bounded(data: Record<string, unknown>, most = 50): Record<string, unknown> {
	const long = Object.entries(data).filter(
		(entry): entry is [string, unknown[]] => Array.isArray(entry[1]) && entry[1].length > most,
	);
	const cut = {
		...data,
		...Object.fromEntries(long.map(([key, list]) => [key, list.slice(0, most)])),
		...(long.length > 0 && { totals: Object.fromEntries(long.map(([key, { length }]) => [key, length])) }),
	};
	return most > 3 && JSON.stringify(cut).length > MAX_DATA ? bounded(data, Math.floor(most * 0.7)) : cut;
}

/** `again` says how to get a further page. */
export function resultOf(
	{ text, data }: ToolAnswer,
	page = 1,
	again = (next: number) => `Call it again with page: ${next}`,
): CallToolResult {
	const pages = pagesOf(text);
	const own = pages[page - 1];
	if (own === undefined) throw new InputFailure(`There is no page ${page}; the last is ${pages.length}.`);
	const more = page < pages.length ? `\n[Page ${page} of ${pages.length}. ${again(page + 1)}.]` : '';
	return {
		content: [{ type: 'text', text: own + more }],
		structuredContent: { ...(page === 1 && bounded(data)), page, pageCount: pages.length },
	};
}

export function failureOf(error: unknown): CallToolResult {
	if (!(error instanceof Failure)) console.error(error);
	const text =
		error instanceof Failure ? error.message : `Internal error (${messageOf(error)}); please report it.`;
	return { content: [{ type: 'text', text: text.slice(0, 2000) }], isError: true };
}
