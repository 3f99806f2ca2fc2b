import { expandOid, resolveRef } from 'isomorphic-git';
import { unique } from '../../base/collections';
import type { GitFiles } from '../git/git-files';
import type { Versions } from '../git/versions';
import { decodeText } from '../text';
import type { WorkingCopy } from './working-copy';

/** What git allows in a ref's name, none of which leads out of `.git`. */
const REF_NAME = /^(?!.*\.\.)[^\s~^:?*[\\/][^\s~^:?*[\\]*$/;

export function localVersions({ repository, prefix, gitFiles }: WorkingCopy): Versions {
	const { access } = repository;
	const idOf = (name: string) =>
		resolveRef({ ...access, ref: name })
			.catch(() => resolveRef({ ...access, ref: `refs/remotes/origin/${name}` }))
			.catch(() => (/^[\da-f]{4,}$/i.test(name) ? expandOid({ ...access, oid: name.toLowerCase() }) : null));
	return {
		prefix,
		async find(name) {
			const id = REF_NAME.test(name) ? await idOf(name).catch(() => null) : null;
			const commit = id && (await repository.commit(id).catch(() => null));
			return commit ? { repository, commit } : null;
		},
		async names() {
			const packed = decodeText((await gitFiles.read('packed-refs')) ?? new Uint8Array()) ?? '';
			const all = [...(await looseRefs(gitFiles, 'refs')), ...(packed.match(/refs\/\S+/g) ?? [])];
			return unique(all.flatMap((ref) => /^refs\/(?:heads|tags|remotes)\/(.+)/.exec(ref)?.[1] ?? []));
		},
	};
}

async function looseRefs(files: GitFiles, path: string): Promise<string[]> {
	const names = await files.list(path);
	const below = await Promise.all(names.map((name) => looseRefs(files, `${path}/${name}`)));
	return names.length === 0 && path.split('/').length > 2 ? [path] : below.flat();
}
