import { unique } from '../../base/collections';
import { centralFiles, keyFiles } from '../../codebase/importance';
import { codeOf } from '../central-code';
import type { Chapter } from '../chapter';
import { routeFiles, routeLines, structureLines } from '../parts/background';
import { callLines } from '../parts/file-facts';
import { listed } from '../prompt/material';

export const flows: Chapter = {
	name: 'flows',
	title: 'Flows',
	about: 'What happens, call by call, in the main uses.',
	prose: {
		task: 'Trace what happens, call by call, in the 2 to 4 uses that matter most. Follow only calls that you can see in the code or in the list of calls.',
		isMajor: true,
		parts: [
			{
				id: 'flows',
				heading: 'The main flows',
				ask: 'Each under a subheading: its trigger, a sequence diagram whose participants are real functions, types or files, the steps in a few sentences, and what can fail and what the caller then sees.',
			},
		],
		material(wiki) {
			const { codebase } = wiki;
			const handlers = routeFiles(wiki).slice(0, 2);
			const reached = handlers
				.flatMap(({ path }) => codebase.uses(path))
				.flatMap((path) => codebase.file(path) ?? []);
			const files = unique([
				...handlers,
				...centralFiles(codebase, reached).slice(0, 3),
				...keyFiles(codebase),
			]);
			return [
				...structureLines(wiki),
				...routeLines(wiki, 20),
				...listed('Calls between files', files.slice(0, 10).flatMap(callLines), 50),
				...codeOf(files, 9000, codebase),
			];
		},
	},
};
