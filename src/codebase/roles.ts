import { basename } from 'pathe';
import { groupBy, rankBy } from '../base/collections';
import { memoizeWeakly } from '../base/memoize';
import { folderOf, isWithin } from '../base/vault-path';
import type { FileFacts } from '../facts/facts';
import { FileRoles } from '../facts/project/places';
import type { Codebase } from './codebase';
import { tiesOf } from './ties';

export const ROLES = ['product', 'migration', 'example', 'tooling', 'test', 'vendored', 'generated'] as const;
export type Role = (typeof ROLES)[number];

const MIGRATION =
	/(^|\/)(migrations?|migrate|alembic|changelogs?)\/(.*\/)?([VU]?\d|[0-9a-f]{12}_|env\.py$|__init__\.py$)|(^|\/)db\/(migrate\/|schema\.rb$|seeds?\b)/i;
const EXAMPLE = /(^|\/)(_?examples?|samples?|demos?|playgrounds?|tutorials?|docs_src|[^/]* Example)\//i;
/** Anywhere in the path of a file that is not below a source folder. */
const TOOL_FOLDER =
	/^(?!(.*\/)?(src|app|lib|internal|pkg)\/)(.*\/)?(\.[^/]+|scripts?|tools?|tooling|utils|hack|ci|contrib|packaging|debian|deploy(ments?)?|docker|xtask|dev-docs|benchmarks?|support|cmake)\//i;
const TOOL_FILE =
	/(^|\/)(\.[^/]+|(knexfile|magefile|fabfile|dangerfile|tasks|manage)\.\w+|[\w.-]+\.conf(ig)?\.[cm]?[jt]s|setupTests\.\w+)$/i;
const SCRIPT_LANGUAGES = /^(shell|powershell|batch|make|makefile|cmake|dockerfile|nix|awk|m4)$/;
const LICENCE = /^(licen[cs]e|copying|copyright|unlicense)\b/i;
const BORROWED_FOLDER = /(^|\/)(deps|extern(al)?s?|ext|3rd[-_]?party|vendors?)\/[^/]+\//i;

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
	const places = new FileRoles(facts.files.map(({ path }) => path));
	const marked = new Map(
		facts.project.marked.map(({ path, as }) => [path, as === 'documentation' ? 'tooling' : as] as const),
	);
	const borrowed = borrowedFolders(codebase);
	const scripts = files.filter(({ language }) => SCRIPT_LANGUAGES.test(language));
	const guess = ({ path, language }: FileFacts): Role => {
		if (borrowed.some((folder) => isWithin(path, folder))) return 'vendored';
		if (MIGRATION.test(path)) return 'migration';
		const place = places.ofSource(path);
		if (place === 'sample' && EXAMPLE.test(path)) return 'example';
		if (
			place === 'support' ||
			TOOL_FOLDER.test(path) ||
			(!/(^|\/)(src|app|lib)\//.test(path) && isToolFile(path))
		)
			return 'tooling';
		return SCRIPT_LANGUAGES.test(language) && scripts.length * 2 < files.length ? 'tooling' : 'product';
	};
	const roles = new Map(files.map((file) => [file.path, marked.get(file.path) ?? guess(file)]));

	const ties = tiesOf(codebase);
	const shipped = facts.project.entryPoints
		.map(({ path }) => path)
		.filter((path) => places.ofSource(path) === 'product' && !isInToolPackage(path, codebase));
	const reached = new Set([
		...shipped,
		...[...roles].flatMap(([path, role]) => (role === 'product' ? path : [])),
	]);
	for (const path of reached) {
		const role = roles.get(path);
		if (role !== 'tooling' && role !== 'example' && role !== 'product') continue;
		roles.set(path, 'product');
		for (const used of ties.get(path)?.keys() ?? []) reached.add(used);
	}
	// A collection of scripts or examples is its own product.
	return [...roles.values()].includes('product')
		? roles
		: new Map(files.map(({ path }) => [path, 'product']));
});

/** `tasks.py` is a task runner's only at the root. */
const isToolFile = (path: string) => TOOL_FILE.test(path) && !/\/tasks\.\w+$/.test(path);

/** A tool may have a manifest, and so entry points, of its own. */
function isInToolPackage(path: string, { facts }: Codebase): boolean {
	return facts.project.manifests.some(
		({ path: manifest }) => TOOL_FOLDER.test(manifest) && isWithin(path, folderOf(manifest)),
	);
}

/** Folders that use nothing from the rest, and have a licence of their own or lie where borrowed code is kept. */
function borrowedFolders(codebase: Codebase): string[] {
	const { facts, files } = codebase;
	const packages = new Set(facts.project.manifests.map(({ path }) => folderOf(path)));
	// The packages of a monorepo often have a copy of its licence.
	const licensed = facts.skipped.flatMap(({ path }) =>
		LICENCE.test(basename(path)) && !packages.has(folderOf(path)) ? folderOf(path) : [],
	);
	const kept = files.flatMap(({ path }) => {
		const found = BORROWED_FOLDER.exec(path);
		return found && !/(^|\/)(src|app|lib)\//.test(path.slice(0, found.index + 1))
			? path.slice(0, found.index + found[0].length - 1)
			: [];
	});
	const ties = tiesOf(codebase);
	return [...new Set([...licensed, ...kept])].filter((folder) => {
		const own = folder === '' ? [] : files.filter(({ path }) => isWithin(path, folder));
		const outward = own.filter(({ path }) =>
			[...(ties.get(path)?.keys() ?? [])].some((used) => !isWithin(used, folder)),
		);
		const isKept = BORROWED_FOLDER.test(`${folder}/`);
		// Code that is borrowed is patched here and there, and is never most of what has a licence beside it.
		return (
			own.length > 0 &&
			(isKept ? outward.length * 5 <= own.length : outward.length === 0 && own.length * 2 < files.length)
		);
	});
}
