const SCRIPT = /(?<!\.d)\.(?:[cm]?[jt]sx?|vue|svelte|coffee)$/;
const OUTPUT = /\.(?:[cm]?js|d\.[cm]?ts)(?:\.map)?$/;
const OUTPUT_FOLDER = /^(?:dist|umd|bundles)\//;
const HANDWRITTEN_FOLDER = /(?:^|\/)(?:tests?|__tests__|spec|examples?|bin|scripts)\//;

/** For each ending, those of the same file that are read in its place. */
const PREFERRED_ENDINGS = new Map([
	['.cjs', ['.js', '.mjs']],
	['.mjs', ['.js']],
	['.d.cts', ['.d.ts', '.d.mts']],
	['.d.mts', ['.d.ts']],
]);

/** Many a package holds its code three or four times over: as written, and built for each kind of module. */
export function npmBuilds(paths: string[]): Map<string, string> {
	const all = new Set(paths);
	const written = new Set(
		paths.flatMap((path) =>
			/^src\//.test(path) && SCRIPT.test(path) ? path.slice(4).replace(SCRIPT, '') : [],
		),
	);
	const reasons = new Map<string, string>();
	for (const path of paths) {
		const ending = OUTPUT.exec(path)?.[0];
		if (!ending) continue;
		const stem = path.slice(0, -ending.length);
		if (written.size > 0 && !path.startsWith('src/') && isBuilt(stem, written))
			reasons.set(path, 'built from src');
		else if (PREFERRED_ENDINGS.get(ending)?.some((preferred) => all.has(stem + preferred)))
			reasons.set(path, 'another build of the same file');
	}
	return reasons;
}

function isBuilt(stem: string, written: Set<string>): boolean {
	if (OUTPUT_FOLDER.test(stem)) return true;
	const names = stem.split('/');
	return !HANDWRITTEN_FOLDER.test(stem) && names.some((_, from) => written.has(names.slice(from).join('/')));
}
