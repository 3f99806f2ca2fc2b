import { groupBy, rankBy, sum } from '../base/collections';
import { getOrInsert } from '../base/memoize';
import type { CallFacts, FileFacts, SymbolFacts } from '../facts/facts';
import type { Codebase, Place } from './codebase';
import { fileScores, isUtility } from './file-scores';
import { roleOf } from './roles';
import { constructorOf, isCallable } from './symbols';
import { symbolId } from './ids';
import { packageFinder } from './programs';

/** Where running goes on from a function. */
export interface Hop extends Place {
	line: number;
	/** Absent for a certain call. */
	via?: { type: 'implementation' | 'value' | 'injection' } | { type: 'request' | 'event'; name: string };
}

/** What a function itself does to the world outside. */
export interface Effect {
	type: 'read' | 'write' | 'request';
	/** The table, or the service. */
	name: string;
	line: number;
}

/** A function, or only some lines of it or of a file's top level, as an inline handler is. */
export interface Start extends Place {
	lines?: [from: number, to: number];
}

const MINOR =
	/^_*(log|logger|debug|trace|warn|warning|panic|fatal|assert|wrap|err|error|errors|new_?err(or)?|is|has|to_?string|to_s|fmt|repr|str|len|hash|equals?|eq|clone|copy|default|close|lock|unlock|free)(_|f?$)|(error|exception|logger|errors)$/;
const LOOK_AHEAD = 8;
/** How much of a callee's weight counts for its caller. */
const DECAY = 0.9;
/** A callee's weight is divided among its callers, though not quite evenly: much core code has several. */
const SHARING = 0.75;
const EFFECT_WEIGHTS = { write: 6, request: 6, read: 2 };
const GETTER_LINES = 4;
const MANY_CALLERS = 12;

/** Logging, making an error, or asking a simple question. */
export function isMinorName(name: string): boolean {
	// The word must end where it does in the name: `logError`, and not `login`.
	const words = (text: string) => text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, '_').toLowerCase();
	const [owner = '', member] = name.split('.').slice(-2).map(words);
	return MINOR.test(member ?? owner) || /(^|_)(error|exception|logger)$/.test(owner);
}

/** The hops that move a story on: calls, also through interfaces and values, requests and events. */
export class Hops {
	private readonly byFile = new Map<FileFacts, Map<string | undefined, Hop[]>>();
	private readonly effects = new Map<FileFacts, Map<string | undefined, Effect[]>>();
	private readonly kept = new Map<object, Hop[]>();
	private readonly weights = Array.from({ length: LOOK_AHEAD + 1 }, () => new Map<object, number>());
	private readonly changes = Array.from({ length: 4 }, () => new Map<object, boolean>());
	private readonly callers = new Map<SymbolFacts, number>();
	private readonly topScore: number;
	private readonly handlers: Set<string>;

	constructor(private readonly codebase: Codebase) {
		this.topScore = [...fileScores(codebase).values()].reduce(
			(most, score) => Math.max(most, score),
			Number.EPSILON,
		);
		const routes = codebase.files.flatMap(({ details }) => details.routes ?? []);
		this.handlers = new Set(
			routes.flatMap(({ handler }) => (handler?.path ? symbolId(handler.path, handler.name) : [])),
		);
	}

	/** Each once, in the order of the source, without logging, errors and getters. */
	from(start: Start): Hop[] {
		const find = () => {
			const hops = this.written(start).filter((hop) => !this.isMinor(hop) && hop.symbol !== start.symbol);
			return [...groupBy(hops, ({ symbol }) => symbol).values()].flatMap(
				(same) => same.find(({ via }) => !via) ?? same.slice(0, 1),
			);
		};
		return start.lines ? find() : getOrInsert(this.kept, start.symbol ?? start.file, find);
	}

	effectsOf(start: Start): Effect[] {
		const all = getOrInsert(this.effects, start.file, ({ details }) => {
			const tables = (details.tableAccesses ?? []).map(({ access, table, line, symbol }) => ({
				type: access,
				name: table,
				line,
				symbol,
			}));
			const requests = (details.requests ?? []).flatMap(({ route, service, line, symbol }) =>
				route ? [] : { type: 'request' as const, name: service ?? '', line, symbol },
			);
			return groupBy([...tables, ...requests], ({ symbol }) => symbol);
		});
		return within(start, all.get(start.symbol?.name));
	}

	/** How much of the product's code is there for the sake of this function: its own, and its share of what it leads to. */
	weightOf(start: Start, ahead = LOOK_AHEAD): number {
		const weigh = () =>
			this.ownWeight(start) +
			(ahead > 0 ? DECAY * sum(this.from(start), (hop) => this.shareOf(hop, ahead - 1)) : 0);
		const known = this.weights[ahead];
		return start.lines || !known ? weigh() : getOrInsert(known, start.symbol ?? start.file, weigh);
	}

	/** What a hop's weight counts for one of its callers. */
	shareOf(hop: Hop, ahead = LOOK_AHEAD): number {
		return this.weightOf(hop, ahead) / Math.max(1, this.callersOf(hop)) ** SHARING;
	}

