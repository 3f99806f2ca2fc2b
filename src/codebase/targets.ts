import { distance } from 'fastest-levenshtein';
import * as fuzzy from 'fuzzysort';
import { rankBy, addTo } from '../base/collections';
import { InputFailure } from '../base/failure';
import { getOrInsert } from '../base/memoize';
import type { Route } from '../facts/details/details';
import type { FileFacts } from '../facts/facts';
import { languageOfPath } from '../facts/files/source-languages';
import type { Codebase } from './codebase';
import { fileId, symbolId } from './ids';
import { centralFiles } from './importance';
import { roleOf } from './roles';

/** Something in the code that a user can name. */
export interface Target {
	/** `path`, `path#symbol`, `route:POST /orders`, `table:orders` or `setting:PORT`. */
	id: string;
	kind: 'file' | 'symbol' | 'route' | 'table' | 'setting';
	name: string;
	path: string;
	line: number;
}

const SUGGESTED = 5;
/** A test's helper or a script is seldom the one that is meant. */
const OUTSIDE_PRODUCT = 0.8;

export const routeName = ({ method, path }: Pick<Route, 'method' | 'path'>): string => `${method} ${path}`;

function targetsIn({ path, symbols, details, isTest }: FileFacts): Target[] {
	const named = (kind: Target['kind'], name: string, line: number): Target => ({
		id: `${kind}:${name}`,
		kind,
		name,
		path,
		line,
	});
	return [
		{ id: fileId(path), kind: 'file', name: path, path, line: 1 },
		...symbols.map(({ name, line }): Target => ({
			id: symbolId(path, name),
			kind: 'symbol',
			name,
			path,
			line,
		})),
		...(isTest
			? []
			: [
					...(details.routes ?? []).map((route) => named('route', routeName(route), route.line)),
					...(details.tables ?? []).map(({ name, line }) => named('table', name, line)),
					...[...(details.settings ?? []), ...(details.environment ?? [])].map(({ name, line }) =>
						named('setting', name, line),
					),
				]),
	];
}

const known = new WeakMap<Codebase, Promise<Targets>>();

/** Finds files, symbols, routes, tables and settings by their names. */
export class Targets {
	private readonly byId = new Map<string, Target>();
	private readonly byName = new Map<string, Target[]>();
	private readonly prepared: { target: Target; name: fuzzy.Prepared; weight: number }[] = [];

	private constructor(private readonly codebase: Codebase) {}

	static of(codebase: Codebase, pace: () => Promise<void>): Promise<Targets> {
		return getOrInsert(known, codebase, async () => {
			const targets = new Targets(codebase);
			for (const file of [...centralFiles(codebase, codebase.files), ...codebase.tests]) {
				const weight = roleOf(file.path, codebase) === 'product' ? 1 : OUTSIDE_PRODUCT;
				for (const target of targetsIn(file)) targets.add(target, weight);
				await pace();
			}
			return targets;
		});
	}

	get(id: string): Target | undefined {
		return this.byId.get(id);
	}

	/** The best first. With no letters, those of the most central files. */
	matching(typed: string, limit: number): Target[] {
		if (!typed.trim()) return this.prepared.slice(0, limit).map(({ target }) => target);
		const scoreFn = ({ score, obj }: fuzzy.KeyResult<Targets['prepared'][number]>) => score * obj.weight;
		return fuzzy
			.go(typed, this.prepared, { key: 'name', limit, threshold: 0, scoreFn })
			.map(({ obj }) => obj.target);
	}

	/** By a whole name, or its end: `add` and `Cart.add`, `cart.ts` and `src/cart.ts`. */
	named(name: string): Target[] {
		const isEnd = (own: string) => own === name || ['.', '/', ' '].some((mark) => own.endsWith(mark + name));
		return (this.byName.get(lastName(name)) ?? []).filter((target) => isEnd(target.name));
	}

	/** By its id, or by a name that only it has. Fails with the nearest ids. */
	resolve(typed: string): Target {
		const text = typed
			.trim()
			.replace(/^["'“](.*)["'”]$/, '$1')
			.replaceAll('\\', '/')
			.replace(/^\.\//, '');
		const exact = this.byId.get(text) ?? this.byId.get(fileId(text));
		if (exact) return exact;
		const [, path, name = text] = /^(.+?)(?:#|::)(.+)$/.exec(text) ?? [];
		const all = this.named(name.replace(/^[a-z]+(?= \/)/, (method) => method.toUpperCase()));
		const fitting = all.filter((target) => path === undefined || `/${target.path}`.endsWith(`/${path}`));
		const whole = fitting.filter(
			(target) => target.name === name && !this.codebase.file(target.path)?.isTest,
		);
		const [only, ...others] = whole.length > 0 ? whole : fitting;
		if (only && others.length === 0) return only;
		const ids = (targets: Target[]) =>
			targets
				.slice(0, SUGGESTED)
				.map(({ id }) => id)
				.join(', ');
		if (only)
			throw new InputFailure(`"${typed}" names ${fitting.length} things; give one of ${ids(fitting)}.`);
		const wanted = lastName(name).toLowerCase();
		const nearest = rankBy(this.byName, ([own]) => -distance(own.toLowerCase(), wanted)).flatMap(
			([, own]) => own,
		);
		throw new InputFailure(
			`There is no file, symbol, route, table or setting "${typed}"; the nearest are ${ids(nearest)}.`,
		);
	}

	private add(target: Target, weight: number): void {
		if (this.byId.has(target.id)) return;
		this.byId.set(target.id, target);
		addTo(this.byName, lastName(target.name), target);
		this.prepared.push({ target, name: fuzzy.prepare(target.name), weight });
	}
}

/** `add` of `Cart.add`, and `cart.ts` of `src/cart.ts`. */
const lastName = (name: string) => (languageOfPath(name) ? /[^/]*$/ : /[^./ ]*$/).exec(name)?.[0] ?? name;
