import { pathFrom } from '../../languages/folders';
import { at, entriesAt, listAt, textAt, textsAt } from '../syntax/data';
import type { EntryPoint } from './ecosystem';

const BUILT = /^(dist|distribution|lib|build|out|esm|cjs)(\/(esm?\d*|cjs|types|src))?\//;
const ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** What a package.json or deno.json runs and exports. `compiler` is the `compilerOptions` beside it. */
export function npmEntries(data: unknown, compiler?: unknown): EntryPoint[] {
	const entry = (reason: string, targets: string[]): EntryPoint => ({
		reason,
		candidates: targets.flatMap((target) => sourcesOf(pathFrom('', target), compiler)),
	});
	const name = textAt(data, 'name');
	const bin = textAt(data, 'bin');
	const commands = bin ? [[name?.replace(/.*\//, '') ?? bin, bin] as const] : entriesAt(data, 'bin');
	const subpaths = entriesAt(data, 'exports').filter(([key]) => key.startsWith('.'));
	const main = [
		...targetsOf(subpaths.length > 0 ? at(data, 'exports', '.') : at(data, 'exports')),
		...['source', 'module', 'main'].flatMap((key) => textsAt(data, key)),
	];
	const start = textAt(data, 'scripts', 'start') ?? textAt(data, 'tasks', 'start') ?? '';
	const started = start.split(/[\s"']+/).filter((word, index, words) => {
		const isSetting = /^(-r|--require|--import|--loader|-c|--config)$/.test(words[index - 1] ?? '');
		return !isSetting && /^[\w.].*(\/\w+|\.[cm]?[jt]sx?)$/.test(word);
	});
	return [
		...commands.map(([command, target]) => entry(`the command ${command}`, textsAt(target))),
		entry(name ? `the main module of ${name}` : 'the main module', main.length > 0 ? main : ['index.js']),
		entry('run by the start script', started),
		...subpaths
			.filter(([key]) => key !== '.')
			.map(([key, value]) => entry(`exported as ${name ?? '.'}${key.slice(1)}`, targetsOf(value))),
	];
}

/** Under every condition. Declarations come last, as they are seldom the source. */
function targetsOf(value: unknown, depth = 0): string[] {
	if (depth > 8) return [];
	const targets = listAt(value).flatMap(
		(item) => textAt(item) ?? entriesAt(item).flatMap(([, inner]) => targetsOf(inner, depth + 1)),
	);
	const isDeclaration = (target: string) => Number(/\.d\.[cm]?ts$/.test(target));
	return targets.sort((one, other) => isDeclaration(one) - isDeclaration(other));
}

/** The files that a built file may come from, the likeliest first. */
function sourcesOf(target: string, compiler: unknown): string[] {
	const stem = target.replace(/(\.d|\.min|\.esm?|\.cjs|\.umd)?\.[cm]?[jt]sx?$/, '');
	const outDir = pathFrom('', textAt(compiler, 'outDir') ?? '');
	const configured =
		outDir && stem.startsWith(`${outDir}/`)
			? [pathFrom(textAt(compiler, 'rootDir') ?? 'src', stem.slice(outDir.length))]
			: [];
	const usual = BUILT.test(stem) ? ['src/', 'source/', ''].map((folder) => stem.replace(BUILT, folder)) : [];
	const filesAt = (stems: string[]) =>
		stems.flatMap((one) => [one, `${one}/index`]).flatMap((one) => ENDINGS.map((ending) => one + ending));
	const itself = [target, ...filesAt([stem])];
	// `lib/` is as often written by hand as built.
	const isBuilt = configured.length > 0 || !target.startsWith('lib/');
	const mapped = filesAt([...configured, ...usual]);
	return isBuilt ? [...mapped, ...itself] : [...itself, ...mapped];
}
