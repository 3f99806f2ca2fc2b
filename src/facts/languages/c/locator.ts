import { addTo, groupBy } from '../../../base/collections';
import { nameOf } from '../../../base/vault-path';
import { folderOf, foldersAbove, pathFrom } from '../folders';
import type { Language, Located, Locator, Sources } from '../language';
import { words } from '../words';

const SPACE = 'c';
const INCLUDE_FOLDER = /(^|\/)(include|inc|src|source|lib)$|^$/;

const STANDARD_HEADERS = new Set(
	words(`aio alloca assert complex conio cpuid ctype direct dirent dlfcn endian err errno execinfo fcntl features fenv float
	fnmatch ftw getopt glob grp iconv ifaddrs immintrin intrin inttypes io iso646 langinfo libgen limits locale malloc
	math memory netdb paths poll process pthread pwd regex sched search semaphore setjmp signal spawn stdalign stdarg
	stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string strings syslog tchar termios tgmath threads time
	uchar ucontext unistd utime wchar wctype windows winsock2 ws2tcpip`),
);

/** C and C++, which share their headers. */
export const c: Language = {
	locator: cLocator,
	exposes: 'exports',
	implicitThis: true,
	virtualWords: /\b(virtual|override|final)\b/,
	// A pointer, smart or not, and an iterator count as collections, which `->` and `*` look into.
	library: {
		holders: ['unique_ptr', 'array', 'vector', 'set', 'unordered_set', 'span', 'expected'],
		methods: {
			element: ['at', 'front', 'back', 'top', 'value'],
			same: ['get', 'release', 'lock', 'data', 'begin', 'rbegin', 'cbegin', 'find'],
		},
	},
};

/** The build's include paths are not known, so a header is the nearest file whose path ends as it is written. */
function cLocator({ paths, files }: Sources): Locator {
	const byName = groupBy(paths, nameOf);
	const folderNames = new Set(files.flatMap(({ path }) => path.split('/').slice(0, -1)));
	const namespaces = new Set(
		files.flatMap(({ outline }) => outline.symbols.map(({ meaning }) => `${meaning.namespace ?? ''}.`)),
	);

	function include(specifier: string, isSystem: boolean, from: string): Located {
		const beside = pathFrom(folderOf(from), specifier);
		if (!isSystem && paths.has(beside)) return { path: beside };
		const isStandard = isStandardHeader(specifier);
		const above = foldersAbove(from);
		const ending = specifier.replace(/^(\.\.?\/)+/, '');
		let best = { path: '', score: 0 };
		for (const path of isStandard && isSystem ? [] : (byName.get(nameOf(ending)) ?? [])) {
			if (path === from || !`/${path}`.endsWith(`/${ending}`)) continue;
			const root = path.slice(0, -ending.length).replace(/\/$/, '');
			const isLikely = above.includes(root) || INCLUDE_FOLDER.test(root);
			if (!isLikely && (isStandard || (isSystem && !ending.includes('/')))) continue;
			const shared = above.filter((folder) => folder === '' || path.startsWith(`${folder}/`)).length;
			const score = shared * 2 + Number(isLikely);
			if (score > best.score) best = { path, score };
		}
		if (best.path) return { path: best.path };
		if (isStandard) return { package: specifier, builtIn: true };
		const [top = ''] = ending.split('/');
		const isOutside = isSystem || (top !== ending && !folderNames.has(top));
		return isOutside ? { package: top.replace(/\.\w+$/, '') } : {};
	}

	/** `using namespace b` inside `a` may mean `a::b`. */
	function namespace(name: string, within: string): Located {
		const candidates = within
			.split('.')
			.map((_, index, all) => [...all.slice(0, all.length - index), name].join('.'));
		return { space: SPACE, name: name && (candidates.find((one) => namespaces.has(`${one}.`)) ?? name) };
	}

	const included = new Map<string, string[]>();
	let seen = { from: '', paths: new Set<string>() };

	return {
		spaceOf: () => SPACE,
		locate({ specifier, form }, { path: from }) {
			if (form?.startsWith('namespace ')) return namespace(specifier, form.slice('namespace '.length));
			const located = include(specifier, form === 'system', from);
			if (located.path !== undefined) addTo(included, from, located.path);
			return located;
		},
		sees(from, path) {
			if (seen.from !== from) {
				seen = { from, paths: new Set([from]) };
				for (const one of seen.paths) for (const next of included.get(one) ?? []) seen.paths.add(next);
			}
			return seen.paths.has(path);
		},
	};
}

/** Of C, of C++, whose headers have no extension, or of the operating system. */
function isStandardHeader(specifier: string): boolean {
	if (/^(sys|arpa|net|netinet|linux|mach|asm|bits)\/|^[a-z_]+$/.test(specifier)) return true;
	return specifier.endsWith('.h') && STANDARD_HEADERS.has(specifier.slice(0, -2));
}
