import { findMap } from '../../../base/collections';
import { memoize } from '../../../base/memoize';
import { THIS } from '../../outline/expression';
import type { LinkedCode, Place } from '../linked-code';
import {
	type Constant,
	entryOf,
	gapOf,
	type Given,
	itemsIn,
	onlyGap,
	piecesOf,
	textFrom,
	textWithGaps,
	wholeText,
} from './constant';
import { type CallTerm, type ConstantTable, type Name, nameOfTerm, SPREAD, type Term } from './term';
import { addressFunction, textFunction, textMethod } from './text-functions';

/** Constants may name each other in a loop, or double each other, so each question has limits. */
const MAX_DEPTH = 60;
const MAX_STEPS = 5000;
const MAX_LENGTH = 100_000;

const DJANGO_SETTINGS = /(^|\/)settings(\/\w+)?\.py$/;

type Of<Kind> = Extract<Term, { kind: Kind }>;

/** Works terms out across files. It runs on the main thread. */
export class Constants {
	private readonly tableOf = memoize((path) => new Map(this.tables.get(path)));
	private readonly importsOf = memoize(
		(path) => new Map(this.code.files.get(path)?.imports.map((entry) => [entry.specifier, entry])),
	);
	private settingsFiles: string[] | undefined;
	private depth = 0;
	private steps = 0;

	constructor(
		private readonly tables: ReadonlyMap<string, ConstantTable>,
		private readonly code: LinkedCode,
	) {}

	/** The text that a term of this file comes to, if all of it is known. */
	text(path: string, term: Term): string | undefined {
		return typeof term === 'string' ? term : wholeText(this.value(path, term));
	}

	/** `given` is what the function around the term was called with. */
	value(path: string, term: Term, given?: Given): Constant {
		if (typeof term === 'string') return { kind: 'text', pieces: [term] };
		if (this.depth === 0) this.steps = 0;
		if (this.depth > MAX_DEPTH || this.steps++ > MAX_STEPS) return gapOf('text' in term ? term.text : '');
		this.depth++;
		const value = this.evaluate(path, term, given);
		this.depth--;
		const isLong = piecesOf(value).some((piece) => typeof piece === 'string' && piece.length > MAX_LENGTH);
		return isLong ? gapOf('') : value;
	}

	/** The arguments of a call. */
	argumentsOf(path: string, { values, named = [] }: CallTerm, given?: Given): Given {
		const entries = [...this.entriesOf(path, named, given)];
		return {
			values: values.map((value) => this.value(path, value, given)),
			named: new Map(entries.map(([key, get]) => [key, get()])),
		};
	}

	private evaluate(path: string, term: Exclude<Term, string>, given: Given | undefined): Constant {
		switch (term.kind) {
			case 'join':
				return textFrom(term.parts.map((part) => this.value(path, part, given)));
			case 'first': {
				const options = term.options.map((option) => this.value(path, option, given));
				// What a caller may give must stay open, for its own value to be put in.
				const known = options.find((one) => onlyGap(one)?.isParameter ?? (!onlyGap(one) && !isUnread(one)));
				// `id || 0` is some number, and not that one.
				const chosen = known ?? options.at(-1);
				return !chosen || /^\d$/.test(wholeText(chosen) ?? '') ? gapOf(term.text) : chosen;
			}
			case 'choice':
				return gapOf(term.text, { options: term.options.map((option) => this.value(path, option, given)) });
			case 'record': {
				let entries: ReadonlyMap<string, () => Constant> | undefined;
				return { ...term, entries: () => (entries ??= this.entriesOf(path, term.entries, given)) };
			}
			case 'function':
				return { ...term, call: (own) => this.value(path, term.result, { self: given?.self, ...own }) };
			case 'name':
				return this.named(path, term, given);
			case 'member':
				return this.member(path, term, this.value(path, term.of, given));
			case 'call':
				return this.called(path, term, given);
			case 'parameter': {
				if (!given) return gapOf(term.text, { type: term.type, isParameter: true });
				const value = given.named.get(term.text) ?? given.values[term.index];
				if (value) return value;
				return term.fallback === undefined
					? gapOf(term.text, { type: term.type, isAbsent: !given.isUnknown })
					: this.value(path, term.fallback);
			}
			case 'unknown':
				return gapOf(term.text, { type: term.type });
		}
	}

