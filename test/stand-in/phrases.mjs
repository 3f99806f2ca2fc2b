import { createHash } from 'node:crypto';

const SUBJECTS = ['The first step', 'Each caller', 'The outer layer', 'A later pass', 'The common path'];
const VERBS = ['checks', 'collects', 'hands on', 'keeps', 'rebuilds', 'narrows', 'records'];
const OBJECTS = [
	'its input',
	'the pending work',
	'one result at a time',
	'the shared state',
	'what was given',
];
const REASONS = [
	'so that a failure leaves nothing half done',
	'because the order of the calls matters here',
	'which keeps the rule in a single place',
	'before anything else can see the change',
	'so that the costly part runs only once',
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
	`${pick(VERBS, `v${seed}`)} ${pick(OBJECTS, `o${seed}`)}, ${pick(REASONS, `r${seed}`)}`;

/** About `id` where there is one. */
export const sentence = (seed, id) => `${id ? `[[${id}]]` : pick(SUBJECTS, seed)} ${predicate(seed)}.`;

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
