import { groupBy, rankBy, unique } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import { purposeOfName } from '../../facts/project/build/command-purpose';
import type { ProjectFacts, Purpose, QuotedCommands } from '../../facts/project/project-facts';
import {
	type Block,
	code,
	emphasis,
	type Inline,
	series,
	sourceLink,
	type SourcePlace,
	titled,
} from '../../render/document';
import { foldedList, foldedTable } from '../../render/folding';

const TITLES: [Purpose, string][] = [
	['setup', 'Set up'],
	['build', 'Build'],
	['run', 'Run'],
	['test', 'Test'],
];
const SHOWN = 3;
const MAX_SHOWN = 8;
const MAX_PLACES = 2;

export function toolTable({ tools }: ProjectFacts): Block[] {
	const rows = [...groupBy(tools, ({ name }) => name)].flatMap(([name, own]) =>
		[...groupBy(own, ({ version }) => version)].map(([version, said], index) => {
			const paths = unique(said.map(({ path }) => path));
			const isMain = index === 0 && paths.some((path) => /^(?:\.github\/|(?:[^/]+\/)?[^/]+$)/.test(path));
			return {
				isMain,
				cells: [
					[name],
					[code(version)],
					series(
						paths.map((path) => sourceLink({ path })),
						MAX_PLACES,
					),
				],
			};
		}),
	);
	// Each tool once, before second versions and the tools of folders further down.
	return foldedTable(
		['Tool', 'Version', 'From'],
		rankBy(rows, ({ isMain }) => Number(isMain)).map(({ cells }) => cells),
		Math.min(MAX_SHOWN, rows.filter(({ isMain }) => isMain).length || SHOWN),
	);
}

/** For each purpose: what the guides say, then the scripts and targets, then what CI runs. */
export const commandLists = memoizeWeakly((project: ProjectFacts): Block[] => {
	const inCi = new Set(project.buildFiles.flatMap(({ role, path }) => (role === 'ci' ? path : [])));
	const seen = new Set<string>();
	const quoted = project.commands.filter(({ commands }) => {
		// One way to clone is enough.
		const keys = commands.map((command) => command.replace(/^(git clone) .*/, '$1'));
		const isNew = keys.some((key) => !seen.has(key));
		for (const key of keys) seen.add(key);
		return isNew;
	});
	return TITLES.flatMap(([purpose, title]) => {
		const own = quoted.filter((one) => purposeOf(one, project) === purpose);
		// The steps of the first guide belong together.
		const steps = own.filter(({ path }) => path === own[0]?.path && !inCi.has(path)).length;
		const items = [
			...own.filter(({ path }) => !inCi.has(path)).map(quotedItem),
			...scriptItems(project, purpose),
			...own.filter(({ path }) => inCi.has(path)).map(quotedItem),
		];
		return titled(title, foldedList(items, Math.min(MAX_SHOWN, Math.max(SHOWN, steps))));
	});
});

/** `make` alone runs the first target. */
function purposeOf({ purpose, commands }: QuotedCommands, { buildFiles }: ProjectFacts): Purpose {
	const first = buildFiles.find(({ path }) => path === 'Makefile')?.steps[0];
	return (commands.join() === 'make' && first && purposeOfName(first.name)) || purpose;
}

function quotedItem({ commands, path, line, under }: QuotedCommands): Inline[] {
	return [
		...commands.flatMap((command, index) => (index > 0 ? [' · ', code(command)] : [code(command)])),
		...(under ? [' — ', emphasis(under)] : []),
		...placed({ path, line }),
	];
}

const placed = (place: SourcePlace): Inline[] => [' (', sourceLink(place), ')'];

/** Of the root's manifests and task runners. They are named and not run, since no file says with what. */
function scriptItems({ manifests, buildFiles }: ProjectFacts, purpose: Purpose): Inline[][] {
	const all = [
		...manifests.flatMap(({ path, scripts }) =>
			scripts.map((script) => ({ ...script, path, kind: 'Script' })),
		),
		...buildFiles.flatMap(({ path, role, tool, steps }) =>
			role === 'build' && /^(Make|just|Task)$/.test(tool)
				? steps.map(({ name, detail }) => ({ name, command: detail, path, kind: `${tool} target` }))
				: [],
		),
	];
	const own = all.filter(
		({ name, path }) => !path.includes('/') && /^[a-z]+$/.test(name) && purposeOfName(name) === purpose,
	);
	return own.map(({ kind, name, command, path }) => [
		`${kind} `,
		code(name),
		...(command && !command.startsWith('needs ') ? [': ', code(command)] : []),
		...placed({ path }),
	]);
}
