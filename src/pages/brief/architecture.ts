import { unique } from '../../base/collections';
import { counted } from '../../base/plural';
import { fileId } from '../../codebase/ids';
import { centralFiles } from '../../codebase/importance';
import { list, reference, table } from '../../render/document';
import type { Chapter } from '../chapter';
import { keyCode, routeLines, structureLines } from '../parts/background';
import { dependencyDiagram, linksBetween, mainBoxes } from '../parts/dependency-diagram';
import { sizeOfFiles } from '../parts/module-facts';
import { fileReferences, references, section } from '../sections';

export const architecture: Chapter = {
	name: 'architecture',
	title: 'Architecture',
	about: 'The main parts, and what depends on what.',
	facts: {
		opening: (wiki) => [
			`${wiki.project} has ${sizeOfFiles(wiki.codebase.files)}, in ${counted(wiki.modules.all.length, 'module')}. The rest leans most on `,
			...fileReferences(centralFiles(wiki.codebase).slice(0, 3)),
			'.',
		],
		first: ['diagram'],
		sections(wiki) {
			const { codebase } = wiki;
			const boxes = mainBoxes(wiki, 10);
			const links = linksBetween(boxes, codebase);
			const rows = boxes.slice(0, 40).map(({ id, files }) => [
				[reference(id)],
				references(
					links.filter(({ from }) => from === id).map(({ to }) => to),
					8,
				),
				[sizeOfFiles(files)],
			]);
			const cycles = unique(
				codebase.files.map(({ path }) => codebase.cycleOf(path)).filter((cycle) => !!cycle),
			);
			return [
				section('diagram', 'System diagram', dependencyDiagram(boxes, codebase)),
				section('pieces', 'What uses what', table(['Part', 'Uses', 'Size'], rows)),
				section(
					'cycles',
					'Import cycles',
					list(cycles.slice(0, 20).map((cycle) => references(cycle.map(fileId), 8))),
				),
			];
		},
	},
	prose: {
		task: 'Explain the architecture to an engineer who is joining the project. The note already has a dependency diagram of the modules.',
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
				ask: '2 to 5 flows, each under a subheading: what goes in, how it changes shape from part to part, where it ends. Stay above single calls, which belong to page:flows. Draw the most important as a flowchart.',
			},
			{
				id: 'concurrency',
				heading: 'Concurrency',
				ask: 'What runs at the same time, what is shared, and what keeps it safe.',
			},
		],
		subject(wiki) {
			return linksBetween(mainBoxes(wiki, 10), wiki.codebase)
				.map(({ from, to }) => `${from} ${to}`)
				.sort();
		},
		material: (wiki) => [...structureLines(wiki), ...routeLines(wiki, 15), ...keyCode(wiki, 12_000)],
	},
};
