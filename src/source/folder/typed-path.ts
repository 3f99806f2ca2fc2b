import { basename, dirname } from 'pathe';
import { absolutePath } from '../../base/absolute-path';
import { Failure } from '../../base/failure';
import type { Host } from '../../host/ports';
import { MASK, maskSecrets } from '../secrets';

/** The real path of the folder that somebody typed, pasted or dragged in. */
export async function findFolder(typed: string, host: Host, base = ''): Promise<string> {
	const { disk, folders } = host;
	const denied = (cause: unknown) => {
		throw new Failure(`${typed} cannot be read; check its permissions.`, { cause });
	};
	for (const spelling of spellingsOf(typed)) {
		const expanded = spelling.replace(/^(?:~|\$HOME|%USERPROFILE%)(?=$|[/\\])/, () => folders.home);
		const real = await disk.realPath(absolutePath(expanded, base)).catch(denied);
		if (real === null) continue;
		if ((await disk.stat(real))?.kind !== 'folder') {
			throw new Failure(`${typed} is a file, not a folder; choose the folder that holds the code.`);
		}
		return basename(real) === '.git' ? dirname(real) : real;
	}
	// It may be a mistyped address, or a key pasted into the wrong box.
	const shown = maskSecrets(typed.replace(/:[^\s/\\]+@/, `:${MASK}@`));
	throw new Failure(`There is no folder at ${shown}; check the path.`);
}

function spellingsOf(typed: string): string[] {
	if (!/^file:/i.test(typed)) {
		// A terminal escapes the spaces and brackets of a folder that is dragged into it.
		return [typed, typed.replace(/\\([ !"#$&'()*,;<>?[\]`{|}~])/g, '$1')];
	}
	const path = typed.replace(/^file:(?:\/\/(?:localhost)?(?=\/))?/i, '').replace(/^\/+(?=[a-z]:)/i, '');
	try {
		return [decodeURIComponent(path), path];
	} catch {
		return [path];
	}
}
