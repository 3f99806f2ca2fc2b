import { type Constant, type Gap, type Piece, piecesOf } from '../code/constant';

/** Stands for what is known only at run time. */
export const GAP = '\0';

export interface Address {
	/** Without the query, and with each gap as `${name}`. */
	text: string;
	/** Without its port, where it is written out. */
	host?: string;
	/** What stands before the path, where that is not known. */
	base?: Gap;
	/** With `GAP` for each gap and each `{name}`. */
	path: string;
	/** Those of the path. */
	gaps: Gap[];
}

const MAX_CHOICES = 8;
const MAX_LENGTH = 300;
const WRITTEN = /[^/\0.:]/;
const PATH_NAME = /(ur[il]|path(name)?|endpoint|route|resource|href)$/i;
export const QUERY_NAME = /query|qs|param|search|suffix|filter|format|ext/i;

/** One for each way that the choices in it may go. `named` gives the path for a gap that names a route. */
export function addressesOf(url: Constant, named: (gap: Gap) => string | undefined): Address[] {
	return choicesOf(piecesOf(url)).map((pieces) =>
		addressOf(pieces.map((piece) => (typeof piece === 'string' ? piece : (named(piece) ?? piece)))),
	);
}

function choicesOf(pieces: Piece[]): Piece[][] {
	let ways: Piece[][] = [[]];
	for (const piece of pieces.slice(0, MAX_LENGTH)) {
		const options =
			typeof piece === 'string' ? undefined : piece.options?.flatMap((one) => choicesOf(piecesOf(one)));
		const next = options && options.length * ways.length <= MAX_CHOICES ? options : [[piece]];
		ways = ways.flatMap((way) => next.map((option) => [...way, ...option]));
	}
	return ways;
}

function addressOf(pieces: Piece[]): Address {
	const gaps: Gap[] = [];
	const mark = (gap: Gap) => (gaps.push(gap), GAP);
	const whole = pieces
		.map((piece) =>
			// Spring's `${name}` is a setting.
			typeof piece === 'string'
				? piece.replaceAll(GAP, '').replace(/\$?\{([^{}/]*)\}/g, (_, text: string) => mark({ text }))
				: mark(piece),
		)
		.join('')
		.slice(0, MAX_LENGTH)
		.replace(/[?#][^]*/, '')
		.replace(/(?<=\/\/)[^/@\0]*@/, '');
	const [start = '', authority] = /^(?:[\w\0]*:|\0)?\/\/([^/]*)|^[\0:]*\0/.exec(whole) ?? [];
	const name = authority?.replace(/:[^\]]*$/, '').replace(/(?<=\w)\0+$/, '');
	const count = (text: string) => text.split(GAP).length - 1;
	const host = name && /[a-z\d]/i.test(name) ? name.replaceAll(GAP, '*') : undefined;
	let next = 0;
	return {
		text: whole.replaceAll(GAP, () => `\${${shortName(gaps[next++])}}`),
		host,
		base: host === undefined && start ? gaps[Math.max(0, count(start) - 1)] : undefined,
		path: whole.slice(start.length),
		gaps: gaps.slice(count(start), count(whole)),
	};
}

function shortName({ text }: Gap = { text: '' }): string {
	return /^[\w.$@]{1,40}(\(\))?$/.test(text) ? text : '…';
}

/** Whether it says anything at all. */
export function isWritten({ host, path }: Address): boolean {
	return host !== undefined || WRITTEN.test(path) || path === '/';
}

/** Whether the path is for the callers of the function to give, as in a wrapper around a client. */
export function isOpen(url: Constant): boolean {
	const pieces = piecesOf(url);
	const parameters = choicesOf(pieces)
		.flat()
		.filter((piece) => typeof piece !== 'string' && piece.isParameter);
	if (parameters.length === 0) return false;
	return addressesOf(url, () => undefined).some(({ path, gaps, base, host }) => {
		if (!WRITTEN.test(path)) return host === undefined || path.includes(GAP) || base !== undefined || !path;
		const last = gaps.at(-1);
		const isGlued = /[^/]\0$/.test(path) && last?.isParameter && !QUERY_NAME.test(last.text);
		return isGlued === true || gaps.some((gap) => gap.isParameter && PATH_NAME.test(gap.text));
	});
}
