import { groupBy, rankBy, unique } from '../base/collections';
import { counted } from '../base/plural';
import { packageId } from '../codebase/ids';
import { centralFiles } from '../codebase/importance';
import type { FileFacts } from '../facts/facts';
import type { Dependency } from '../facts/project/project-facts';
import { address, type Block, code, list, paragraph, series, sourceLink } from '../render/document';
import { foldedNames, foldedTable } from '../render/folding';
import { pageId } from '../wiki/ids';
import type { Page, Passage, Prompt } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import { centralNotes, essentialIds } from './essentials';
import { codes } from './parts/detail-tables';
import { listed } from './prompt/material';
import { centralReferences, labelled, lead, proseSections, section } from './sections';

const MAX_NOTES = 40;
const MAX_IN_ROW = 8;
const MAX_USERS = 4;

const PROMPT: Prompt = {
	task: `Write the note for each outside package. The summary says what the package is, and why this project has it.
The note already lists its version, the names taken from it and the files that take them.`,
	parts: [
		{
			id: 'use',
			heading: 'How it is used here',
			ask: "Two or three sentences: which of its ideas a reader must know to follow this code, and how deeply the project is tied to it. What the project's own code does is told in its files' notes.",
		},
	],
	mayBeEmpty: true,
	words: 70,
};

/** The dependencies that the code itself imports, the most used first. */
export function notablePackages({ facts, codebase }: Wiki): { dependency: Dependency; users: FileFacts[] }[] {
	const explained = new Set(codebase.files);
	const byName = groupBy(facts.project.dependencies, ({ name }) => name);
	const all = [...byName.values()].flatMap((namesakes) => {
		const [dependency] = rankBy(namesakes, ({ importers }) => importers.length);
		const users = (dependency?.importers ?? [])
			.flatMap((path) => codebase.file(path) ?? [])
			.filter((file) => explained.has(file));
		return dependency && users.length > (dependency.scope === 'dev' ? 1 : 0) ? { dependency, users } : [];
	});
	return rankBy(all, ({ users }) => users.length).slice(0, MAX_NOTES);
}

export function packagePage(dependency: Dependency, users: FileFacts[], wiki: Wiki): Page {
	const { codebase } = wiki;
	const { name, version, range, scope, ecosystem, manifests } = dependency;
	const id = packageId(name);
	const taken = namesTaken(dependency, users);
	const passage: Passage = {
		id,
		prompt: PROMPT,
		subject: [range, taken.map(([api]) => api).sort()],
		files: users,
		batch: 'package',
		after: centralNotes(wiki),
		earlier: [...essentialIds(wiki), ...centralNotes(wiki)],
		material: () => [
			...listed(
				`${id} (${ecosystem} ${version ?? range ?? ''}): names taken`,
				taken.map(([api, paths]) => `${api}: ${paths.slice(0, 2).join(', ')}`),
				12,
			),
			{
				type: 'uses',
				files: centralFiles(codebase, users).slice(0, MAX_USERS),
				names: [...dependency.importedAs, ...taken.map(([api]) => api)],
			},
		],
	};
	const about = (): Block[] =>
		list([
			...labelled('Version', codes(unique([version, range].flatMap((text) => text ?? [])))),
			...labelled(
				'Declared in',
				series(
					manifests.map((path) => sourceLink({ path })),
					5,
				),
			),
			...labelled(
				'Registry',
				dependency.registryUrl ? [address(dependency.registryUrl, `${name} on ${ecosystem}`)] : [],
			),
			...labelled(
				'Documentation',
				dependency.docsUrl ? [address(dependency.docsUrl, `${name} documentation`)] : [],
			),
		]);
	const rows = () =>
		taken.map(([api, paths]) => [[code(api)], series(centralReferences(paths, codebase), MAX_IN_ROW)]);
	const isCut = () => taken.some(([, paths]) => paths.length > MAX_IN_ROW);
	const role = ` is a ${scope === 'dev' ? 'development' : 'run-time'} dependency, imported by ${counted(users.length, 'file')}.`;
	return {
		id,
		type: 'package',
		title: name,
		parent: pageId('technology-choices'),
		place: ['packages', name.replaceAll('/', '-')],

		passages: [passage],
		properties: () => ({ kind: 'external', files: manifests }),
		layout: (view) => [
			lead(view, id, paragraph(code(name), role)),
			...proseSections(view, passage),
			section('about', 'Version and documentation', about()),
			section('apis', 'What is used, and where', foldedTable(['Name', 'Used by'], rows())),
			section(
				'users',
				'Files that import it',
				isCut()
					? foldedNames(
							centralReferences(
								users.map(({ path }) => path),
								codebase,
							),
						)
					: [],
			),
		],
	};
}

export function namesTaken({ importedAs }: Dependency, users: FileFacts[]): [string, string[]][] {
	const uses = users.flatMap(({ path, imports }) =>
		imports
			.filter((entry) => entry.package !== undefined && importedAs.includes(entry.package))
			.flatMap(({ names, members = [], specifier }) => {
				const named = [...names, ...members].filter((name) => name !== 'default' && name !== '*');
				return (named.length > 0 ? named : [specifier]).map((api) => ({ api, path }));
			}),
	);
	const grouped = [...groupBy(uses, ({ api }) => api)].map(([api, found]): [string, string[]] => [
		api,
		unique(found.map(({ path }) => path)),
	]);
	return rankBy(grouped, ([, paths]) => paths.length);
}
