import { isAbsolute, join, normalize, resolve } from 'pathe';

/** Like pathe's `resolve`, which would turn the Windows share `\\server\code` into `/server/code`. */
export function absolutePath(path: string, base = ''): string {
	const joined = isAbsolute(path) ? normalize(path) : join(base, path);
	return joined.startsWith('//') ? joined.replace(/\/$/, '') : resolve(joined);
}
