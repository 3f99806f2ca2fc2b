import { basename } from 'pathe';
import { groupBy, rankBy } from '../base/collections';
import { memoizeWeakly } from '../base/memoize';
import { folderOf } from '../base/vault-path';
import type { FileFacts } from '../facts/facts';
import { nearestFolder } from '../facts/languages/folders';
import { type Codebase, linesOf, type Place } from './codebase';
import { productFiles, roleOf } from './roles';
import { isCallable } from './symbols';
import { tiesOf, usersOf } from './ties';
import { entryModules } from './public-api';

/** A program or a library that the project ships. */
export interface Program {
	kind: 'server' | 'web app' | 'command' | 'library';
	/** Absent where it has only the project's. */
	name?: string;
	entry: FileFacts;
	/** Why it starts there. */
	reason: string;
	framework?: string;
}

const MAX_REACHED = 2000;
const NAMED = /^the (?:command|program|main module of) (.+)/;
const LIBRARY = /^the main module/;
const SERVER = /server|makes the application|front controller/;
/** Many a library file has a demonstration or a self-test at its end. */
const SCRIPT = /as a script|shebang/;
const PAGE_START = /(^|\/)(main|index)\.[jt]sx?$/;
const PAGE_MOUNT = /^(react-dom|vue|svelte|solid-js|preact|@angular\/platform-browser(-dynamic)?)$/;
const ROOT_PAGE = /^(src\/)?(app\/layout\.[jt]sx|pages\/_app\.[jt]sx?|app\.vue|routes\/\+layout\.svelte)$/;
const FRONT_END = /^(React|Vue|Svelte|SvelteKit|Angular|Next\.js|Nuxt|Solid|Astro)$/;

/** For a path, the nearest folder with a manifest, or else the root. */
export const packageFinder = memoizeWeakly(({ facts }: Codebase) => {
	const folders = groupBy(facts.project.manifests, ({ path }) => folderOf(path));
	return (path: string) => nearestFolder(path, folders);
});

/** Programs before libraries, and those that reach the most code first. */
export const programsOf = memoizeWeakly((codebase: Codebase): Program[] => {
	const packageOf = packageFinder(codebase);
	const declared = new Map(codebase.facts.project.entryPoints.map(({ path, reason }) => [path, reason]));
	const found = productFiles(codebase).flatMap(
		(file) => programAt(file, declared.get(file.path), codebase) ?? [],
	);
	const started = found.filter(({ reason }) => !SCRIPT.test(reason));
	const real = started.length > 0 ? started : unnamedLibraries(codebase);
	const routed = new Set(
		productFiles(codebase).flatMap(({ path, details }) => (details.routes ? packageOf(path) : [])),
	);
	const byPackage = groupBy(
		found.filter(({ kind }) => kind !== 'library'),
		({ entry }) => packageOf(entry.path),
	);
	const weighed = withoutSelfTests(real.length > 0 ? real : found).map((program) => {
		const reached = reachedFrom(program.entry, codebase);
		// A framework may find the routes by itself.
		const isAlone = byPackage.get(packageOf(program.entry.path))?.length === 1;
		const serves =
			program.kind === 'command' &&
			(reached.some(({ details }) => details.routes) ||
				(isAlone && routed.has(packageOf(program.entry.path))));
		const size = linesOf(reached) * Math.log2(2 + (tiesOf(codebase).get(program.entry.path)?.size ?? 0));
		return { program: serves ? { ...program, kind: 'server' as const } : program, size };
	});
	const ranked = rankBy(
		rankBy(weighed, ({ size }) => size),
		({ program }) => Number(program.kind !== 'library'),
	);
	// `wsgi.py`, `asgi.py` and `__main__.py` are ways to start one program.
	const byProgram = groupBy(
		ranked.map(({ program }) => program),
		({ kind, name, entry }) => `${packageOf(entry.path)}\n${kind}\n${name ?? ''}`,
	);
	const distinct = [...byProgram.values()].flatMap((same) => same.slice(0, 1));
	const named = new Set(
		distinct.flatMap(({ name, kind, entry }) => (name ? `${packageOf(entry.path)}\n${kind}` : [])),
	);
	const running = groupBy(
		distinct.filter(({ kind }) => kind !== 'library'),
		({ entry }) => packageOf(entry.path),
	);
	// An application's package has a main module too.
	const isOnlyPackage = ({ kind, name, entry }: Program) =>
		kind === 'library' &&
		running.get(packageOf(entry.path))?.some((other) => other.kind === 'server' || other.name === name);
	return distinct
		.filter((program) => !isOnlyPackage(program))
		.filter(({ name, kind, entry }) => name !== undefined || !named.has(`${packageOf(entry.path)}\n${kind}`))
		.map((program) => ({ ...program, framework: frameworkOf(program, codebase) }));
});

