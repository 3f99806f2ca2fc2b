import { groupBy, unique } from '../../../base/collections';
import { memoize } from '../../../base/memoize';
import type { FileFacts } from '../../facts';
import type { Expression } from '../../outline/expression';
import type { Outline } from '../../outline/outline';
import { importedAs } from '../code/meaning';
import type { LinkedCode } from '../linked-code';
import type { Operation, RequestDrafts } from './request-draft';

interface Endpoint {
	method?: string;
	path?: string;
}

const MAX_DEPTH = 5;

/** Finds the calls of generated clients. Most of those are no source files, so the linker does not know them. */
export class GeneratedUses {
	private readonly byName: Map<string, Operation[]>;
	private readonly names: Set<string | undefined>;
	private readonly places: Set<string>;
	private readonly importsClient = memoize((path) =>
		(this.code.files.get(path)?.imports ?? []).some(
			({ names, specifier, path: target, package: outside }) =>
				(target === undefined || this.generated.has(target) || this.code.files.get(target)?.hasNoCode) &&
				(names.some((name) => this.names.has(name)) ||
					(outside === undefined && this.places.has(specifier.split('/').at(-1) ?? ''))),
		),
	);

	constructor(
		private readonly generated: ReadonlyMap<string, Operation[]>,
		private readonly code: LinkedCode,
	) {
		const operations = [...generated.values()].flat();
		this.byName = groupBy(operations, ({ name }) => name);
		this.names = new Set(operations.flatMap(({ name, holder }) => [name, holder]));
		this.places = new Set(
			[...generated.keys()].flatMap((path) =>
				path
					.replace(/\.\w+$/, '')
					.split('/')
					.slice(-2),
			),
		);
	}

	usesIn(file: FileFacts, outline: Outline | undefined, passed: RequestDrafts['passed'] = []) {
		// An instance of the client is often made in one file and used in others.
		const paths = [file.path, ...file.imports.flatMap(({ path }) => path ?? [])];
		if (
			!outline ||
			this.generated.size === 0 ||
			this.generated.has(file.path) ||
			!paths.some(this.importsClient)
		)
			return [];
		const called = outline.calls.flatMap(([line, owner, meaning]) => {
			const [holder, name] = calleeOf(outline, meaning) ?? [];
			if (name === undefined || !this.byName.has(name)) return [];
			const place = this.code.resolve(file.path, { meaning, owner });
			const from = importedAs({ outline }, meaning)?.specifier;
			const isOutside = file.imports.some((entry) => entry.specifier === from && entry.package !== undefined);
			if (place ? !this.generated.has(place.path) : isOutside && !this.names.has(holder ?? name)) return [];
			return {
				line,
				name,
				holder: place?.name.split('.').at(-2) ?? holder,
				isKnown: place !== undefined || from !== undefined,
			};
		});
		const named = passed.map(([line, holder, name]) => ({ line, holder, name, isKnown: true }));
		return [...called, ...named.filter(({ holder }) => this.names.has(holder))].flatMap(
			({ line, name, holder, isKnown }) => {
				const isHeld = this.byName.get(name)?.some((one) => isSame(one.holder, holder));
				// A short name, such as `get` or `list`, may be a method of anything.
				if (!isKnown && !isHeld && !/[a-z][A-Z_]/.test(name)) return [];
				const { method, path } = this.endpointOf(name, holder, 0);
				return method && path ? { line, method, path } : [];
			},
		);
	}

	/** Nothing, unless all the functions that may be meant agree. */
	private endpointOf(name: string, holder: string | undefined, depth: number): Endpoint {
		const all = depth < MAX_DEPTH ? (this.byName.get(name) ?? []) : [];
		const held = all.filter((one) => isSame(one.holder, holder));
		const meant = held.length > 0 ? held : all;
		const whole = meant.filter(({ method, path }) => method && path);
		if (whole.length > 0 || meant.length > MAX_DEPTH) return agreed(whole);
		return agreed(
			meant.map((one) => {
				const inner = one.calls
					.filter((other) => other !== name)
					.map((other) => this.endpointOf(other, one.holder, depth + 1));
				const { method, path } = agreed(inner.filter((endpoint) => endpoint.path));
				return { method: one.method ?? method, path: one.path ?? path };
			}),
		);
	}
}

function agreed(endpoints: Endpoint[]): Endpoint {
	const [methods, paths] = [
		unique(endpoints.flatMap(({ method }) => method ?? [])),
		unique(endpoints.flatMap(({ path }) => path ?? [])),
	];
	return methods.length > 1 || paths.length > 1 ? {} : { method: methods[0], path: paths[0] };
}

/** `usersApi` is taken for an instance of `UsersApi`, and `UsersApiFp` for a part of it. */
function isSame(declared: string | undefined, written: string | undefined): boolean {
	return (
		declared !== undefined &&
		written !== undefined &&
		declared.toLowerCase().startsWith(written.replace(/^_/, '').toLowerCase())
	);
}

/** The last two names of a callee. A bare one must be imported. */
function calleeOf(
	outline: Outline,
	meaning: Expression,
): [holder: string | undefined, name: string] | undefined {
	if (typeof meaning === 'string') {
		const name = importedAs({ outline }, meaning)?.name;
		return name === undefined ? undefined : [undefined, name];
	}
	if (!Array.isArray(meaning) || (meaning[0] !== 'member' && meaning[0] !== 'select')) return undefined;
	let owner = meaning[1];
	for (let hops = 0; hops < MAX_DEPTH && owner !== null && typeof owner !== 'string'; hops++) {
		if (typeof owner === 'number') owner = outline.locals[owner]?.[1] ?? null;
		else if (owner[0] === 'member' || owner[0] === 'select') owner = owner[2];
		else
			owner =
				owner[0] === 'new' || owner[0] === 'call' || owner[0] === 'instance' || owner[0] === 'value'
					? owner[1]
					: null;
	}
	return [typeof owner === 'string' ? owner : undefined, meaning[2]];
}
