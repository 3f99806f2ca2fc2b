// Tree-sitter compiles a large lexer without optimisation, as one switch of up to 2,000 cases. V8's optimiser
// needs gigabytes for Swift's, and may abort the process, which in Obsidian no flag can prevent. So the cases
// are moved into functions of their own. Such a lexer keeps its variables in memory, so they need only its frame.
import { bodiesOf, Cursor, encode, instructionsOf, number, OP, sectionsOf, sized } from './wasm-bytes.mjs';

const LARGE_BYTES = 30_000;
const CASES_A_PART = 48;
const [TYPES, FUNCTIONS, CODE] = [1, 3, 10];
const [I32, NO_RESULT] = [0x7f, 0x40];
/** After its two parameters, an unoptimised lexer has one local: the address of its frame. */
const LOCALS = [1, 1, I32];
const PART_TYPE = [0x60, 3, I32, I32, I32, 1, I32];

const blocks = (count) => Array.from({ length: count }, () => [OP.block, NO_RESULT]).flat();
const brTable = (labels) => encode({ op: OP.brTable, labels });

/** A grammar that parses just as this one does. */
export function splitLexers(module) {
	const bodies = bodiesOf(module);
	const imports = WebAssembly.Module.imports(new WebAssembly.Module(module));
	const imported = imports.filter(({ kind }) => kind === 'function').length;
	const own = bodies.length;
	for (const [index, body] of [...bodies.entries()]) {
		if (body.length < LARGE_BYTES || LOCALS.some((byte, at) => body[at] !== byte)) continue;
		const { lexer, parts } = split(
			instructionsOf(new Cursor(body.subarray(LOCALS.length))),
			imported + bodies.length,
		);
		bodies[index] = [...LOCALS, ...lexer];
		bodies.push(...parts);
	}
	if (bodies.length === own) return module;

	const sections = sectionsOf(module);
	const type = extend(sections, TYPES, [PART_TYPE]);
	extend(
		sections,
		FUNCTIONS,
		bodies.slice(own).map(() => number(type)),
	);
	sections.find(({ id }) => id === CODE).bytes = Buffer.concat([
		Buffer.from(number(bodies.length)),
		...bodies.map(sized),
	]);
	return Buffer.concat([
		module.subarray(0, 8),
		...sections.flatMap(({ id, bytes }) => [Buffer.of(id), sized(bytes)]),
	]);
}

/** Gives the index of the first item added. */
function extend(sections, wanted, items) {
	const section = sections.find(({ id }) => id === wanted);
	const cursor = new Cursor(section.bytes);
	const count = cursor.number();
	section.bytes = Buffer.from([
		...number(count + items.length),
		...section.bytes.subarray(cursor.at),
		...items.flat(),
	]);
	return count;
}

/** A switch is nested blocks around a `br_table`, and case n follows the end of the nth. Labels count from that table. */
function split(code, firstPart) {
	const at = code.findIndex(({ op }) => op === OP.brTable);
	const inside = code.findLastIndex(({ op }, index) => index < at && op === OP.block) + 1;
	const nested = inside - 1 - code.findLastIndex(({ op }, index) => index < inside && op !== OP.block);
	const reading = code.slice(inside, at);
	const state = reading.flatMap(encode);
	if (reading.some(({ op }) => op !== OP.localGet && op !== OP.load16) || code[at + 1].op !== OP.end)
		throw new Error('A lexer is not laid out as split-lexers.mjs expects.');
	const cases = movableCases(code, at + 2, nested);
	const states = code[at].labels.slice(0, -1);
	const parts = [];
	for (let first = 0; first < states.length; first += CASES_A_PART)
		parts.push(
			partOf([...states.slice(first, first + CASES_A_PART), code[at].labels.at(-1)], first, cases, state),
		);

	// The blocks of the moved cases give way to one for each part. The last of them stays, as the rest follows it.
	const calls = parts.flatMap(({ exits }, index) => [
		...[OP.end, OP.localGet, 0, OP.localGet, 1, OP.localGet, 2, OP.call, ...number(firstPart + index)],
		...brTable(exits.map((label) => label - cases.length + parts.length - 1 - index)),
	]);
	const lexer = [
		...code.slice(0, inside - cases.length).flatMap(encode),
		...blocks(parts.length),
		...[...state, OP.const, ...number(CASES_A_PART), OP.divU, ...brTable([...parts.keys()])],
		...calls,
		...code.slice(cases.at(-1).end).flatMap(encode),
	];
	return { lexer, parts: parts.map(({ body }) => body) };
}

/** The first cases, as far as only the table leads to them and each ends by leaving them all. */
function movableCases(code, start, nested) {
	const cases = [];
	for (let at = start, limit = nested - 1; cases.length < limit; at++) {
		const instructions = [];
		let nearest = Infinity;
		for (let depth = 0; depth > 0 || code[at].op !== OP.end; at++) {
			const { op, labels } = code[at];
			if (op === OP.return) nearest = 0;
			for (const label of labels ?? [])
				if (label >= depth) nearest = Math.min(nearest, label - depth + cases.length + 1);
			instructions.push({ ...code[at], depth });
			depth += op === OP.end ? -1 : Number([OP.block, OP.loop, OP.if].includes(op));
		}
		if (nearest === 0 || ![OP.br, OP.brTable].includes(instructions.at(-1)?.op)) break;
		cases.push({ instructions, end: at });
		limit = Math.min(limit, nearest);
	}
	return cases;
}

/** A function for the states from `first`, which returns the place in `exits` of the label to go on at. */
function partOf(labels, first, cases, state) {
	const moved = [...new Set(labels)].filter((label) => label < cases.length);
	const exits = [];
	const exitTo = (label) => (exits.includes(label) ? exits.indexOf(label) : exits.push(label) - 1);
	const table = labels.map((label) =>
		label < cases.length ? moved.indexOf(label) : moved.length + exitTo(label),
	);
	const code = moved.flatMap((own, index) => [
		OP.end,
		...cases[own].instructions.flatMap(({ depth, ...instruction }) => {
			const outward = (label) => depth + moved.length - 1 - index + exitTo(label - depth + own + 1);
			const labels = instruction.labels?.map((label) => (label < depth ? label : outward(label)));
			return encode({ ...instruction, labels });
		}),
	]);
	const body = [
		0,
		...blocks(exits.length + moved.length),
		...[...state, OP.const, ...number(first), OP.sub, ...brTable(table)],
		...code,
		...exits.flatMap((_, index) => [OP.end, OP.const, ...number(index), OP.return]),
		OP.end,
	];
	return { body, exits };
}
