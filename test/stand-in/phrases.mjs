import { createHash } from 'node:crypto';

// A sentence has only three words that carry meaning, so that no two are taken for one fact told twice.
const words = (text) => text.split(/\s+/);
const SUBJECTS = ['It', 'This', 'That'];
const VERBS =
	words(`checks collects keeps rebuilds narrows records sorts merges copies splits locks trims counts queues names
	marks joins drains loads stores tags weighs folds clears reads writes scans maps binds packs`);
const KINDS =
	words(`pending shared first last outer inner stale fresh partial whole cheap costly early late empty full open closed
	local remote small large known unknown current former raw clean single nested`);
const THINGS =
	words(`input result state batch entry record value reply queue cursor handle buffer index range layer step pass
	token limit rule field route key cache draft frame slot group chunk label`);

const ENDINGS = [
	'and that is what it is there for',
	'as it should before this can happen',
	'which it does for any of them',
	'and then does so with the code after it',
];

export const CONCEPTS = [
	{ name: 'Dependency injection', category: 'pattern', aliases: ['DI'] },
	{ name: 'Observer pattern', category: 'pattern', aliases: ['Publish and subscribe'] },
	{ name: 'Layered architecture', category: 'architecture', aliases: [] },
	{ name: 'Lazy evaluation', category: 'practice', aliases: [] },
	{ name: 'Fail fast', category: 'principle', aliases: [] },
	{ name: 'Convention over configuration', category: 'philosophy', aliases: [] },
];

export const numberFrom = (seed) => createHash('sha256').update(seed).digest().readUInt32BE(0);

export const pick = (choices, seed) => choices[numberFrom(seed) % choices.length];

/** A sentence without its subject, the same for the same seed. */
export const predicate = (seed) =>
	`${pick(VERBS, `v${seed}`)} the ${pick(KINDS, `k${seed}`)} ${pick(THINGS, `t${seed}`)}, ${pick(ENDINGS, `e${seed}`)}`;

/** About `id` where there is one. */
export const sentence = (seed, id) => `${id ? `[[${id}]]` : pick(SUBJECTS, seed)} ${predicate(seed)}.`;

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
