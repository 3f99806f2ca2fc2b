import { basename } from 'pathe';
import { groupBy, rankBy, unique } from '../base/collections';
import { memoizeWeakly } from '../base/memoize';
import { folderOf, inside, isWithin } from '../base/vault-path';
import type { FileFacts } from '../facts/facts';
import { isTestFile } from '../facts/files/test-files';
import { FileRoles } from '../facts/project/places';
import { type Codebase, linesOf } from './codebase';
import { tiesOf, usersOf } from './ties';

export const ROLES = ['product', 'migration', 'example', 'tooling', 'test', 'vendored', 'generated'] as const;
export type Role = (typeof ROLES)[number];

const MIGRATION =
	/(^|\/)(\w*migrations?|migrate|alembic|changelogs?)\/(.*\/)?([VU]?\d|[0-9a-f]{12}_|env\.py$)|(^|\/)db\/(migrate\/|\w*schema\.rb$|seeds?\b|.*\.sql$)/i;
const EXAMPLE = /(^|\/)(_?examples?|samples?|demos?|playgrounds?|tutorials?|docs_src|[^/]* Example)\//i;
/** Below one of these, a folder's name is the product's own business. */
const SOURCE_FOLDER = /(^|\/)(src|app|lib|internal|pkg)\/.*/;
const TOOL_FOLDER =
	/(^|\/)(\.[^/]+|scripts?|tools?|tooling|utils|hack|ci|contrib|packaging|debian|deploy(ments?)?|docker|xtask|(\w+-)?docs?|book|bench\w*|test[-_][\w-]+|support|cmake)\//i;
const TOOL_FILE =
	/(^|\/)(\.[^/]+|(knexfile|magefile|fabfile|dangerfile|manage|setupTests)\.\w+|[\w.-]+\.conf(ig)?\.[cm]?[jt]s)$|^tasks\.py$|^bin\/(rails|rake|bundle|setup|dev)$/i;
const TEST_KIND = '(e2e|unit|integration|functional|acceptance)';
const TEST_FOLDER = new RegExp(
	`^(regress(ion)?|fuzz(ers?|ing)?|testsuite|t)/|(^|/)(tests?[-_]${TEST_KIND}|${TEST_KIND}[-_]tests?)/`,
	'i',
);
const GENERATED = /(^|\/)_*generated_*[/.]/;
const BENCHMARK = /[a-z_]Benchmarks?\.\w+$|_bench(mark)?\.\w+$/;
const SCRIPT_LANGUAGE = /^(shell|powershell|batch|make|makefile|cmake|dockerfile|nix|awk|m4)$/;
const LICENCE = /^(licen[cs]e|copying|unlicense)\b/i;
const BORROWED_FOLDER = /^(deps|extern(al)?s?|ext|3rd[-_]?party|vendors?)\/[^/]+(?=\/)/i;
/** Of the project's lines. */
const RARE_LANGUAGE = 0.02;
const SHORT_FILE = 40;

export function roleOf(path: string, codebase: Codebase): Role {
	return rolesOf(codebase).get(path) ?? 'test';
}

/** The role of most of these files. */
export function roleOfAll(files: readonly FileFacts[], codebase: Codebase): Role {
	const byRole = groupBy(files, ({ path }) => roleOf(path, codebase));
	return rankBy(byRole, ([, own]) => own.length)[0]?.[0] ?? 'product';
}

/** What the project ships. Only this is ranked and drawn. */
export const productFiles = memoizeWeakly((codebase: Codebase) =>
	codebase.files.filter(({ path }) => roleOf(path, codebase) === 'product'),
);

/** Names give a first guess. What a manifest ships, and what the product imports, overrule it. */
const rolesOf = memoizeWeakly((codebase: Codebase): Map<string, Role> => {
	const { files, facts } = codebase;
	const roles = guessedRoles(codebase);
	const toolPackages = facts.project.manifests.flatMap(({ path }) =>
		isInToolFolder(path) ? folderOf(path) : [],
	);
	const shipped = facts.project.entryPoints.flatMap(({ path }) =>
		toolPackages.some((folder) => isWithin(path, folder)) || BENCHMARK.test(path) ? [] : path,
	);
	const reached = new Set([
		...shipped,
		...[...roles].flatMap(([path, role]) => (role === 'product' ? path : [])),
	]);
	for (const path of reached) {
		if (!['tooling', 'example', 'product'].includes(roles.get(path) ?? '')) continue;
		roles.set(path, 'product');
		for (const entry of codebase.file(path)?.imports ?? [])
			if (entry.path && !entry.implicit) reached.add(entry.path);
	}
	// A collection of scripts or examples is its own product.
	return [...roles.values()].includes('product')
		? roles
		: new Map(files.map(({ path }) => [path, 'product']));
});

const isInToolFolder = (path: string) => TOOL_FOLDER.test(path.replace(SOURCE_FOLDER, '$1'));

