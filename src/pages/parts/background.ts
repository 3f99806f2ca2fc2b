import type { FileFacts } from '../../facts/facts';
import { rankBy } from '../../base/collections';
import { fileId, symbolId } from '../../wiki/ids';
import type { Module } from '../../codebase/modules/module-tree';
import type { Wiki } from '../../wiki/wiki';
import { listed, type Material } from '../prompt/material';
import { mainPieces, tiesBetween } from './dependency-diagram';
import { detailsIn } from './detail-tables';

// What the notes about the whole project are written from.

const MOST_MODULES = 24;

/** The upper modules, whose summaries describe the project. */
export function mainModules({ modules }: Wiki): Module[] {
	const chosen = [...modules.top];
	for (const { children } of chosen) {
		if (chosen.length + children.length <= MOST_MODULES) chosen.push(...children);
	}
	return chosen.filter((module) => module.allFiles.some((file) => !file.isHollow)).slice(0, MOST_MODULES * 3);
}

export function entryPoints({ facts, codebase }: Wiki): { file: FileFacts; reason: string }[] {
	const declared = new Map(facts.project.entryPoints.map(({ path, reason }) => [path, reason]));
	const found = codebase.files.flatMap((file) => {
		const reason = declared.get(file.path) ?? file.details.entryPoint;
		return reason ? { file, reason } : [];
	});
	return rankBy(found, ({ file }) => (declared.has(file.path) ? 2 : isSideline(file) ? 0 : 1));
}

/** A script or a program that stands beside the product. */
function isSideline({ path, parsed }: FileFacts): boolean {
	return (
		!parsed ||
		/(^|\/)(bench(es|marks?)?|docs?|examples?|samples?|scripts?|tools)\/|(^|\/)[^/]* Example\//i.test(path)
	);
}

/** Where running starts, then what the rest leans on. */
export function keyFiles(wiki: Wiki): FileFacts[] {
	const starts = entryPoints(wiki)
		.map(({ file }) => file)
		.filter((file) => !file.isHollow && !isSideline(file));
	return [...new Set([...starts.slice(0, 2), ...wiki.codebase.central(wiki.codebase.files)])].filter(
		(file) => !file.isHollow,
	);
}

/** The most central files whose path or symbols match. */
export function filesAbout(pattern: RegExp, { codebase }: Wiki): FileFacts[] {
	const central = codebase.central(codebase.files);
	const named = central.filter((file) => pattern.test(file.path));
	return [
		...new Set([...named, ...central.filter((file) => file.symbols.some(({ name }) => pattern.test(name)))]),
	];
}

export function structureLines(wiki: Wiki): Material[] {
	const ties = tiesBetween(mainPieces(wiki, 16), wiki.codebase);
	return [
		...listed(
			'Entry points',
			entryPoints(wiki).map(({ file, reason }) => `${fileId(file.path)}: ${reason}`),
			10,
		),
		...listed(
			'What uses what',
			ties.map(({ from, to }) => `${from} → ${to}`),
			50,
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

export function dependencyLines({ facts }: Wiki, most: number): Material[] {
	const all = [...facts.project.dependencies].sort((a, b) => b.importers.length - a.importers.length);
	const lines = all.map(
		({ name, range, version, scope, importers }) =>
			`${name} ${range ?? '(no declared range)'}${version ? `, locked at ${version}` : ''}, ${scope}, imported by ${importers.length}`,
	);
	return listed('Dependencies', lines, most);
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

export function testLines({ codebase }: Wiki): Material[] {
	const { files, tests } = codebase;
	const tested = files.filter(({ path }) => codebase.testedBy(path).length > 0);
	const cases = detailsIn(tests, 'tests').length;
	const line = `This copy has ${tests.length} test files with ${cases} named tests. They use ${tested.length} of the ${files.length} source files directly.`;
	return listed('Tests', [line]);
}