export function startOf({ entry: file }: Program): Place {
	return { file, symbol: file.symbols.find((own) => isCallable(own) && /(^|\.)[mM]ain$/.test(own.name)) };
}

/** A `setup.py` that computes its name still ships the package beside it. */
function unnamedLibraries(codebase: Codebase): Program[] {
	const isShipped = codebase.facts.project.manifests.some(({ path, name }) => path === 'setup.py' && !name);
	return entryModules(codebase).flatMap((entry) =>
		isShipped && entry.language === 'python' && roleOf(entry.path, codebase) === 'product'
			? { kind: 'library', entry, reason: 'the package that setup.py ships' }
			: [],
	);
}

function programAt(entry: FileFacts, declared: string | undefined, codebase: Codebase): Program | undefined {
	const { path, details } = entry;
	const runs = details.entryPoint && !SCRIPT.test(details.entryPoint) ? details.entryPoint : undefined;
	const name = NAMED.exec(declared ?? '')?.[1];
	if ((!declared || LIBRARY.test(declared)) && startsPage(entry, codebase))
		return { kind: 'web app', entry, reason: 'starts the page' };
	if (declared && LIBRARY.test(declared) && !runs) return { kind: 'library', name, entry, reason: declared };
	const reason = declared && !/^(the main module|exported as)/.test(declared) ? declared : details.entryPoint;
	if (!reason) return undefined;
	const kind = SERVER.test(`${reason} ${runs}`) ? 'server' : 'command';
	return { kind, name: name ?? (kind === 'command' ? nameByPath(path) : undefined), entry, reason };
}

function nameByPath(path: string): string | undefined {
	const stem = basename(path).replace(/(?<=.)\..*/, '');
	const name = /^(main|index|program)$/i.test(stem) ? basename(folderOf(path)) : stem;
	return /^(src|lib|app|cmd|__\w.*|)$/.test(name) ? undefined : name;
}

function startsPage({ path, imports }: FileFacts, codebase: Codebase): boolean {
	const folder = packageFinder(codebase)(path);
	if (ROOT_PAGE.test(path.slice(folder ? folder.length + 1 : 0))) return true;
	// A component library's `index` imports the same packages, and passes names on.
	const isUnused = () =>
		usersOf(tiesOf(codebase)).get(path)?.size === 0 &&
		!imports.some(({ passesOn }) => passesOn) &&
		!codebase
			.file(path)
			?.symbols.some(
				({ kind, visibility }) => visibility === 'public' && /^(function|class|constant)$/.test(kind),
			);
	return PAGE_START.test(path) && imports.some((entry) => PAGE_MOUNT.test(entry.package ?? '')) && isUnused();
}

/** A C file may have a small `main` that is built only to test it. */
function withoutSelfTests(programs: Program[]): Program[] {
	const callsOf = ({ entry }: Program) => entry.calls.filter(({ caller }) => caller === 'main').length;
	const isC = ({ entry }: Program) => /^c(pp)?$/.test(entry.language);
	const most = programs.filter(isC).reduce((best, program) => Math.max(best, callsOf(program)), 0);
	return programs.filter((program) => !isC(program) || callsOf(program) * 10 >= most);
}

function reachedFrom(entry: FileFacts, codebase: Codebase): FileFacts[] {
	const ties = tiesOf(codebase);
	const reached = new Set([entry.path]);
	for (const path of reached)
		if (reached.size < MAX_REACHED) for (const used of ties.get(path)?.keys() ?? []) reached.add(used);
	return [...reached].flatMap((path) => codebase.file(path) ?? []);
}

function frameworkOf({ kind, entry }: Program, codebase: Codebase): string | undefined {
	if (kind === 'library') return undefined;
	const { stack, dependencies } = codebase.facts.project;
	const folder = packageFinder(codebase)(entry.path);
	const own = new Set(
		dependencies.flatMap(({ name, manifests }) =>
			manifests.some((path) => folderOf(path) === folder) ? name : [],
		),
	);
	const frameworks = stack.filter(
		({ category, name, dependency = '' }) =>
			category === 'framework' && own.has(dependency) && FRONT_END.test(name) === (kind === 'web app'),
	);
	// One that builds on another says more: Next.js, not React.
	return (
		kind === 'web app' ? rankBy(frameworks, ({ name }) => Number(/Next|Nuxt|Kit/.test(name))) : frameworks
	)[0]?.name;
}
