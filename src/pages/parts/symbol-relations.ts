import { unique } from '../../base/collections';
import type { CallSite, Codebase, Implementation } from '../../codebase/codebase';
import { fileId, symbolId } from '../../codebase/ids';
import { isCallable, isWithin } from '../../codebase/symbols';
import type { FileFacts, SymbolFacts } from '../../facts/facts';
import { type Block, code, type Inline, reference, series, table } from '../../render/document';
import { labelled, references } from '../sections';

const MAX_LISTED = 40;
const MAX_IN_ROW = 8;
const MAX_ROWS = 30;

/** What a symbol extends, implements or overrides, and what does so to it. */
export function inheritanceLists(file: FileFacts, symbol: SymbolFacts, codebase: Codebase): Inline[][] {
	const { above, below } = relativesOf(file, symbol, codebase);
	const isImplemented = isContract({ path: file.path, name: symbol.name }, codebase);
	const implemented = isImplemented ? [] : above.filter((one) => isContract(one, codebase));
	const extended = above.filter((one) => !implemented.includes(one));
	const outside = (symbol.bases ?? []).flatMap(({ name, path }) => (path ? [] : code(name)));
	const [extending, implementing] = [false, true].map((wanted) =>
		below.filter((one) => (isImplemented && !isContract(one, codebase)) === wanted),
	);
	const isMember = isCallable(symbol) && !symbol.bases && symbol.name.includes('.');
	return [
		...labelled(isMember ? 'Overrides' : 'Extends', series([...extended.map(link), ...outside], MAX_LISTED)),
		...withPossible('Implements', 'May implement', implemented),
		...withPossible('Implemented by', 'May be implemented by', implementing ?? []),
		...withPossible(isMember ? 'Overridden by' : 'Extended by', 'May be extended by', extending ?? []),
	];
}

/** Where a symbol may be called from, and where it is named. Its members, and what other lists name, do not count. */
export function useLists(file: FileFacts, symbol: SymbolFacts, codebase: Codebase): Inline[][] {
	const [{ path }, { name }] = [file, symbol];
	const others = (sites: readonly CallSite[]) =>
		unique(sites.filter((site) => site.path !== path || !isWithin(site.caller ?? '', name)).map(idOf));
	const below = relativesOf(file, symbol, codebase).below.map((one) => symbolId(one.path, one.name));
	const listed = new Set([...below, ...others(codebase.callSites(path, name))]);
	const mayCall = others(codebase.possibleCallSites(path, name)).filter((id) => !listed.has(id));
	const naming = others(codebase.referenceSites(path, name)).filter(
		(id) => !listed.has(id) && !mayCall.includes(id),
	);
	return [
		...labelled('May be called by', references(mayCall, MAX_LISTED)),
		...labelled('Used in', references(naming, MAX_LISTED)),
	];
}

/** For a file's note: its types that others implement or extend, and those that implement others. */
export function implementationTable(file: FileFacts, codebase: Codebase): Block[] {
	const rows = file.symbols.flatMap((symbol) => {
		if (isCallable(symbol) && symbol.name.includes('.')) return [];
		const { above, below } = relativesOf(file, symbol, codebase);
		const cells = [above, below].map((some) =>
			series(some.filter(({ possible }) => !possible).map(link), MAX_IN_ROW),
		);
		return cells.some((cell) => cell.length > 0)
			? [[[link({ path: file.path, name: symbol.name })], ...cells]]
			: [];
	});
	return table(['Type', 'Extends or implements', 'Extended or implemented by'], rows.slice(0, MAX_ROWS));
}

/** The bases are added since a Go struct only embeds its own, and implements none of them by that. */
function relativesOf({ path }: FileFacts, { name, bases = [] }: SymbolFacts, codebase: Codebase) {
	const once = (all: Implementation[]) => [
		...new Map(all.map((one) => [symbolId(one.path, one.name), one])).values(),
	];
	const subtypes = codebase
		.subtypesOf(path, name)
		.map(({ file, symbol }) => ({ path: file.path, name: symbol.name }));
	const written = bases.flatMap((base) => (base.path ? { path: base.path, name: base.name } : []));
	return {
		above: once([...written, ...codebase.declarationsOf(path, name)]).filter((one) =>
			codebase.file(one.path),
		),
		below: once([...subtypes, ...codebase.implementationsOf(path, name)]),
	};
}

/** An interface or a trait, or a member of one. */
function isContract({ path, name }: Implementation, codebase: Codebase): boolean {
	const file = codebase.file(path);
	const own = file && codebase.symbol(file, name);
	const type =
		file && own?.kind === 'method' ? codebase.symbol(file, name.slice(0, name.lastIndexOf('.'))) : own;
	if (type?.kind === 'class')
		return type.bases?.some((base) => !base.path && base.name.endsWith('Protocol')) ?? false;
	return (
		type?.kind === 'interface' ||
		type?.kind === 'trait' ||
		(type?.kind === 'type' && file?.language === 'typescript')
	);
}

function withPossible(label: string, possibleLabel: string, all: Implementation[]): Inline[][] {
	const listed = (wanted: boolean) =>
		series(all.filter(({ possible = false }) => possible === wanted).map(link), MAX_LISTED);
	return [...labelled(label, listed(false)), ...labelled(possibleLabel, listed(true))];
}

const link = ({ path, name }: Implementation) => reference(symbolId(path, name));
const idOf = ({ path, caller }: CallSite) => (caller ? symbolId(path, caller) : fileId(path));
