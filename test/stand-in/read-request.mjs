const TAG = /^<(code|outline|summary|current-text)((?: [a-z]+="(?:[^"\\]|\\.)*")*)>\n([^]*?)\n<\/\1>$/gm;
const ATTRIBUTE = / ([a-z]+)=("(?:[^"\\]|\\.)*")/g;

/** What a writer would take from a request: the material, the assignment, and the pages due in this turn. */
export function readRequest({ prefix: system, turns }) {
	const first = turns[0]?.text ?? '';
	const prefix = system || first;
	const start = first.lastIndexOf('<assignment>');
	const tasks = (start < 0 ? '' : first.slice(start + '<assignment>\n\n'.length))
		.split(/(?<=\n\n)---\n\n/)
		.map(readTask);
	const pages = tasks.flatMap(({ pages: own, ...task }) => own.map((page) => ({ ...page, ...task })));
	const said = turns.filter(({ role }) => role === 'user').map(({ text }) => text);
	const tags = [...said.join('\n').matchAll(TAG)].map(([, tag, attributes, content]) => ({
		tag,
		content,
		...Object.fromEntries(
			[...attributes.matchAll(ATTRIBUTE)].map(([, name, value]) => [name, JSON.parse(value)]),
		),
	}));
	const last = turns.length > 1 ? turns.at(-1).text : '';
	const faulty = [...last.matchAll(/^Page (.+):$/gm)].map(([, id]) => id);
	return {
		...tasks[0],
		pages: pages.filter(({ id }) => faulty.length === 0 || faulty.includes(id)),
		isRepair: faulty.length > 0,
		material: tags.filter(({ tag }) => tag !== 'current-text'),
		current: new Map(tags.filter(({ tag }) => tag === 'current-text').map((tag) => [tag.id, tag])),
		project: /^# The project\n\n([^:\n]*)/m.exec(prefix)?.[1] ?? '',
		mainModules: /^Main modules: (.+)$/m.exec(prefix)?.[1].split(', ') ?? [],
	};
}

function readTask(text) {
	const group = (title) =>
		new RegExp(`^${title}:\\n((?:.+\\n)+)`, 'm').exec(text)?.[1].trim().split('\n') ?? [];
	return {
		task: text.split('\n\n')[0],
		parts: group('Parts').flatMap((line) => {
			const [, id, heading, ask] = /^- (\S+) \(shown under "(.*?)"\): (.*)$/.exec(line) ?? [];
			return id ? [{ id, heading, ask }] : [];
		}),
		traits: group('Traits, each one choice').map((line) => {
			const [name, choices] = line.slice(2).split(': ');
			return { name, choices: choices.split(', ') };
		}),
		also: /^Also give: (.*)\.$/m.exec(text)?.[1].split(', ') ?? [],
		pages: group('Pages').map((line) => ({ describe: [], link: [], ...JSON.parse(line) })),
	};
}