	/** Whether a table is written or a request sent, here or a few hops on. */
	changesOutside(start: Start, ahead = 3): boolean {
		const find = () =>
			this.effectsOf(start).some(({ type }) => type !== 'read') ||
			(ahead > 0 && this.from(start).some((hop) => this.changesOutside(hop, ahead - 1)));
		const known = this.changes[ahead];
		return start.lines || !known ? find() : getOrInsert(known, start.symbol ?? start.file, find);
	}

	private ownWeight(start: Start): number {
		const { file, symbol } = start;
		const size = symbol ? Math.sqrt(1 + Math.min(symbol.endLine - symbol.line, 200)) : 1;
		const standing = Math.sqrt((fileScores(this.codebase).get(file.path) ?? 0) / this.topScore);
		return size * standing + Math.max(0, ...this.effectsOf(start).map(({ type }) => EFFECT_WEIGHTS[type]));
	}

	/** The functions that call it, or may. */
	private callersOf({ file: { path }, symbol }: Place): number {
		if (!symbol) return 0;
		return getOrInsert(this.callers, symbol, ({ name }) => {
			const sites = [...this.codebase.callSites(path, name), ...this.codebase.possibleCallSites(path, name)];
			return new Set(sites.map((site) => `${site.path}#${site.caller}`)).size;
		});
	}

	private isMinor(hop: Hop): boolean {
		const { file, symbol, via } = hop;
		if (!symbol || roleOf(file.path, this.codebase) !== 'product') return true;
		if (via && 'name' in via) return false;
		// To register a handler is not to run it.
		if (via?.type === 'value' && this.handlers.has(symbolId(file.path, symbol.name))) return true;
		if (!isCallable(symbol) && !/^(constant|variable)$/.test(symbol.kind)) return true;
		if (this.effectsOf(hop).length > 0) return false;
		const leadsOn = this.written(hop).some((next) => next.symbol && !isMinorName(next.symbol.name));
		const longest = /(^|\.)[gs]et[A-Z_]\w*$/.test(symbol.name) ? GETTER_LINES * 3 : GETTER_LINES;
		const isSmall = symbol.endLine - symbol.line < longest || !/function|method/.test(symbol.kind);
		const isShared = this.callersOf(hop) >= MANY_CALLERS;
		return (
			isMinorName(symbol.name) ||
			(!leadsOn && (isSmall || isShared || isUtility(file, this.codebase))) ||
			(isShared && isUtility(file, this.codebase))
		);
	}

	private written(start: Start): Hop[] {
		return within(
			start,
			getOrInsert(this.byFile, start.file, (file) => this.hopsIn(file)).get(start.symbol?.name),
		);
	}

	/** The callee's type overrides the caller too, and never calls it, so its objects do not come this way. */
	private isBypassed({ path, name, caller = '', possible }: CallFacts, from: FileFacts): boolean {
		if (possible !== 'implementation') return false;
		const override = name.slice(0, name.lastIndexOf('.')) + caller.slice(caller.lastIndexOf('.'));
		const isOverride = (place: { path: string }, own?: string) => place.path === path && own === override;
		return (
			this.codebase.implementationsOf(from.path, caller).some((one) => isOverride(one, one.name)) &&
			!this.codebase.callSites(from.path, caller).some((site) => isOverride(site, site.caller))
		);
	}

	private hopsIn(file: FileFacts): Map<string | undefined, Hop[]> {
		const found: (Hop & { caller?: string })[] = [];
		const add = (
			caller: string | undefined,
			line: number,
			target: { path: string; name?: string } | undefined,
			via?: Hop['via'],
		) => {
			const home = target && this.codebase.file(target.path);
			const symbol = home && this.codebase.symbol(home, target.name ?? '');
			if (symbol)
				found.push({
					caller,
					line,
					file: home,
					symbol: constructorOf(symbol, home, this.codebase) ?? symbol,
					via,
				});
		};
		// Where its own package has an implementation, one from an add-on is not the usual way.
		const packageOf = packageFinder(this.codebase);
		const isOwn = ({ path }: CallFacts) => packageOf(path) === packageOf(file.path);
		const served = new Set(file.calls.flatMap((call) => (call.possible && isOwn(call) ? call.line : [])));
		const isFarFetched = (call: CallFacts) => served.has(call.line) && !isOwn(call);
		for (const call of file.calls) {
			const { certain, possible, form, caller, line } = call;
			if (
				(certain || (possible && !isFarFetched(call) && !this.isBypassed(call, file))) &&
				form !== 'decorator' &&
				form !== 'implicit'
			)
				add(caller, line, call, possible && !certain ? { type: possible } : undefined);
		}
		for (const { symbol, line, route, certain } of file.details.requests ?? [])
			if (route && certain)
				add(symbol, line, route.handler, { type: 'request', name: `${route.method} ${route.path}` });
		for (const { symbol, line, name, handlers } of file.details.events ?? [])
			for (const handler of handlers)
				if (handler.certain) add(symbol, line, handler, { type: 'event', name });
		return groupBy(
			rankBy(found, ({ line }) => -line),
			({ caller }) => caller,
		);
	}
}

function within<T extends { line: number }>({ lines }: Start, items: T[] = []): T[] {
	return lines ? items.filter(({ line }) => line >= lines[0] && line <= lines[1]) : items;
}
