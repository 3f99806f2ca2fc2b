import { rankBy, unique } from '../../base/collections';
import { fileId } from '../../codebase/ids';
import { foldedList, foldedTable } from '../../render/folding';
import { reference } from '../../render/document';
import type { Chapter } from '../chapter';
import { routeLines, structureLines } from '../parts/background';
import { mainLinks, systemDiagram } from '../parts/dependency-diagram';
import { linkCell } from '../parts/module-facts';
import { programTable, whatRuns } from '../parts/what-runs';
import { references, section } from '../sections';

export const architecture: Chapter = {
	name: 'architecture',
	title: 'Architecture',
	about: 'The main parts, and what depends on what.',
	facts: {
		opening: (wiki) => whatRuns(wiki, wiki.project),
		first: ['diagram'],
		sections(wiki, view) {
			const { codebase } = wiki;
			const rows = rankBy(mainLinks(wiki), ({ weight }) => weight).map((link) => [
				[reference(link.from)],
				[reference(link.to)],
				linkCell(link),
			]);
			const cycles = unique(
				codebase.files.map(({ path }) => codebase.cycleOf(path)).filter((cycle) => !!cycle),
			);
			return [
				section('diagram', 'System diagram', systemDiagram(wiki, view)),
				section('programs', 'What runs', programTable(wiki)),
				section('pieces', 'What uses what', foldedTable(['Part', 'Uses', 'Through'], rows)),
				section(
					'cycles',
					'Import cycles',
					foldedList(cycles.map((cycle) => references(cycle.map(fileId), 8))),
				),
			];
		},
	},
	prose: {
		task: 'Explain the architecture to an engineer who is joining the project: what only shows between the subsystems. The note already has a dependency diagram of the modules.',
		isMajor: true,
		parts: [
			{
				id: 'layers',
				heading: 'Layers, and where they leak',
				ask: 'The layers as the code really has them, the rule that separates them, and each place that breaks the rule. A bug is no leak. If it runs with stores, workers or outside services, draw them and its processes as a flowchart.',
			},
			{
				id: 'concerns',
				heading: 'Cross-cutting concerns',
				ask: 'A table of the concerns that the code has (errors, logging, configuration, access and so on): concern, where it lives, how it reaches the rest.',
			},
			{
				id: 'flows',
				heading: 'Data flows',
				ask: 'Up to five bullets, one for each kind of data: what goes in, how it changes shape from part to part, where it ends. Calls and their order belong to page:flows. Draw the most important as a flowchart.',
			},
			{
				id: 'concurrency',
				heading: 'Concurrency',
				ask: 'What runs at the same time, what is shared, and what keeps it safe.',
			},
		],
		subject(wiki) {
			return mainLinks(wiki)
				.map(({ from, to }) => `${from} ${to}`)
				.sort();
		},
		material: (wiki) => [...structureLines(wiki), ...routeLines(wiki, 15)],
	},
};
