import { unique } from '../base/collections';
import { Failure } from '../base/failure';
import { nameOf } from '../base/vault-path';
import { readCode } from '../facts/read-code';
import { pacer } from '../host/pacer';
import { shortened } from '../plan/source-changes';
import type { Snapshot } from '../source/snapshot';
import { NoteIndex } from '../vault/note-index';
import { safeName } from '../vault/note-names';
import type { Workspace } from '../vault/workspace';
import { recordedIn } from './changes';
import { pathOfSource, rememberSource, SourceUnknown } from './local-sources';
import type { PrepareOptions } from './request';

interface LocalSource {
	workspace: Workspace;
	wiki: string;
	id: string;
	open: (path: string) => Promise<Snapshot>;
}

/** At `given`, or where it was last. If it is not there, the user is asked. */
export async function openLocalSource(
	{ workspace, wiki, id, open }: LocalSource,
	given: string | undefined,
	{ askSourceFolder }: PrepareOptions,
): Promise<Snapshot> {
	const { host } = workspace;
	const openFolder = async (path: string) => {
		const snapshot = await open(path);
		if (snapshot.origin.type === 'folder') return { snapshot, path: snapshot.origin.path };
		throw new SourceUnknown(`${nameOf(wiki)} is made from a local folder; give a folder, not an address.`);
	};
	const known = given ?? (await pathOfSource(host, id));
	if (known !== undefined && (given || (await host.disk.stat(known))))
		return (await openFolder(known)).snapshot;

	const cause = known === undefined ? 'has not been opened on this device' : `is no longer at ${known}`;
	const unknown = new SourceUnknown(`The source of ${nameOf(wiki)} ${cause}; say which folder it is in.`);
	let [problem, answer] = [unknown.message, ''];
	while ((answer = (await askSourceFolder?.({ wiki, problem, answer })) ?? '')) {
		try {
			const { snapshot, path } = await openFolder(answer);
			// Another is remembered only by a run, so that a wrong answer can be taken back.
			if (await isSameRepository(snapshot, wiki, workspace)) await rememberSource(host, id, path);
			return snapshot;
		} catch (error) {
			if (!(error instanceof Failure)) throw error;
			problem = error.message;
		}
	}
	throw unknown;
}

/** It has half of the wiki's files: by their names if it has the wiki's name, and else by their code. */
export async function isSameRepository(
	snapshot: Snapshot,
	wiki: string,
	{ host, vault }: Workspace,
): Promise<boolean> {
	const recorded = recordedIn(await NoteIndex.of(vault, wiki, pacer(host.clock)));
	const hasHalf = (known: unknown[], present: unknown[]) => {
		const [distinct, there] = [unique(known), new Set(present)];
		return known.length > 0 && distinct.filter((item) => there.has(item)).length * 2 >= distinct.length;
	};
	if (
		!hasHalf(
			[...recorded.keys()].map(nameOf),
			snapshot.files.map(({ path }) => nameOf(path)),
		)
	)
		return false;
	if (safeName(snapshot.name) === nameOf(wiki)) return true;
	const { files } = await readCode(snapshot, host, {});
	return hasHalf(
		[...recorded.values()].map(([, hash]) => hash),
		files.map(({ hash }) => shortened(hash)),
	);
}
