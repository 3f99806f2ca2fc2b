import { diskFailure } from '../../host/disk-failure';
import type { Disk, Host } from '../../host/ports';

export function clonesFolder(host: Host): string {
	return `${host.folders.cache}/clones`;
}

export async function measureClones(host: Host): Promise<{ count: number; bytes: number }> {
	const folder = clonesFolder(host);
	const clones = ((await host.disk.list(folder)) ?? []).filter(({ kind }) => kind === 'folder');
	return { count: clones.length, bytes: await bytesIn(host.disk, folder) };
}

/** No wiki loses anything: its next refresh clones again. */
export async function clearClones(host: Host): Promise<void> {
	await host.disk.remove(clonesFolder(host)).catch((error: unknown) => {
		throw diskFailure(error, clonesFolder(host));
	});
}

async function bytesIn(disk: Disk, folder: string): Promise<number> {
	let bytes = 0;
	for (const { name, kind } of (await disk.list(folder)) ?? []) {
		if (kind === 'folder') bytes += await bytesIn(disk, `${folder}/${name}`);
		if (kind === 'file') bytes += (await disk.stat(`${folder}/${name}`))?.size ?? 0;
	}
	return bytes;
}
