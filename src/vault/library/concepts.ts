import { folderOf, inside, nameOf } from '../../base/vault-path';
import type { VaultFiles } from '../../host/ports';
import type { ConceptUse } from '../../wiki/prose';
import { isBlank } from '../merge';
import { safeName } from '../note-names';
import { frontmatterOf } from '../note-text';
import { filesUnder, readNotes } from '../note-index';
import { readProperties, textsOf } from '../properties';
import { findTrailer } from '../trailer';
import { findConceptsFolder, isConceptPage } from './find-library';
import { registeredConcepts, REGISTRY } from './registry';
import { longHash } from '../../base/hash';

export interface Concept {
	slug: string;
	name: string;
	category: string;
	aliases: string[];
	path: string;
	/** Null for one whose page is not written yet. */
	text: string | null;
}

function slugOf(name: string): string {
	return safeName(
		name
			.toLowerCase()
			.replace(/['’]/g, '')
			.replace(/[^\p{L}\p{N}+]+/gu, '-')
			.replace(/^-|-$/g, ''),
	);
}

/** The same for every spelling of one name. */
function keyOf(name: string): string {
	const words =
		name
			.normalize('NFKC')
			.toLowerCase()
			.match(/[\p{L}\p{N}+]+/gu) ?? [];
	const core = words.filter((word) => !['the', 'a', 'pattern', 'principle'].includes(word));
	return (core.length > 0 ? core : words).join('').replace(/(?<=[^s])s$/, '');
}

/** The vault's concepts, shared by all its wikis. */
export class Concepts {
	readonly all: Concept[] = [];
	/** Of the pages and the registry, as they were last read. */
	hash = '';
	private readonly byKey = new Map<string, Concept>();

	private constructor(
		private readonly vault: VaultFiles,
		/** The concepts' own folder. */
		readonly folder: string,
	) {}

	static async of(vault: VaultFiles, wikis: string, pace: () => Promise<void>): Promise<Concepts> {
		const concepts = new Concepts(vault, await findConceptsFolder(vault, wikis));
		await concepts.read(pace);
		return concepts;
	}

	/** Takes in the pages that the vault has now. */
	async read(pace: () => Promise<void>): Promise<void> {
		const { vault, folder } = this;
		const registered = registeredConcepts(await vault.read(inside(folder, REGISTRY)));
		const files = (await filesUnder(vault, folder)).filter((file) => !nameOf(file).startsWith('_'));
		const known = new Map(this.all.map((concept) => [concept.path, concept]));
		for (const { path, text } of await readNotes(vault, files)) {
			// It throws for a newer version's page, which a run would otherwise meet only after writing.
			const written = findTrailer(text, path)?.trailer.path ?? path;
			const isCopy = written !== path && files.includes(written);
			if (isCopy || isBlank(text) || (folderOf(path) !== folder && !isConceptPage(text, path))) continue;
			const slug = nameOf(path).replace(/\.md$/, '');
			const properties = readProperties(frontmatterOf(text));
			const [name = slug] = textsOf(properties?.concept);
			const [category = registered.get(slug)?.category ?? 'pattern'] = textsOf(properties?.category);
			const aliases = [...textsOf(properties?.aliases), ...(registered.get(slug)?.aliases ?? [])];
			const concept = known.get(path);
			if (concept) concept.text = text;
			else this.add({ slug, name, category, aliases, path, text });
			await pace();
		}
		for (const [slug, { category = 'pattern', aliases }] of registered) {
			if (!this.byKey.has(keyOf(slug)) && safeName(slug) === slug)
				this.add(this.unwritten(slug, slug, category, aliases));
		}
		this.hash = longHash(JSON.stringify(this.all));
	}

	/** The concept that a project's use of one means: a known one by any of its names, or else a new one. */
	match({ name, category, aliases }: ConceptUse): Concept {
		const known = [name, ...aliases]
			.map((spelling) => this.byKey.get(keyOf(spelling)))
			.find((found) => found);
		return known ?? this.add(this.unwritten(slugOf(name), name, category, aliases));
	}

	private unwritten(slug: string, name: string, category: string, aliases: string[]): Concept {
		return { slug, name, category, aliases, path: inside(this.folder, `${slug}.md`), text: null };
	}

	private add(concept: Concept): Concept {
		this.all.push(concept);
		for (const alias of concept.aliases) {
			if (!this.byKey.has(keyOf(alias))) this.byKey.set(keyOf(alias), concept);
		}
		for (const name of [concept.name, concept.slug]) this.byKey.set(keyOf(name), concept);
		return concept;
	}
}
