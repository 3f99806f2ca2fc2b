import type { VaultFiles } from '../../host/ports';
import { findConceptsFolder, findIndex } from '../../vault/library/find-library';
import { syncLibrary } from '../../vault/library/sync';
import { isLocked } from '../../vault/merge';
import { NoteIndex, readNotes } from '../../vault/note-index';
import { findTrailer } from '../../vault/trailer';
import { VaultWriter } from '../../vault/vault-writer';
import type { WikiFinding } from '../../wiki/finding';
import type { CheckContext } from './check-context';
import { copyFindings } from './copy-findings';
import { readText } from './text-findings';

const MAX_LINES = 3;

/** What the wikis share is right if bringing it into step would change nothing. */
export async function libraryFindings(context: CheckContext): Promise<WikiFinding[]> {
	const {
		workspace: { host, vault, folder },
		pace,
	} = context;
	const changed = new Map<string, string>();
	const dryRun = dryRunVault(vault, changed);
	// A dead link is a finding of its own.
	const options = { at: new Date(host.clock.now()), strictly: true, leavesLinks: true };
	await syncLibrary({ vault: dryRun, folder, writer: new VaultWriter(dryRun), pace }, options);
	const findings: WikiFinding[] = [];
	for (const [path, text] of changed) {
		const said = difference(await vault.read(path), text);
		if (said) findings.push({ kind: 'library', note: path, text: said });
	}

	const concepts = await NoteIndex.of(vault, await findConceptsFolder(vault, folder), pace);
	findings.push(...copyFindings(concepts));
	const pages = concepts.paths.filter(
		(path) => !concepts.ownership.copies.some((copy) => copy.path === path),
	);
	for (const { path, text } of await readNotes(vault, [await findIndex(vault, folder), ...pages])) {
		// A page that another tool or the user began is theirs, with its faults.
		const isOurs = Object.keys(findTrailer(text, path)?.trailer.props ?? {}).includes('type');
		if (isOurs && !isLocked(text)) findings.push(...(await readText(text, path, context)).findings);
		await pace();
	}
	return findings;
}

/** The vault, with what is written to it going to `changed` instead. */
function dryRunVault(vault: VaultFiles, changed: Map<string, string>): VaultFiles {
	const read = async (path: string) => changed.get(path) ?? (await vault.read(path));
	const refuse = () => Promise.reject(new Error('Syncing the library moves and removes nothing'));
	return {
		root: vault.root,
		read,
		list: (path) => vault.list(path),
		async update(path, change) {
			const next = change(await read(path));
			if (next !== null) changed.set(path, next);
		},
		move: refuse,
		trash: refuse,
		remove: refuse,
	};
}

/** Undefined where only spacing or the trailer differs. */
function difference(now: string | null, right: string): string | undefined {
	if (now === null) return 'It is missing.';
	const [has, wants] = [now, right].map((text) =>
		text
			.split('\n')
			.filter((line) => line.trim() !== '' && !line.startsWith('<!-- codebase-wiki '))
			.map((line) => line.trim()),
	) as [string[], string[]];
	const said = (label: string, lines: string[], others: string[]) => {
		const left = [...others];
		const own = lines.filter((line) => !left.includes(line) || !left.splice(left.indexOf(line), 1));
		const shown = own.slice(0, MAX_LINES).map((line) => `“${line.slice(0, 160)}”`);
		return own.length > 0 ? `${label} ${shown.join(', ')}${own.length > MAX_LINES ? ' and more' : ''}.` : [];
	};
	const sentences = [said('It should not say', has, wants), said('It should say', wants, has)].flat();
	return (
		sentences.join(' ') || (has.join('\n') === wants.join('\n') ? undefined : 'A line is at the wrong place.')
	);
}
