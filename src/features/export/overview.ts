import { script, scriptHash, style } from 'virtual:viewer';
import { sum, unique } from '../../base/collections';
import { counted } from '../../base/plural';
import { sizeOfFiles } from '../../pages/parts/module-facts';
import type { Point } from '../../pictures/geometry';
import { moduleGraph } from '../../pictures/module-graph';
import { type Measures, moduleMap } from '../../pictures/module-map';
import { routeArrows } from '../../pictures/route-arrows';
import { OVERVIEW } from '../../wiki/ids';
import { LEAD } from '../../wiki/page';
import type { WikiContext } from '../../wiki/wiki';
import type { OverviewData } from './overview-data';
import { paragraphsOf, partsOf } from './parts';

const CARD = { width: 260, height: 130 };
const MEASURES: Measures = {
	card: CARD,
	beside: 44,
	between: 90,
	padding: 18,
	head: 44,
	// A group grows far less than what it holds, so that a whole level can be read at once.
	scaleFor: ({ width, height }) =>
		Math.min(0.8, 0.95 * ((width * height) / (CARD.width * CARD.height)) ** -0.23),
};

const rounded = (value: number) => Math.round(value * 1000) / 1000;

/** Of a cubic Bézier curve. */
function middleOf(curve: Point[]): Point {
	const along = (axis: keyof Point) =>
		rounded(sum(curve.entries(), ([index, point]) => point[axis] * (index % 3 ? 3 : 1)) / 8);
	return { x: along('x'), y: along('y') };
}

async function overviewData(context: WikiContext, pace: () => Promise<void>): Promise<OverviewData> {
	const { wiki, contents } = context;
	const map = await moduleMap(await moduleGraph(wiki, () => true, pace), MEASURES, pace);
	const ids = unique(map.boxes.map(({ id }) => id));
	const partNumbers = new Map(ids.map((id, number) => [id, number]));
	const numbers = new Map<string | undefined, number>(map.boxes.map(({ key }, number) => [key, number]));
	const lead = contents
		.page(OVERVIEW)
		?.layout(contents)
		.find(({ id }) => id === LEAD);
	const version = wiki.release?.version ?? wiki.revision?.commit.slice(0, 10);
	return {
		project: wiki.project,
		facts: [
			// The summary from the facts says so itself.
			contents.stamp(OVERVIEW)
				? `${counted(wiki.modules.all.length, 'module')}, ${sizeOfFiles(wiki.codebase.files)}`
				: '',
			[wiki.url, version].filter(Boolean).join(' at '),
		].filter(Boolean),
		summary: paragraphsOf(lead?.blocks ?? [], context),
		parts: await partsOf(ids, context, pace),
		boxes: map.boxes.map(({ id, isGroup, parent, x, y, width, height, scale }) => ({
			part: partNumbers.get(id) ?? 0,
			isGroup,
			parent: numbers.get(parent),
			x: rounded(x),
			y: rounded(y),
			width: rounded(width),
			height: rounded(height),
			scale: Number(scale.toPrecision(5)),
		})),
		arrows: (await routeArrows(map, pace)).map(
			({ from, to, curve, bothWays = false, closesCycle, label = '' }) => ({
				label,
				middle: middleOf(curve),
				from: numbers.get(from) ?? 0,
				to: numbers.get(to) ?? 0,
				path: curve.map(({ x, y }, index) => `${'MC  '[index]}${rounded(x)},${rounded(y)}`).join(''),
				bothWays,
				closesCycle,
			}),
		),
	};
}

/** One page that needs nothing else, and that its own policy forbids to load or run anything else. */
export async function overviewHtml(context: WikiContext, pace: () => Promise<void>): Promise<string> {
	const data = await overviewData(context, pace);
	const title = data.project.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
	return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>${title}: overview</title>
<style>${style}</style>
</head>
<body>
<noscript>This overview needs JavaScript.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
