import { Failure } from '../base/failure';
import { inside, isWithin, nameOf, vaultPath } from '../base/vault-path';
import type { WikiTarget } from '../run/request';
import { findConceptsFolder, findIndex } from '../vault/library/find-library';
import { wikiFolders } from '../vault/library/find-wikis';
import { State } from '../vault/state';
import { lastRunIn } from '../vault/undo/log';
import type { Workspace } from '../vault/workspace';

/** A wiki's name, its folder in the vault, or a target with more details. */
export type WikiRef = string | WikiTarget;

/** The folders of the wikis with these names or vault paths; with none, of every wiki. */
export async function wikisNamed({ vault, folder }: Workspace, names: string[]): Promise<string[]> {
	const wikis = await wikiFolders(vault, folder);
	if (wikis.length === 0)
		throw new Failure(
			`There is no wiki in ${inside(vault.root, folder)}; generate one first, or check the vault and the folder.`,
		);
	if (names.length === 0) return wikis;
	return names.map((name) => {
		const found = wikis.find((wiki) => [wiki, nameOf(wiki)].includes(vaultPath(name)));
		if (found) return found;
		throw new Failure(`There is no wiki called "${name}"; choose one of ${wikis.map(nameOf).join(', ')}.`);
	});
}

/** A run that died early may have left a folder that is no wiki yet, and can be undone. */
export async function folderWithRun({ vault, folder }: Workspace, name: string): Promise<string | undefined> {
	const path = inside(folder, name);
	return /^[^/\\.][^/\\]*$/.test(name) && (await lastRunIn(new State(vault, path))) ? path : undefined;
}

export async function movesIntoFolder({ vault, folder }: Workspace): Promise<{ from: string; to: string }[]> {
	const shared = [await findIndex(vault, folder), await findConceptsFolder(vault, folder)];
	return [...(await wikiFolders(vault, folder)), ...shared]
		.filter((path) => !isWithin(path, folder))
		.map((from) => ({ from, to: inside(folder, nameOf(from)) }));
}
