import { isWithin } from '../../base/vault-path';
import { Targets } from '../../codebase/targets';
import type { Project } from '../../run/project';
import { readNotes } from '../../vault/note-index';
import { ownText } from '../../vault/own-text';
import { type Citation, citationsIn, versionOf } from '../../wiki/citation';
import type { WikiFinding } from '../../wiki/finding';
import type { CheckContext } from './check-context';

/** Each citation in the vault, with the note that has it. Read once for all wikis. */
export async function readCitations({
	workspace,
	paths,
	pace,
}: CheckContext): Promise<(Citation & { path: string })[]> {
	const found = [];
	for (const { path, text } of await readNotes(workspace.vault, [...paths])) {
		if (text.includes(']] (`'))
			found.push(...citationsIn(ownText(text, path)).map((one) => ({ ...one, path })));
		await pace();
	}
	return found;
}

/** Where the user's own words cite code of this wiki that has changed or gone. */
export async function citationFindings(
	citations: (Citation & { path: string })[],
	{ folder, wiki }: Project,
	{ resolver, pace }: CheckContext,
): Promise<WikiFinding[]> {
	const own = citations.filter(
		({ note, path, id }) => /[#:./]/.test(id) && isWithin(resolver.resolve(note, path) ?? note, folder),
	);
	if (own.length === 0) return [];
	const targets = await Targets.of(wiki.codebase, pace);
	return own.flatMap(({ path, id, version }): WikiFinding | [] => {
		const place = wiki.codebase.place(id);
		const finding = (text: string) => ({ kind: 'citation', note: path, text, repair: 'none' }) as const;
		if (place)
			return version && version !== versionOf(place) ? finding(`${id} has changed since you cited it.`) : [];
		// With no version, only an id's own form tells it from a remark in brackets.
		if (targets.get(id) ?? !(version ?? /#|^(route|table|setting):/.test(id))) return [];
		const [moved] = targets.named(id.replace(/^.*[#/]/, ''));
		return finding(`${id} is gone${moved ? `; it may now be ${moved.id}` : ''}.`);
	});
}
