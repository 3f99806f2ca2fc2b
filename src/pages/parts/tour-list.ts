import { sum } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import { counted } from '../../base/plural';
import { fileId, placeId } from '../../codebase/ids';
import { type Stop, tourOf } from '../../codebase/tour';
import { docSentence } from '../../render/doc-comment';
import { type Block, code, type Inline, list, reference, strong } from '../../render/document';
import { pageId } from '../../wiki/ids';
import { overallLevel } from '../../wiki/levels';
import type { View } from '../../wiki/page';
import type { Wiki } from '../../wiki/wiki';
import { mainBoxes } from './dependency-diagram';
import { effectInlines } from './execution-flow';
import { fileSentence } from './file-facts';
import { triggerOf } from './flow-facts';

const STOPS = { beginner: 12, intermediate: 10, advanced: 7 };
const LINES_A_MINUTE = 30;
/** A longer symbol is skimmed. */
const MAX_LINES = 120;

export const tour = memoizeWeakly((wiki: Wiki) => tourOf(wiki, mainBoxes(wiki), STOPS[overallLevel(wiki)]));

export function tourLength(wiki: Wiki): string {
	const stops = tour(wiki);
	const lines = sum(stops, ({ file, symbol }) =>
		Math.min(symbol ? symbol.endLine - symbol.line : file.lines, MAX_LINES),
	);
	const minutes = Math.ceil((stops.length + lines / LINES_A_MINUTE) / 5) * 5;
	return `${counted(stops.length, 'stop')}, about ${minutes} minutes`;
}

export function tourList(wiki: Wiki, view: View): Block[] {
	const items = tour(wiki).map((stop) => {
		const { file, symbol } = stop;
		const doc = docSentence(symbol?.doc);
		const words =
			view.sentence(placeId(stop)) ??
			(doc.length > 0 ? doc : (view.sentence(fileId(file.path)) ?? fileSentence(file, wiki.codebase)));
		return [
			strong(reference(placeId(stop))),
			' at ',
			code(`${file.path}:${symbol?.line ?? 1}`),
			'. ',
			...reasonFor(stop),
			...(words.length > 0 ? [' ', ...words] : []),
		];
	});
	return list(items, true);
}

export function reasonFor({ why }: Stop): Inline[] {
	switch (why.type) {
		case 'start':
			return [`The ${why.program.kind} starts here.`];
		case 'type':
			return [`A core type, which ${counted(why.users, 'other file')} ${why.users === 1 ? 'uses' : 'use'}.`];
		case 'central':
			return ['One of the most central files.'];
		case 'part':
			return ['The way into ', reference(why.id), '.'];
		case 'flow': {
			const { flow, step, caller } = why;
			if (!caller)
				return [
					'The main flow, ',
					reference(pageId('flows'), flow.title),
					', starts here, with ',
					...triggerOf(flow),
					'.',
				];
			const effects = effectInlines(step);
			const verb = step.via && !('name' in step.via) ? 'may come' : 'comes';
			return [
				`The flow ${verb} here from `,
				code(caller.symbol?.name ?? caller.file.path),
				...(effects.length > 0 ? [', and ', ...effects] : []),
				'.',
			];
		}
	}
}
