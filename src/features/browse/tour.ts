import { fileId } from '../../codebase/ids';
import { fileSentence } from '../../pages/parts/file-facts';
import { tour, reasonFor } from '../../pages/parts/tour-list';
import { paragraph } from '../../render/document';
import { markdownOf } from '../../run/markdown-of';
import type { Project } from '../../run/project';
import { LEAD } from '../../wiki/page';
import { type Definition, describe } from './definitions';

export interface TourStop extends Definition {
	/** Why it is a stop, and what the wiki says of it, as Markdown with links to notes. */
	explanation: string;
}

export function tourStops(project: Project): Promise<TourStop[]> {
	const { wiki, contents } = project;
	return Promise.all(
		tour(wiki).map(async (stop) => {
			const definition = describe(stop, project);
			const ofFile = contents.part(fileId(stop.file.path), LEAD);
			const blocks = [
				...paragraph(...reasonFor(stop)),
				...paragraph(...(definition.sentence ? [definition.sentence] : [])),
				...(!stop.symbol
					? []
					: ofFile.length > 0
						? ofFile
						: paragraph(...fileSentence(stop.file, wiki.codebase))),
			];
			return {
				...definition,
				explanation: await markdownOf([{ id: LEAD, heading: '', blocks }], project, 'links'),
			};
		}),
	);
}
