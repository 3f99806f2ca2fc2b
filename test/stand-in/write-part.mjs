import { capitalised, predicate, sentence } from './phrases.mjs';

const DIAGRAMS = [
	['sequence', /sequence diagram/i],
	['class', /class diagram/i],
	['state', /state diagram/i],
	['er', /\bER diagram|which owns which/],
	['flowchart', /flowchart|small diagram/i],
];

/** One part of a page, in the shape that its `ask` names. `ids` are what it may refer to. */
export function writePart({ id, ask }, { seed: pageSeed, ids, link, quote }) {
	const seed = `${pageSeed} ${id}`;
	const about = (index) => sentence(`${seed} ${index}`, ids[index]);
	const plain = (index) => sentence(`${seed} ${index}`);
	const types = DIAGRAMS.filter(([, asked]) => asked.test(ask)).map(([type]) => type);
	const blocks = [];
	if (/subheading/.test(ask)) blocks.push('### The usual case');
	if (/"link"/.test(ask) && link.length > 0) {
		blocks.push(link.map((linked) => sentence(`${seed} ${linked}`, linked)).join(' '));
	} else if (/^A table|^The same|\btable:/i.test(ask)) {
		const rows = [0, 1, 2].map(
			(row) =>
				`| ${/AC-1/.test(ask) ? 'AC-' : 'Item '}${row + 1} | ${capitalised(predicate(`${seed} ${row}`))} | ${ids[row] ? `[[${ids[row]}]]` : 'Throughout'} |`,
		);
		blocks.push(['| Item | What it does | Where |', '| --- | --- | --- |', ...rows].join('\n'));
	} else if (/numbered list/.test(ask)) {
		blocks.push([0, 1, 2].map((step) => `${step + 1}. ${about(step)}`).join('\n'));
	} else if (/bullets/.test(ask)) {
		blocks.push([0, 1, 2].map((bullet) => `- ${about(bullet)}`).join('\n'));
	} else {
		blocks.push(
			[about(0), plain(3), about(1), ...(/sentences/.test(ask) ? [] : [plain(4), plain(5)])].join(' '),
		);
	}
	if (quote && /\bquote\b/i.test(ask)) blocks.push('These lines show it.', quote);
	const refs = /no "ref"/.test(ask) ? [] : ids;
	return {
		part: { id, text: [...blocks, ...types.map(() => '[[diagram]]')].join('\n\n') },
		diagrams: types.map((type) => diagram(id, type, type === 'state' ? [] : refs)),
	};
}

function diagram(part, type, refs) {
	const labels = type === 'state' ? ['New', 'Working', 'Done'] : ['Caller', 'Worker', 'Store'];
	return {
		part,
		type,
		nodes: labels.map((label, index) => ({ key: `k${index}`, label, ref: refs[index] ?? '' })),
		edges: ['asks', 'saves'].map((label, index) => ({
			from: `k${index}`,
			to: `k${index + 1}`,
			label,
			relation: type === 'er' ? 'one-to-many' : '',
		})),
	};
}
