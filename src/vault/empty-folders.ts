import { folderOf } from '../base/vault-path';
import type { VaultFiles } from '../host/ports';

/** Removes a folder if it is empty, and then each that this empties, as long as they lie inside `top`. */
export async function removeIfEmpty(vault: VaultFiles, folder: string, top = ''): Promise<void> {
	if (folder === '' || (top !== '' && !folder.startsWith(`${top}/`))) return;
	const { files, folders } = await vault.list(folder);
	if (files.length + folders.length > 0) return;
	await vault.remove(folder);
	await removeIfEmpty(vault, folderOf(folder), top);
}
