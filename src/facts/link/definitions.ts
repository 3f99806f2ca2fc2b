import type { SymbolKind } from '../facts';
import type { Language, Located, Locator, OutlinedFile } from '../languages/language';
import type { Expression } from '../outline/expression';
import { isType, type OutlineSymbol } from '../outline/outline';

export interface ParsedFile extends OutlinedFile {
	isTest: boolean;
	language: Language;
}

/** A file, ready for linking. */
export interface Unit extends ParsedFile {
	locator: Locator;
	/** Where its top-level code stands: its space, or its namespace there. */
	top: Definition;
	/** Holds the symbols that only this file sees. */
	own: Definition;
	/** By the index of the symbol. */
	definitions: Definition[];
	/** By the index of the import. */
	located: (Located | undefined)[];
	bindings: Map<string, Expression>;
	exports: Map<string, Expression>;
}

export interface DeclarationSite {
	unit: Unit;
	symbol: OutlineSymbol;
}

/** A base, and the place where it is named. */
export interface AddedBase {
	unit: Unit;
	scope: Definition;
	base: Expression;
	written?: string;
	isSupertype?: boolean;
}

/** A name in a space, with every place that declares it. A space or a package has no such place. */
export class Definition {
	readonly sites: DeclarationSite[] = [];
	members: Map<string, Definition> | undefined;
	/** A namespace or package, whose names the code inside it sees. */
	isNamespace = false;
	/** The type that it was added to from outside, which is then what `this` means in it. */
	host: Definition | undefined;
	addedBases: AddedBase[] | undefined;

	constructor(
		readonly name: string,
		readonly parent?: Definition,
	) {}

	get isType(): boolean {
		return this.sites.some(({ symbol }) => isType(symbol));
	}

	get kind(): SymbolKind | undefined {
		return this.sites[0]?.symbol.kind;
	}

	/** It declares members for others to implement. */
	get isInterface(): boolean {
		const symbol = this.sites[0]?.symbol;
		return symbol?.meaning.structural !== undefined || /^(interface|trait)$/.test(symbol?.kind ?? '');
	}

	get isVariable(): boolean {
		return this.kind === 'variable' || this.kind === 'constant';
	}

	/** It only holds members that are added to a type from elsewhere, so it must not hide that type. */
	get isPlaceholder(): boolean {
		if (this.sites.length > 0 || this.isNamespace) return false;
		const [first] = this.members?.values() ?? [];
		return (
			first !== undefined && (first.sites[0]?.symbol.meaning.memberOf !== undefined || first.isPlaceholder)
		);
	}

	/** The member that code inside it means by a name. */
	declared(name: string): Definition | undefined {
		const member = this.members?.get(name);
		return member?.isPlaceholder ? undefined : member;
	}

	/** The type that it is, or is a member of. */
	get enclosingType(): Definition | undefined {
		return this.host ?? (this.isType ? this : this.parent?.enclosingType);
	}

	/** By a name joined by dots. */
	find(name: string | undefined): Definition | undefined {
		if (!name) return this;
		return name.split('.').reduce<Definition | undefined>((at, part) => at?.members?.get(part), this);
	}

	/** As `find`, making what is missing. */
	findOrCreate(name: string | undefined): Definition {
		return name ? name.split('.').reduce<Definition>((at, part) => at.child(part), this) : this;
	}

	private child(name: string): Definition {
		const child = this.members?.get(name) ?? new Definition(name, this);
		(this.members ??= new Map()).set(name, child);
		return child;
	}
}

/** The places that code in `from` most likely means. More than one is a tie, as between platforms. */
export function likeliestSites({ sites }: { sites: DeclarationSite[] }, from: Unit): DeclarationSite[] {
	if (sites.length < 2) return sites;
	const scores = sites.map(({ unit, symbol }) => {
		const nearness = unit === from ? 999 : sharedFolders(unit.path, from.path);
		return (symbol.meaning.isForward ? 0 : 4000) + (unit.isTest && !from.isTest ? 0 : 2000) + nearness;
	});
	const best = scores.reduce((most, score) => Math.max(most, score));
	return sites.filter((_, index) => scores[index] === best);
}

function sharedFolders(one: string, other: string): number {
	let shared = 0;
	for (let at = 0; at < one.length && one[at] === other[at]; at++) if (one[at] === '/') shared++;
	return shared;
}
