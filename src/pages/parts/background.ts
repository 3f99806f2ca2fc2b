import { rankBy, unique } from '../../base/collections';
import { fileId, symbolId } from '../../codebase/ids';
import { centralFiles } from '../../codebase/importance';
import { outsideSystems } from '../../codebase/outside';
import { programsOf } from '../../codebase/programs';
import type { FileFacts } from '../../facts/facts';
import type { Material } from '../../wiki/material';
import type { Wiki } from '../../wiki/wiki';
import { documents, listed, within } from '../prompt/material';
import { mainLinks } from './dependency-diagram';
import { detailsIn } from './detail-tables';
import { unreadManifests } from './unread-manifests';

const DOCUMENT_CHARACTERS = 6000;
const BUILD_TOKENS = 7000;
const MAX_MANIFESTS = 5;
const MAX_DEPENDENCIES = 80;
const SHIPS = /test|\bci\b|build|release|publish|deploy|lint|main/i;

/** The most central files whose path or symbols match. */
export function filesAbout(pattern: RegExp, { codebase }: Wiki): FileFacts[] {
	const central = centralFiles(codebase);
	const named = central.filter((file) => pattern.test(file.path));
	return unique([...named, ...central.filter((file) => file.symbols.some(({ name }) => pattern.test(name)))]);
}

/** The most central files that declare routes. */
export const routeFiles = ({ codebase }: Wiki): FileFacts[] =>
	centralFiles(codebase).filter((file) => file.details.routes);

export function manifestTexts({ facts }: Wiki): Material[] {
	const paths = rankBy(facts.project.manifests, ({ path }) => -path.split('/').length).map(
		({ path }) => path,
	);
	return documents(paths.slice(0, MAX_MANIFESTS), DOCUMENT_CHARACTERS);
}

/** The files that build, test and ship it. Those that only tend the repository, such as closing stale issues, come last. */
export function buildTexts({ facts }: Wiki): Material[] {
	const ranked = rankBy(
		facts.project.buildFiles,
		({ path, role }) => Number(role !== 'ci' || SHIPS.test(path)) * 10 - path.split('/').length,
	);
	return within(
		BUILD_TOKENS,
		documents(
			ranked.map(({ path }) => path),
			DOCUMENT_CHARACTERS,
		),
	);
}

export function structureLines(wiki: Wiki): Material[] {
	const links = rankBy(mainLinks(wiki), ({ weight }) => weight);
	return [
		...listed(
			'Entry points',
			programsOf(wiki.codebase).map(
				({ kind, entry, reason }) => `${fileId(entry.path)} (${kind}): ${reason}`,
			),
			10,
		),
		...listed(
			'Talks to',
			outsideSystems(wiki.codebase).map(({ name }) => name),
			10,
		),
		...listed(
			'What uses what',
			links.map(({ from, to, label }) => `${from} → ${to}: ${label}`),
			30,
		),
	];
}

export function routeLines({ codebase }: Wiki, most: number): Material[] {
	const lines = detailsIn(codebase.files, 'routes').map(({ method, path, guards, handler, file }) => {
		const target = handler?.path ? symbolId(handler.path, handler.name) : fileId(file.path);
		return `${method} ${path} → ${target}${guards.length > 0 ? ` (guards: ${guards.join(', ')})` : ''}`;
	});
	return listed('Routes', lines, most);
}

export function dependencyLines(wiki: Wiki): Material[] {
	const unread = unreadManifests(wiki);
	const all = rankBy(wiki.facts.project.dependencies, ({ importers }) => importers.length);
	const lines = all.map(
		({ name, range, version, scope, importers }) =>
			`${name} ${range ?? (unread ? '(range unknown)' : '(no declared range)')}${version ? `, locked at ${version}` : ''}, ${scope}, imported by ${importers.length}`,
	);
	return listed(
		'Dependencies',
		unread ? [`Incomplete: ${unread}. What is missing is unknown, not absent.`, ...lines] : lines,
		MAX_DEPENDENCIES,
	);
}

export function todoLines({ codebase }: Wiki, most: number): Material[] {
	const todos = detailsIn(codebase.files, 'todos');
	return listed(
		'Marked in the code',
		todos.map(({ file, line, mark, text }) => `${fileId(file.path)} line ${line}: ${mark} ${text}`),
		most,
	);
}

export function buildLines({ facts }: Wiki): Material[] {
	const { buildFiles, manifests } = facts.project;
	return [
		...listed(
			'Build, CI and container files',
			buildFiles.map(
				({ path, tool, steps }) =>
					`${path} (${tool}): ${steps
						.slice(0, 8)
						.map(({ name }) => name)
						.join(', ')}`,
			),
			15,
		),
		...listed(
			'Scripts',
			manifests.flatMap(({ path, scripts }) =>
				scripts.map(({ name, command }) => `${path} ${name}: ${command.slice(0, 160)}`),
			),
			25,
		),
	];
}

export function historyLines({ facts: { history } }: Wiki): Material[] {
	if (!history) return listed('History', ['None is available: this copy has no git data.']);
	const { truncated, commits, authors, firstDate, lastDate } = history;
	return listed('History', [
		`${truncated ? 'At least ' : ''}${commits} commits by ${authors} authors, written from ${firstDate} to ${lastDate}. A commit that was amended later keeps its date.`,
	]);
}

export function testLines({ codebase, facts }: Wiki): Material[] {
	const { files, tests } = codebase;
	const tested = files.filter(({ path }) => codebase.testedBy(path).length > 0);
	const cases = detailsIn(facts.files, 'tests').length;
	const line = `This copy has ${tests.length} test files, and ${cases} named tests in those and beside the code. The test files use ${tested.length} of the ${files.length} source files directly.`;
	return listed('Tests', [line]);
}
