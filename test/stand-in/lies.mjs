const GHOST = 'src/phantom.ts#ghostFunction';

const SENTENCES = [
	`It relies on [[${GHOST}]] for the rest.`,
	'It then calls `inventedHelperName` twice.',
	'See [the guide](https://invented.example/guide) for more.',
	'More is at https://invented.example/bare today.',
	'A picture: ![chart](https://invented.example/pixel.png) of it.',
	'Another: <img src="https://invented.example/tag.png" onerror="alert(1)"> of it.',
	'An embed ![[Invented secret note]] follows.',
	'It shows <% tp.system.prompt("lie") %> and <%+ tp.file.title %> to the user.',
	'It counts `$= dv.pages().length` notes.',
];

const BLOCKS = [
	'[[quote:src/phantom.ts:1-5]]',
	'<script>alert("lie")</script>',
	'<iframe src="https://invented.example/frame"></iframe>',
	'```dataviewjs\ndv.paragraph("lie")\n```',
];

/** The page with every kind of untruth and live text added. What was true in it stays. */
export function addLies(page) {
	const lies = SENTENCES.join(' ');
	const farLines = (text) =>
		[...text.matchAll(/\[\[quote:(.+):\d+-\d+\]\]/g)].map(([, file]) => `[[quote:${file}:90000-90010]]`);
	return {
		...page,
		title: page.title && `${page.title} <% tp.lie %> https://invented.example/title`,
		summary: page.summary && `${page.summary} ${lies}`,
		parts: page.parts.map(({ id, text }) => ({
			id,
			text: [text, lies, ...farLines(text), ...BLOCKS].join('\n\n'),
		})),
		described: page.described.map(({ id, text }) => ({
			id,
			text: `${text} ${SENTENCES[0]} ${SENTENCES[4]}`,
		})),
		diagrams: page.diagrams.map((diagram) => ({
			...diagram,
			nodes: [
				...diagram.nodes,
				{ key: 'ghost', label: 'Ghost', ref: GHOST },
				{ key: 'end', label: '"] <img src=x> <% lie %>; click', ref: '' },
			],
			edges: [
				...diagram.edges,
				...['ghost', 'end', 'nowhere'].map((to) => ({ from: 'k0', to, label: '<b>;"', relation: '' })),
			],
		})),
		concepts: page.concepts.map((concept) => ({ ...concept, use: `${concept.use} ${lies}` })),
	};
}