	private entriesOf(path: string, written: [string, Term][], given: Given | undefined) {
		const entries = new Map<string, () => Constant>();
		for (const [key, term] of written) {
			const spread = key === SPREAD ? this.value(path, term, given) : undefined;
			if (spread?.kind === 'record') for (const [inner, get] of spread.entries()) entries.set(inner, get);
			else entries.set(key, () => spread ?? this.value(path, term, given));
		}
		return entries;
	}

	private named(path: string, { name, imported, text }: Of<'name'>, given: Given | undefined): Constant {
		const { meaning } = name;
		const isThis = Array.isArray(meaning) && meaning[0] === 'this';
		if (isThis && given?.self?.kind === 'object') return given.self;
		const place = this.code.resolve(path, name);
		if (isThis) return place ? (this.declared(place) ?? { kind: 'object', type: place, text }) : gapOf(text);
		const entry = imported && this.importsOf(path).get(imported.specifier);
		const found =
			this.declared(place) ??
			(imported ? undefined : this.nearby(path, name, text, given)) ??
			this.importedConstant(path, text, imported);
		if (found) return found;
		if (place) return this.isType(place) ? { kind: 'object', type: place, text } : gapOf(text);
		if (entry?.path !== undefined) return gapOf(text);
		const first = imported && imported.name !== 'default' ? imported.name : text;
		return { kind: 'outside', module: imported?.specifier, steps: [{ name: first }], text };
	}

	/** A bare name may be a field of the class around it, of its bases or of a class around that. */
	private nearby(path: string, { owner }: Name, key: string, given: Given | undefined): Constant | undefined {
		const isExplicit = /^(python|typescript|javascript|go|vue|svelte)$/.test(
			this.code.files.get(path)?.language ?? '',
		);
		const type = this.code.resolve(path, { meaning: THIS, owner });
		const isInBody = this.code.files.get(path)?.symbols[owner]?.kind === 'class';
		const self = given?.self?.kind === 'object' ? given.self : undefined;
		for (
			let name = isExplicit && !isInBody ? '' : (type?.name ?? '');
			name;
			name = name.replace(/\.?[^.]*$/, '')
		) {
			const found = this.field({ path: type?.path ?? path, name }, key, self);
			if (found) return found;
		}
		return this.declared({ path, name: key });
	}

	/** What the linker has no symbol for: a default export, or a field that is imported by itself or with a wildcard. */
	private importedConstant(
		path: string,
		key: string,
		imported: Of<'name'>['imported'],
	): Constant | undefined {
		const home = imported && this.importsOf(path).get(imported.specifier)?.path;
		const exported = home === undefined ? undefined : this.declared({ path: home, name: 'default' });
		if (imported && exported)
			return imported.name === 'default' ? exported : entryOf(exported, imported.name);
		const file = this.code.files.get(path);
		if (!file || !/^(java|kotlin|csharp)$/.test(file.language)) return undefined;
		return findMap(file.imports, ({ specifier, path: from }) => {
			const type = /(\w+)(\.\*)?$/.exec(
				specifier.replace(new RegExp(`\\.${key.replace(/\W/g, '')}$`), ''),
			)?.[1];
			return from === undefined || !/^[A-Z]/.test(key)
				? undefined
				: this.declared({ path: from, name: `${type}.${key}` });
		});
	}

	private member(path: string, term: Of<'member'>, owner: Constant): Constant {
		const { key, text } = term;
		if (owner.kind === 'record')
			return entryOf(owner, key) ?? partOfGap(entryOf(owner, SPREAD) ?? gapOf('', { isAbsent: true }), text);
		if (owner.kind === 'text' && !onlyGap(owner))
			return /^(value|href|pathname)$/.test(key) ? owner : gapOf(text);
		const own = owner.kind === 'object' ? this.field(owner.type, key, owner) : undefined;
		if (own) return own;
		const [name, holder] = [nameOfTerm(term), nameOfTerm(term.of)];
		const place = name && this.code.resolve(path, name);
		const type = holder && this.code.resolve(path, { ...holder, meaning: ['value', holder.meaning] });
		const found = this.declared(place) ?? (type && this.field(type, key));
		if (found) return found;
		if (place && this.isType(place)) return { kind: 'object', type: place, text };
		if (owner.kind !== 'outside') return partOfGap(owner, text);
		const setting = owner.module === 'django.conf' ? this.djangoSetting(key) : undefined;
		return setting ?? { ...owner, steps: [...owner.steps, { name: key }], text };
	}

