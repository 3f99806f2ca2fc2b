import { sortBy } from '../../base/collections';
import type { ImportFacts } from '../facts';
import type { Expression } from '../outline/expression';
import type { OutlineImport } from '../outline/outline';
import { likeliestSites, type DeclarationSite, type Definition, type Unit } from './definitions';
import type { Evaluator } from './evaluator';
import type { Program } from './program';
import type { Value } from './value';

/** A symbol of another file that a file names. */
export interface UsedSymbol {
	definition: Definition;
	/** Where only some of its places are meant. */
	sites?: DeclarationSite[];
	line: number;
	/** It was mentioned, not only called, so it counts even where no import reaches it. */
	isMention: boolean;
}

export function linkImports(
	unit: Unit,
	used: UsedSymbol[],
	program: Program,
	values: Evaluator,
): ImportFacts[] {
	const members = membersUsed(unit);
	const facts = unit.outline.imports.flatMap((entry, index) => {
		if (entry.isHidden) return [];
		const target = values.ask(unit, -1, ['import', index]);
		const located = unit.located[index];
		const bare: ImportFacts = { specifier: entry.specifier, line: entry.line, names: entry.names };
		if (entry.typeOnly) bare.typeOnly = true;
		if (entry.deferred) bare.deferred = true;
		if (entry.passesOn) bare.passesOn = true;
		const outside = { ...bare, package: located?.package, ...(located?.builtIn && { builtIn: true }) };
		// A name that a module of this source passes on may be a package's.
		if (target?.kind === 'outside') {
			const taken = located?.builtIn ? undefined : members.get(index);
			return { ...outside, package: target.package, ...(taken && { members: [...taken] }) };
		}
		if (isOwnSymbol(target, unit)) return [];
		const reached = target ? reachedFiles(unit, entry, target, used, program, values) : [];
		// A namespace may be both a library's and added to here.
		if (reached.length === 0 && located?.space !== undefined && located.package) return outside;
		return reached.length === 0 ? bare : reached.map((file) => ({ ...bare, ...file }));
	});
	const imported = new Set(facts.flatMap(({ path, declaredIn = [] }) => [path, ...declaredIn]));
	const mentioned = used.filter(({ isMention }) => isMention);
	for (const { path, names, line } of byFile(unit, mentioned)) {
		if (!imported.has(path)) facts.push({ specifier: names[0] ?? '', line, names, path, implicit: true });
	}
	return facts;
}

/** Kotlin and Rust import a file's own nested names, to shorten them. */
function isOwnSymbol(target: Value | undefined, from: Unit): boolean {
	if (target?.kind !== 'named' || !target.definition.isType) return false;
	return likeliestSites(target.definition, from)[0]?.unit === from;
}

type ImportTarget = Pick<ImportFacts, 'path' | 'names' | 'declaredIn'>;

function reachedFiles(
	unit: Unit,
	entry: OutlineImport,
	target: Value,
	used: UsedSymbol[],
	program: Program,
	values: Evaluator,
): ImportTarget[] {
	if (target.kind === 'module') return throughModule(unit, entry, target, program, values);
	if (target.kind !== 'named') return [];
	const { definition } = target;
	const isPackage = definition.sites.every(({ symbol }) => symbol.kind === 'namespace');
	const listed = entry.names.flatMap((name) => definition.members?.get(name) ?? []);
	const usedAs = (one: Definition) => {
		const found = used.filter((use) => use.definition === one);
		return found.length > 0 ? found : [{ definition: one, line: entry.line }];
	};
	const uses = isPackage
		? [...listed.flatMap(usedAs), ...used.filter((use) => use.definition.parent === definition)]
		: usedAs(definition);
	return byFile(unit, uses).map(({ path, names }) => ({ path, names }));
}

function throughModule(
	unit: Unit,
	entry: OutlineImport,
	module: Value & { kind: 'module' },
	program: Program,
	values: Evaluator,
): ImportTarget[] {
	const submodules: ImportTarget[] = [];
	const names: string[] = [];
	const declaredIn = new Set<string>();
	for (const name of entry.names) {
		const value = values.member(module, name);
		if (value?.kind === 'module' && value.path === unit.locator.submodule?.(module.path, name)) {
			if (program.isFile(value.path)) submodules.push({ path: value.path, names: [] });
			continue;
		}
		names.push(name);
		const path = value?.kind === 'named' ? likeliestSites(value.definition, unit)[0]?.unit.path : undefined;
		if (path !== undefined) declaredIn.add(path);
		else if (value?.kind === 'module' && program.isFile(value.path)) declaredIn.add(value.path);
	}
	declaredIn.delete(module.path);
	if (!program.isFile(module.path) || (names.length === 0 && submodules.length > 0)) return submodules;
	return [
		{ path: module.path, names, ...(declaredIn.size > 0 && { declaredIn: [...declaredIn].sort() }) },
		...submodules,
	];
}

function byFile(unit: Unit, uses: Omit<UsedSymbol, 'isMention'>[]) {
	const files = new Map<string, { path: string; names: string[]; line: number }>();
	for (const { definition, sites = definition.sites, line } of uses) {
		const site = likeliestSites({ sites }, unit)[0];
		if (
			!site ||
			site.unit === unit ||
			(site.symbol.kind === 'namespace' && !site.symbol.meaning.isAlsoType) ||
			site.symbol.meaning.isExtension
		)
			continue;
		const file = files.get(site.unit.path) ?? { path: site.unit.path, names: [], line };
		if (!file.names.includes(definition.name)) file.names.push(definition.name);
		files.set(file.path, file);
	}
	return sortBy(files.values(), ({ path }) => path);
}

/** By the index of the import: the members that a file calls or mentions on the module itself, as `gorm.Open`. */
function membersUsed({ outline, bindings }: Unit): Map<number, Set<string>> {
	const found = new Map<number, Set<string>>();
	for (const [, , target] of [...outline.calls, ...outline.mentions]) {
		if (!Array.isArray(target) || target[0] !== 'member' || typeof target[1] !== 'string') continue;
		const index = importIn(bindings.get(target[1]));
		if (index !== undefined)
			found.set(index, (found.get(index) ?? new Set()).add(`${target[1]}.${target[2]}`));
	}
	return found;
}

function importIn(binding: Expression | undefined): number | undefined {
	if (!Array.isArray(binding)) return undefined;
	if (binding[0] === 'import') return binding[1];
	return binding[0] === 'member' && binding[2] === 'default' ? importIn(binding[1]) : undefined;
}
