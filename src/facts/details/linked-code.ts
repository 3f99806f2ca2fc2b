import { memoize } from '../../base/memoize';
import type { FileFacts, SymbolFacts } from '../facts';
import type { Linker } from '../link/linker';
import type { Expression } from '../outline/expression';
import { Constants } from './code/constants';
import { ownersByLine } from './code/parsed-file';
import type { ConstantTable } from './code/term';

export interface Place {
	path: string;
	name: string;
}

const MAX_ANCESTORS = 30;

/** The linked files, as details look things up in them. */
export class LinkedCode {
	readonly files: ReadonlyMap<string, FileFacts>;
	readonly constants: Constants;
	private readonly symbolsIn = memoize(
		(path) => new Map(this.files.get(path)?.symbols.map((one) => [one.name, one])),
	);

	private readonly ownersIn = memoize((path) =>
		ownersByLine(this.files.get(path)?.symbols ?? [], this.files.get(path)?.lines ?? 0),
	);

	constructor(
		files: FileFacts[],
		private readonly names: Pick<Linker, 'resolve'>,
		constants: ReadonlyMap<string, ConstantTable>,
	) {
		this.constants = new Constants(constants, this);
		this.files = new Map(files.map((file) => [file.path, file]));
	}

	resolve(path: string, { meaning, owner }: { meaning: Expression; owner: number }): Place | undefined {
		return this.names.resolve(path, meaning, owner);
	}

	symbol(place: { path?: string; name: string } | undefined): SymbolFacts | undefined {
		return place?.path === undefined ? undefined : this.symbolsIn(place.path).get(place.name);
	}

	/** The name of the innermost symbol around a line. */
	symbolAt(path: string, line: number): string | undefined {
		return this.files.get(path)?.symbols[this.ownersIn(path)[line] ?? -1]?.name;
	}

	/** A type and then its bases, the nearest first. Those from outside have no path. */
	lineage(type: Place): { path?: string; name: string }[] {
		const line: { path?: string; name: string }[] = [type];
		for (const one of line) {
			for (const base of line.length < MAX_ANCESTORS ? (this.symbol(one)?.bases ?? []) : []) {
				if (!line.some(({ path, name }) => path === base.path && name === base.name)) line.push(base);
			}
		}
		return line;
	}

	/** A type's member, its own or inherited. */
	member(type: Place, name: string): Place | undefined {
		const places = this.lineage(type).flatMap(({ path, name: owner }) =>
			path ? { path, name: `${owner}.${name}` } : [],
		);
		return places.find((place) => this.symbol(place));
	}

	/** The initial value of a type's field, its own or inherited. */
	fieldValue(type: Place, name: string): string | undefined {
		const fields = this.lineage(type).flatMap((one) => this.symbol(one)?.fields ?? []);
		return fields.find((field) => field.name === name)?.value;
	}
}