	private called(path: string, term: CallTerm, given: Given | undefined): Constant {
		const { callee, text } = term;
		const own = this.argumentsOf(path, term, given);
		const isMethod = typeof callee !== 'string' && callee.kind === 'member';
		const self = isMethod ? this.value(path, callee.of, given) : undefined;
		const result = isMethod && self ? textMethod(self, callee.key, own) : undefined;
		if (result) return result;
		const target = isMethod && self ? this.member(path, callee, self) : this.value(path, callee, given);
		if (target.kind === 'function') return target.call({ ...own, self });
		if (target.kind === 'object') {
			// In Go, a type of text is called to convert to it.
			const isConversion = this.code.symbol(target.type)?.kind === 'type' && own.values[0];
			return isConversion || { ...target, given: own, text };
		}
		if (target.kind !== 'outside') return addressFunction(onlyGap(target)?.text ?? '', own) ?? gapOf(text);
		const [last, before] = [target.steps.at(-1), target.steps.slice(0, -1)];
		const steps =
			last && !last.given
				? [...before, { ...last, given: own }]
				: [...target.steps, { name: '', given: own }];
		return textFunction(target.steps.map(({ name }) => name).join('.'), own) ?? { ...target, steps, text };
	}

	private field(
		type: Place,
		key: string,
		self?: Extract<Constant, { kind: 'object' }>,
	): Constant | undefined {
		const given = { values: [], named: new Map(), isUnknown: !self?.given, ...self?.given, self };
		return findMap(this.code.lineage(type), ({ path, name }) => {
			if (path === undefined) return undefined;
			const declared = this.code.symbol({ path, name })?.fields?.find((field) => field.name === key);
			const value = this.declared({ path, name: `${name}.${key}` }, given);
			const isProperty = /^get |property/.test(this.headOf({ path, name: `${name}.${key}` }));
			if (value?.kind === 'function' && isProperty) return value.call(given);
			return (value && !onlyGap(value)) || !declared?.type ? value : gapOf(key, { type: declared.type });
		});
	}

	private headOf(place: Place): string {
		const symbol = this.code.symbol(place);
		return symbol?.decorators?.join() ?? symbol?.signature.replace(/^(private|protected|public) /, '') ?? '';
	}

	private declared(place: Place | undefined, given?: Given): Constant | undefined {
		const term = place && this.tableOf(place.path).get(place.name);
		return place && term !== undefined ? this.value(place.path, term, given) : undefined;
	}

	private isType(place: Place): boolean {
		return /^(class|interface|struct|enum|type|namespace)$/.test(this.code.symbol(place)?.kind ?? '');
	}

	/** Which module holds the settings is said at run time, so all that have this one must agree. */
	djangoSetting(name: string): Constant | undefined {
		this.settingsFiles ??= [...this.tables.keys()].filter((path) => DJANGO_SETTINGS.test(path));
		const values = this.settingsFiles.flatMap((path) => this.declared({ path, name }) ?? []);
		return new Set(values.map((value) => itemsIn(value).map(textWithGaps).join())).size === 1
			? values[0]
			: undefined;
	}
}

function partOfGap(whole: Constant, text: string): Constant {
	const { isParameter, isAbsent } = onlyGap(whole) ?? {};
	return gapOf(text, { isParameter, isAbsent });
}

/** As `process.env.PORT` is, and unlike a client that a library made. */
function isUnread(value: Constant): boolean {
	return (
		value.kind === 'outside' &&
		(!value.module || !value.steps.some(({ given }) => given) || /env/i.test(value.text))
	);
}
