import type { Located, Locator, OutlinedFile, Sources } from '../languages/language';
import type { OutlineImport } from '../outline/outline';
import { Definition, type ParsedFile, type Unit } from './definitions';

/** Every parsed file, with its symbols entered in their spaces and its imports located. */
export class Program {
	readonly units = new Map<string, Unit>();
	readonly spaces = new Map<string, Definition>();

	/** `sourcePaths` has the files that are not parsed, too. */
	constructor(private readonly sourcePaths: ReadonlySet<string>) {}

	isFile(path: string): boolean {
		return this.sourcePaths.has(path);
	}

	async add(files: ParsedFile[], sources: Omit<Sources, 'files'>, pace: () => Promise<void>): Promise<void> {
		for (const makeLocator of new Set(files.map(({ language }) => language.locator))) {
			const family = files.filter(({ language }) => language.locator === makeLocator);
			const locator = await makeLocator({ ...sources, files: family });
			for (const file of family) {
				this.units.set(
					file.path,
					this.enter({ ...file, outline: locator.complete?.(file) ?? file.outline }, locator),
				);
				await pace();
			}
		}
	}

	private enter(file: ParsedFile, locator: Locator): Unit {
		const { outline } = file;
		const space = this.space(locator.spaceOf?.(file) ?? file.path);
		const top = namespaceIn(space, outline.namespace);
		const unit: Unit = {
			...file,
			locator,
			top,
			own: new Definition('', top),
			definitions: [],
			located: outline.imports.map((entry) => locate(locator, entry, file)),
			bindings: new Map([...outline.bindings].reverse()),
			exports: new Map(outline.exports),
		};
		for (const [index, located] of unit.located.entries()) {
			if (located?.boundAs) unit.bindings.set(located.boundAs, ['import', index]);
		}
		const unnamed = new Definition('', top);
		for (const symbol of outline.symbols) {
			const { isFileLocal, isUnnamed, namespace } = symbol.meaning;
			const [outermost = ''] = symbol.name.split('.', 1);
			let home = namespaceIn(space, namespace);
			if (isFileLocal || unit.own.members?.has(outermost)) home = unit.own;
			if (isUnnamed || unnamed.members?.has(outermost)) home = unnamed;
			const definition = home.findOrCreate(symbol.name);
			if (symbol.kind === 'namespace') definition.isNamespace = true;
			definition.addSite({ unit, symbol });
			unit.definitions.push(definition);
		}
		return unit;
	}

	private space(key: string): Definition {
		const space = this.spaces.get(key) ?? new Definition('');
		this.spaces.set(key, space);
		return space;
	}
}

/** macOS may keep a name with its accents apart, where code has them joined. */
function locate(locator: Locator, entry: OutlineImport, from: OutlinedFile): Located | undefined {
	const located = locator.locate(entry, from);
	const specifier = located?.path === undefined ? entry.specifier.normalize('NFD') : entry.specifier;
	const apart = specifier === entry.specifier ? undefined : locator.locate({ ...entry, specifier }, from);
	return apart?.path === undefined ? located : apart;
}

function namespaceIn(space: Definition, name: string | undefined): Definition {
	const namespace = space.findOrCreate(name);
	for (let at: Definition | undefined = namespace; at && !at.isNamespace; at = at.parent)
		at.isNamespace = true;
	return namespace;
}
