import { rankBy, sum } from '../../base/collections';
import { counted } from '../../base/plural';
import { type Block, code, list, paragraph, series, sourceLink, strong } from '../../render/document';
import { folded, SHOWN } from '../../render/folding';
import { plainText } from '../../render/walk';
import type { Wiki } from '../../wiki/wiki';
import { codeOf } from '../central-code';
import type { Chapter } from '../chapter';
import { buildLines, buildTexts, manifestTexts } from '../parts/background';
import { commandLists, toolTable } from '../parts/getting-started';
import { deploymentFiles, releaseGuides } from '../parts/other-documents';
import { documents, listed, within } from '../prompt/material';
import { MISMATCHES, section } from '../sections';

const MAX_FILES = 100;

const scripted = ({ facts }: Wiki) => facts.project.manifests.filter(({ scripts }) => scripts.length > 0);

/** A fold for each file, the root's first. */
function foldedFiles(files: { path: string; title: string; rows: [string, string?][] }[]): Block[] {
	const ranked = rankBy(files, ({ path }) => -path.split('/').length);
	const items = (rows: [string, string?][]) =>
		rows.map(([name, detail]) => [code(name), ...(detail ? [': ', code(detail)] : [])]);
	const whole = ({ path, title, rows }: (typeof files)[number]) => [
		...paragraph(strong(sourceLink({ path })), ` (${title})`),
		...list(items(rows)),
	];
	const cut = files.length - MAX_FILES;
	const blocks = [
		...ranked.slice(0, MAX_FILES).flatMap(whole),
		...(cut > 0 ? paragraph(`${counted(cut, 'more file is', 'more files are')} left out.`) : []),
	];
	if (files.length + sum(files, ({ rows }) => rows.length) <= SHOWN) return blocks;
	const names = plainText(
		series(
			ranked.map(({ path }) => path),
			3,
		),
	);
	return folded(names, blocks);
}

function stepLists({ facts }: Wiki, role: string): Block[] {
	return foldedFiles(
		facts.project.buildFiles
			.filter((file) => file.role === role)
			.map(({ path, tool, steps }) => ({
				path,
				title: tool,
				rows: steps.map(({ name, detail }) => [name, detail]),
			})),
	);
}

export const buildAndDeploy: Chapter = {
	name: 'build-and-deploy',
	title: 'Build and deploy',
	about: 'How to build, test, run and ship it.',
	applies: (wiki) =>
		scripted(wiki).length > 0 ||
		wiki.facts.project.buildFiles.length > 0 ||
		wiki.facts.project.commands.length > 0,
	facts: {
		opening: ({ project, facts }) =>
			commandLists(facts.project).length > 0
				? [
						`The commands below are quoted from the guides, scripts and CI of ${project}, each with its place. None was run.`,
					]
				: [`The guides, scripts and CI of ${project} give no command to set it up, run it or test it.`],
		first: ['tools', 'commands'],
		sections: (wiki) => [
			section('tools', 'Tool versions', toolTable(wiki.facts.project)),
			section('commands', 'Get it running', commandLists(wiki.facts.project)),
			section(
				'scripts',
				'Scripts',
				foldedFiles(
					scripted(wiki).map(({ path, ecosystem, scripts }) => ({
						path,
						title: ecosystem,
						rows: scripts.map(({ name, command }) => [name, command]),
					})),
				),
			),
			section('build', 'Build files', stepLists(wiki, 'build')),
			section('ci', 'Continuous integration', stepLists(wiki, 'ci')),
			section('containers', 'Containers', stepLists(wiki, 'container')),
		],
	},
	prose: {
		group: 'tooling',
		task: 'Tell a newcomer how to work on this project. The note already has tables of the scripts and of the CI and container steps. Give only commands that these files bear out, in backticks.',
		parts: [
			{
				id: 'local',
				heading: 'Build, test and run',
				ask: 'A numbered list, from a fresh clone to a running program and passing tests.',
			},
			{
				id: 'ship',
				heading: 'How it ships',
				ask: 'What triggers a release and what may go into one, what is built, and where it goes.',
			},
			MISMATCHES,
		],
		subject: (wiki) => [
			scripted(wiki).map(({ path, scripts }) => [path, scripts]),
			wiki.facts.project.buildFiles,
		],
		material(wiki) {
			const { readme, documents: own } = wiki.facts.project;
			const guide = own.find(({ kind }) => kind === 'guide')?.path;
			return [
				...buildLines(wiki),
				...listed(
					'Test files',
					wiki.codebase.tests.map(({ path }) => path),
					8,
				),
				...buildTexts(wiki),
				...manifestTexts(wiki),
				...documents([guide ?? readme, ...releaseGuides(wiki)], 5000),
				...within(2000, documents(deploymentFiles(wiki), 1500)),
				...codeOf(
					wiki.codebase.files.filter(({ language }) => language === 'shell'),
					1500,
					wiki.codebase,
				),
			];
		},
	},
};
