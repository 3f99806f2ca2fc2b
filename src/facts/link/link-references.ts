import type { ReferenceFacts } from '../facts';
import { isForm } from '../outline/expression';
import type { Use } from '../outline/outline';
import type { DeclarationSite, Unit } from './definitions';
import type { Evaluator } from './evaluator';
import { definitionOf, isSeen, sitesOf } from './link-calls';

/** The symbol that a name means, if that is certain. */
export function referencedBy(
	values: Evaluator,
	unit: Unit,
	[, owner, target]: Use,
): DeclarationSite | undefined {
	const value = values.ask(unit, owner, target);
	const definition = definitionOf(values, value);
	if (!definition || (value?.kind === 'named' && value.isGuess) || !isSeen(definition, unit))
		return undefined;
	// A field that holds a symbol does not name it, as a module's export does.
	if (
		isForm(target, 'member') &&
		target[2] !== definition.name &&
		values.ask(unit, owner, target[1])?.kind !== 'module'
	)
		return undefined;
	const [site] = sitesOf(value, definition, unit);
	if (site?.unit.locator !== unit.locator || site.symbol.meaning.isExtension) return undefined;
	return site.symbol.kind === 'namespace' && !site.symbol.meaning.isAlsoType ? undefined : site;
}

/** A file's references, one to a line and symbol. */
export class ReferenceList {
	private readonly found = new Map<string, ReferenceFacts>();

	constructor(private readonly unit: Unit) {}

	add([line, owner]: Use, { unit: { path }, symbol: target }: DeclarationSite): void {
		const from = this.unit.outline.symbols[owner];
		const { name } = target;
		if (from !== target)
			this.found.set(
				`${line} ${path} ${name}`,
				from ? { line, symbol: from.name, path, name } : { line, path, name },
			);
	}

	get all(): ReferenceFacts[] {
		return [...this.found.values()].sort((one, other) => one.line - other.line);
	}
}
