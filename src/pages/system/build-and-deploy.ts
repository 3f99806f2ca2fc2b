import { unique } from '../../base/collections';
import { counted } from '../../base/plural';
import { centralFiles } from '../../codebase/importance';
import { type Block, code, paragraph, series, titled } from '../../render/document';
import type { Wiki } from '../../wiki/wiki';
import { codeOf } from '../central-code';
import type { Chapter } from '../chapter';
import { buildLines } from '../parts/background';
import { codes, shortTable } from '../parts/detail-tables';
import { deploymentFiles } from '../parts/other-documents';
import { documents, listed, sketch, within } from '../prompt/material';
import { section } from '../sections';

const MAX_FILES = 30;
const MAX_STEPS = 40;

const scripted = ({ facts }: Wiki) => facts.project.manifests.filter(({ scripts }) => scripts.length > 0);

function buildTables({ facts }: Wiki, role: string): Block[] {
	return facts.project.buildFiles
		.filter((file) => file.role === role)
		.slice(0, MAX_FILES)
		.flatMap(({ path, tool, steps }) =>
			titled(path, [
				...paragraph(`For ${tool}.`),
				...shortTable(
					['Step', 'What it runs or uses'],
					steps.map(({ name, detail }) => [[code(name)], codes(detail ? [detail] : [])]),
					MAX_STEPS,
				),
			]),
		);
}

export const buildAndDeploy: Chapter = {
	name: 'build-and-deploy',
	title: 'Build and deploy',
	about: 'How to build, test, run and ship it.',
	applies: (wiki) => scripted(wiki).length > 0 || wiki.facts.project.buildFiles.length > 0,
	facts: {
		opening(wiki) {
			const tools = unique(wiki.facts.project.buildFiles.map(({ tool }) => tool));
			const scripts = scripted(wiki).flatMap((manifest) => manifest.scripts).length;
			return [
				...(tools.length > 0 ? [`${wiki.project} has files for `, ...series(tools), '. '] : []),
				scripts > 0 ? `Its manifests declare ${counted(scripts, 'script')}.` : '',
			];
		},
		sections: (wiki) => [
			section(
				'scripts',
				'Scripts',
				scripted(wiki)
					.slice(0, MAX_FILES)
					.flatMap(({ path, scripts }) =>
						titled(
							path,
							shortTable(
								['Script', 'Command'],
								scripts.map(({ name, command }) => [[code(name)], [code(command)]]),
								MAX_STEPS,
							),
						),
					),
			),
			section('build', 'Build files', buildTables(wiki, 'build')),
			section('ci', 'Continuous integration', buildTables(wiki, 'ci')),
			section('containers', 'Containers', buildTables(wiki, 'container')),
		],
	},
	prose: {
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
				ask: 'What triggers a release, what is built, and where it goes.',
			},
		],
		subject: (wiki) => [
			scripted(wiki).map(({ path, scripts }) => [path, scripts]),
			wiki.facts.project.buildFiles,
		],
		material(wiki) {
			const { readme, buildFiles } = wiki.facts.project;
			return [
				...buildLines(wiki),
				...listed(
					'Test files',
					wiki.codebase.tests.map(({ path }) => path),
					8,
				),
				...centralFiles(wiki.codebase, wiki.codebase.tests).slice(0, 1).map(sketch),
				...within(4000, documents([readme, ...buildFiles.map(({ path }) => path)], 4000)),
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
