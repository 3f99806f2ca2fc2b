// Modules that are made at build time, as plugins for esbuild and for the tests' Vite.
const NAMESPACE = 'virtual';

/** By the path that esbuild's metafile gives each module. */
const noticesByPath = new Map();

/** `make` gives `{ code, notices }`, the second for the packages in the code. It runs once for all bundles. */
export function virtualModule(name, make) {
	const id = `${NAMESPACE}:${name}`;
	let made;
	const load = async () => {
		const { code, notices = [] } = await (made ??= make());
		noticesByPath.set(id, notices);
		return code;
	};
	return {
		esbuild: {
			name,
			setup(bundler) {
				bundler.onResolve({ filter: new RegExp(`^${id}$`) }, () => ({ path: name, namespace: NAMESPACE }));
				bundler.onLoad({ filter: new RegExp(`^${name}$`), namespace: NAMESPACE }, async () => ({
					contents: await load(),
				}));
			},
		},
		vite: {
			name,
			resolveId: (asked) => (asked === id ? `\0${id}` : null),
			load: async (asked) => (asked === `\0${id}` ? { code: await load(), map: { mappings: '' } } : null),
		},
	};
}

/** The notices of the virtual modules in an esbuild metafile. */
export function virtualNoticesIn({ inputs }) {
	return Object.keys(inputs).flatMap((path) => noticesByPath.get(path) ?? []);
}
