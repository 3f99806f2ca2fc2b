import { join } from 'pathe';
import { Failure } from '../base/failure';
import { longHash, shortHash } from '../base/hash';
import type { Host } from '../host/ports';

// A local source's path is private and differs by device, so a wiki holds only an id for it.

export const sourceIdOf = (path: string): string => `s${shortHash(path)}`;

const recordOf = (host: Host, id: string) => join(host.folders.data, 'sources', longHash(id));

export async function pathOfSource(host: Host, id: string): Promise<string | undefined> {
	const bytes = await host.disk.read(recordOf(host, id)).catch(() => null);
	return bytes ? new TextDecoder().decode(bytes) : undefined;
}

/** False where this device cannot keep it. */
export async function rememberSource(host: Host, id: string, path: string): Promise<boolean> {
	if ((await pathOfSource(host, id)) === path) return true;
	return host.disk.write(recordOf(host, id), path).then(
		() => true,
		() => false,
	);
}

/** This device does not know where a wiki's local source is. */
export class SourceUnknown extends Failure {
	override name = 'SourceUnknown';
}
