import { dirname } from 'pathe';
import type { Mount, Routing } from '../routing';

const HOOKS_FILE = /(^|\/)[_.]?auto_?hooks\.\w+$/i;

/** A mount of a folder is one for each plugin in it, with its own folders as the prefix. */
export function autoloaded(mount: Mount, routings: ReadonlyMap<string, Routing>): Mount[] {
	if (!mount.child || !('folder' in mount.child)) return [mount];
	const { folder } = mount.child;
	const files = [...routings.keys()].filter((path) => path.startsWith(`${folder}/`));
	const hooks = files.filter((path) => HOOKS_FILE.test(path));
	return files.map((file) => ({
		...mount,
		child: { file, id: 'default', part: '0' },
		path: [...mount.path, dirname(file).slice(folder.length).replaceAll('/_', '/:')],
		guards: hooks
			.filter((path) => file.startsWith(`${dirname(path)}/`))
			.flatMap((path) => routings.get(path)?.mounts.flatMap(({ middleware }) => middleware ?? []) ?? []),
	}));
}
