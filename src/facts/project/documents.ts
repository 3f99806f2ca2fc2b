import { basename, dirname } from 'pathe';
import { groupBy, rankBy, unique } from '../../base/collections';
import { patternsOf } from '../../source/ignore-rules';
import type { Snapshot } from '../../source/snapshot';
import { readText } from '../../source/text';

/** What a project's authors wrote about it, apart from the code. */
export interface ProjectDocument {
	path: string;
	/** `design` is an architecture note or a decision record, and `guide` says how to build it or contribute. */
	kind: 'readme' | 'design' | 'guide';
	/** With secrets masked, and cut at `MAX_LENGTH`. */
	text: string;
	/** The source files that it names. */
	mentions: string[];
}

/** Source files that `.gitattributes` marks for GitHub's language statistics. */
export interface MarkedFile {
	path: string;
	as: 'vendored' | 'generated' | 'documentation';
}

const MAX_DOCUMENTS = 300;
const MAX_LENGTH = 40_000;
const PROSE = /\.(mdx?|markdown|rst|adoc|txt)$|(^|\/)[A-Z]+$/;
const KINDS = [
	['design', /(^|\/)(architecture|design|internals?|decisions?|adrs?)([-_./]|$)/i],
	['readme', /(^|\/)readme(\.\w+)?$/i],
	[
		'guide',
		/(^|\/)(contributing|develop(ment|ing)?|hacking|build(ing)?|install|setup[\w-]*|getting[-_]started|testing)(\.\w+)?$/i,
	],
] as const;
const FILE_NAME = /[\w@.+/-]+/g;

/** The shallowest first. */
export async function readDocuments(
	snapshot: Snapshot,
	sources: string[],
	pace: () => Promise<void>,
): Promise<ProjectDocument[]> {
	const byName = groupBy(sources, (path) => basename(path));
	const named = (word: string) => {
		const ending = `/${word.replace(/\.$/, '').replace(/^.*\/blob\/[^/]+\/|^(\.*\/)+/, '')}`;
		const found = byName.get(basename(ending))?.filter((path) => `/${path}`.endsWith(ending)) ?? [];
		return found.length === 1 && ending.includes('.') ? found : [];
	};
	const found = snapshot.files.flatMap(({ path }) => {
		const [kind] = (PROSE.test(path) && KINDS.find(([, name]) => name.test(path))) || [];
		return kind ? { path, kind } : [];
	});
	const documents: ProjectDocument[] = [];
	for (const { path, kind } of rankBy(found, (own) => -own.path.split('/').length).slice(0, MAX_DOCUMENTS)) {
		const text = (await readText(snapshot, path).catch(() => null))?.slice(0, MAX_LENGTH);
		if (text)
			documents.push({
				path,
				kind,
				text,
				mentions: unique(unique(text.match(FILE_NAME) ?? []).flatMap(named)),
			});
		await pace();
	}
	return documents;
}

export async function readMarkedFiles(snapshot: Snapshot, sources: string[]): Promise<MarkedFile[]> {
	const marked: MarkedFile[] = [];
	for (const { path: file } of snapshot.files.filter(({ path }) => basename(path) === '.gitattributes')) {
		const lines = (await readText(snapshot, file).catch(() => null))?.split('\n') ?? [];
		const folder = file.includes('/') ? `${dirname(file)}/` : '';
		for (const as of ['vendored', 'generated', 'documentation'] as const) {
			const patterns = lines.flatMap((line) => {
				const [pattern = '', ...attributes] = line.trim().split(/\s+/);
				const has = (...forms: string[]) => forms.some((form) => attributes.includes(form));
				if (has(`-linguist-${as}`, `linguist-${as}=false`)) return `!${pattern}`;
				return has(`linguist-${as}`, `linguist-${as}=true`) ? pattern : [];
			});
			const rules = patternsOf(patterns);
			for (const path of patterns.length > 0 ? sources : [])
				if (path.startsWith(folder) && rules.ignores(path.slice(folder.length))) marked.push({ path, as });
		}
	}
	return marked;
}