function guessedRoles(codebase: Codebase): Map<string, Role> {
	const { files, facts } = codebase;
	const places = new FileRoles(facts.files.map(({ path }) => path));
	const marked = new Map(
		facts.project.marked.map(({ path, as }) => [path, as === 'documentation' ? 'tooling' : as] as const),
	);
	const [borrowed, apart] = [borrowedFolders(codebase), foldersApart(codebase)];
	const isScript = ({ language }: FileFacts) => SCRIPT_LANGUAGE.test(language);
	const hasFewScripts = linesOf(files.filter(isScript)) * 2 < linesOf(files);
	const isPackage = (folder: string) => codebase.file(inside(folder, '__init__.py')) !== undefined;
	// `contrib` and `utils` within a Python package are shipped with it.
	const outsidePackage = (path: string) => {
		const folders = path.split('/').map((_, depth, names) => names.slice(0, depth).join('/'));
		const top = folders.find(isPackage);
		return top === undefined ? path : inside(top, '__init__.py');
	};
	const guess = (file: FileFacts): Role => {
		const [{ path }, outer] = [file, outsidePackage(file.path)];
		if (MIGRATION.test(path)) return 'migration';
		if (TEST_FOLDER.test(path)) return 'test';
		if (GENERATED.test(path)) return 'generated';
		if (borrowed.some((folder) => isWithin(path, folder))) return 'vendored';
		if (places.ofSource(outer) === 'sample' && EXAMPLE.test(outer)) return 'example';
		if (file.details.entryPoint && /\/examples\//.test(path)) return 'example';
		const isTool =
			places.ofSource(outer) === 'support' ||
			isInToolFolder(outer) ||
			(TOOL_FILE.test(outer) && !SOURCE_FOLDER.test(path)) ||
			BENCHMARK.test(path) ||
			apart.has(topFolderOf(path)) ||
			(hasFewScripts && isScript(file));
		return isTool ? 'tooling' : 'product';
	};
	const roles = new Map(files.map((file) => [file.path, marked.get(file.path) ?? guess(file)]));
	// A helper among the tests counts as code only because these tests import it.
	for (const { path } of files.filter((file) => isTestFile(file.path))) {
		const users = codebase.usedBy(path);
		if (users.length > 0 && users.every((user) => roles.get(user) === 'test')) roles.set(path, 'test');
	}
	// What is left in a folder of migrations or benchmarks, such as an `__init__.py`, goes with them.
	for (const own of groupBy(files, ({ path }) => folderOf(path)).values()) {
		const named = own.filter(({ path }) => MIGRATION.test(path) || BENCHMARK.test(path));
		const role = roles.get(named[0]?.path ?? '');
		if (role && named.length * 2 >= own.length) for (const { path } of own) roles.set(path, role);
	}
	return roles;
}

const topFolderOf = (path: string) => path.slice(0, Math.max(0, path.indexOf('/')));

/** Top folders that nothing is tied to, and that hold only a language that the project hardly uses, or only snippets. */
function foldersApart(codebase: Codebase): Set<string> {
	const { files } = codebase;
	const ties = tiesOf(codebase);

	const byLanguage = groupBy(files, ({ language }) => language);
	const [total, parsed] = [linesOf(files), linesOf(files.filter((file) => file.parsed))];
	const rare = new Set(
		[...byLanguage].flatMap(([name, own]) => (linesOf(own) < total * RARE_LANGUAGE ? name : [])),
	);
	const apart = [...groupBy(files, ({ path }) => topFolderOf(path))].filter(([folder, own]) => {
		const tied = own.flatMap(({ path }) => [
			...(ties.get(path)?.keys() ?? []),
			...(usersOf(ties).get(path)?.keys() ?? []),
		]);
		if (folder === '' || tied.some((path) => !isWithin(path, folder))) return false;
		const snippets = own.filter((file) => !file.parsed && file.lines < SHORT_FILE);
		return (
			own.every(({ language }) => rare.has(language)) ||
			(snippets.length * 2 > own.length && parsed * 2 > total && own.length > SHORT_FILE)
		);
	});
	return new Set(apart.map(([folder]) => folder));
}

/** Folders that use nothing from the rest, and have a licence of their own or lie where borrowed code is kept. */
function borrowedFolders(codebase: Codebase): string[] {
	const { facts, files } = codebase;
	// The packages of a monorepo often have a copy of its licence.
	const packages = new Set(facts.project.manifests.map(({ path }) => folderOf(path)));
	const licensed = facts.skipped.flatMap(({ path }) =>
		LICENCE.test(basename(path)) && !packages.has(folderOf(path)) && !isInToolFolder(path)
			? folderOf(path)
			: [],
	);
	const kept = new Set(files.flatMap(({ path }) => BORROWED_FOLDER.exec(path)?.[0] ?? []));
	return unique([...licensed, ...kept]).filter((folder) => {
		if (folder === '') return false;
		const own = files.filter(({ path }) => isWithin(path, folder));
		// Not calls: in C, one to a library's function may be linked to a namesake in the product.
		const outward = own.filter(({ imports }) =>
			imports.some(({ path, implicit }) => path && !implicit && !isWithin(path, folder)),
		);
		// Borrowed code is patched here and there. With only a licence to go by, it is not most of the project.
		return kept.has(folder)
			? outward.length * 5 <= own.length
			: outward.length === 0 && own.length * 2 < files.length;
	});
}
