import type { FileFacts } from '../facts';
import { FileRoles } from '../project/places';

/** Rust declares its test modules from the code that they test. */
const IMPORTS_ITS_TESTS = 'rust';

/** The files that only their paths make tests: the product imports them, and they hold no test. */
export function namedLikeTests(files: FileFacts[], holdsTests: (path: string) => boolean): FileFacts[] {
	const candidates = new Map(
		files.filter(({ path, isTest }) => isTest && !holdsTests(path)).map((file) => [file.path, file]),
	);
	const places = new FileRoles(files.map(({ path }) => path));
	const used = files.filter(
		({ path, isTest, language }) =>
			!isTest && language !== IMPORTS_ITS_TESTS && places.ofSource(path) === 'product',
	);
	for (const { imports } of used) {
		for (const { path = '', implicit } of imports) {
			const file = candidates.get(path);
			if (!file || implicit) continue;
			candidates.delete(path);
			used.push(file);
		}
	}
	return used.filter(({ isTest }) => isTest);
}
