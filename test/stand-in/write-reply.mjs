import { addLies } from './lies.mjs';
import { capitalised, CONCEPTS, numberFrom, pick, predicate, sentence } from './phrases.mjs';
import { writePart } from './write-part.mjs';

const QUOTED_LINES = 6;

/** A valid reply that uses the request's own ids: the same for the same request and behaviour. */
export function writeReply(request, { lie, summaryChanged, edit }) {
	const pages = request.reading.pages.flatMap((assigned) => {
		const honest = writePage(assigned, request.reading, summaryChanged);
		const page = lie ? addLies(honest) : honest;
		const edited = edit?.(page, request);
		return edited === null ? [] : [edited ?? page];
	});
	return { need: [], pages };
}

function writePage({ id, describe, link, parts, traits, also }, reading, summaryChanged) {
	const { project } = reading;
	const current = reading.isRepair ? undefined : reading.current.get(id);
	const own = ownMaterial(id, reading);
	const isChanged = !reading.current.has(id) || Boolean(summaryChanged);
	// A revision's wording follows what it was shown, so that it differs from the text that it replaces.
	const seed = [id, ...(current ? [current.content, ...own.map(({ content }) => content)] : [])].join('\n');
	const ids = isGeneral(id) ? [] : citable(id, [...describe, ...link], own, reading);
	const quote = quoteFrom(own);

	const lacks = (part) => !current?.content.includes(`<part id="${part}">`);
	const isRetold = !current || /its subject|reader's wishes|level in /.test(current.changed);
	const written = parts
		.filter(({ ask }) => !/Usually left out/.test(ask))
		.filter(({ id: part, ask }, index) => lacks(part) || (isRetold && (index === 0 || /"link"/.test(ask))))
		.map((part) => writePart(part, { seed, ids, link, quote }));
	const name = isGeneral(id) ? 'This idea' : `The ${kindOf(id)} ${plainName(id)}`;
	return {
		id,
		title: also.includes('title') ? `${capitalised(plainName(id))} at work` : '',
		parts: written.map(({ part }) => part),
		described: describe.map((thing) => ({ id: thing, text: `${capitalised(predicate(thing))}.` })),
		diagrams: written.flatMap(({ diagrams }) => diagrams),
		summary:
			also.includes('summary') && (isChanged || lacks('summary'))
				? `${name} ${predicate(seed)}. ${sentence(`${seed} more`)}`
				: '',
		summaryChanged: isChanged,
		traits: traits.map((trait) => ({
			name: trait.name,
			value: pick(trait.choices, id + trait.name),
		})),
		concepts: also.includes('concepts') ? conceptsOf(project, id) : [],
		outsideNames: [],
	};
}

const isGeneral = (id) => id.startsWith('concept:');
const fileOf = (id) => id.split('#')[0];
const kindOf = (id) => /^(\w+):/.exec(id)?.[1] ?? (id.includes('#') ? 'symbol' : 'file');

function plainName(id) {
	const last = id.split(/[/#:]/).at(-1);
	return last.replace(/%\w\w|[^\p{L}\p{N}]+/gu, ' ').trim() || 'root';
}

/** A file's page draws on that file alone, whatever shares its request. */
function ownMaterial(id, { material }) {
	return id.includes(':') ? material : material.filter((item) => fileOf(item.id) === fileOf(id));
}

function citable(id, assigned, own, { mainModules }) {
	const shown = own.flatMap(({ tag, id: thing, content }) => {
		const [, symbol] = (tag === 'outline' && /^#([\w.$]+): /m.exec(content)) || [];
		return symbol ? `${thing}#${symbol}` : thing;
	});
	const ids = [...new Set([...assigned, ...shown])].filter((other) => other !== id);
	return ids.length === 0 && id.startsWith('page:') ? mainModules : ids;
}

function quoteFrom(material) {
	for (const { id, content } of material.filter(({ tag }) => tag === 'code')) {
		const lines = [...content.matchAll(/^(\d+) (.*)$/gm)].filter(([, , text]) => text.trim());
		const middle = Math.max(0, Math.floor((lines.length - QUOTED_LINES) / 2));
		const quoted = lines.slice(middle, middle + QUOTED_LINES);
		if (quoted.length > 0) return `[[quote:${fileOf(id)}:${quoted[0][1]}-${quoted.at(-1)[1]}]]`;
	}
	return undefined;
}

/** Each project has four of the six, so any two projects share some. */
function conceptsOf(project, id) {
	const own = [0, 1, 2, 3].map((step) => CONCEPTS[(numberFrom(project) + step) % CONCEPTS.length]);
	return (id === 'page:concepts' ? own : [pick(own, id)]).map((concept) => ({
		...concept,
		use: sentence(`${project} ${concept.name}`),
	}));
}
