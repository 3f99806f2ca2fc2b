import type { XmlElement } from '@rgrove/parse-xml';
import { looksLikeFile, type Reported, type Status } from './reported';
import { childrenOf, rootOf } from './xml';

const STATUSES: [element: string, status: Status][] = [
	['error', 'error'],
	['failure', 'failed'],
	['skipped', 'skipped'],
];

const MAX_DEPTH = 100;

export function readJunit(text: string): Reported[] {
	const root = rootOf(text, 'testsuites', 'testsuite');
	return root ? resultsIn(root, []) : [];
}

function resultsIn(element: XmlElement, outer: XmlElement[]): Reported[] {
	if (outer.length > MAX_DEPTH) return [];
	const suites = element.name === 'testsuite' ? [...outer, element] : outer;
	return childrenOf(element, 'testsuite', 'testcase', 'error').flatMap((child): Reported[] => {
		if (child.name === 'testsuite') return resultsIn(child, suites);
		if (child.name === 'testcase') return [resultOf(child, suites)];
		return [{ names: [], status: 'error', message: messageOf(child), suite: element.attributes.name }];
	});
}

function resultOf(test: XmlElement, suites: XmlElement[]): Reported {
	const { name = '', classname = '', status: mark = '' } = test.attributes;
	const titles = suites.map(({ attributes }) => attributes.name ?? '');
	// Node gives every test one class, and nests its suites instead. Their names are the user's.
	const isNode = classname === 'test';
	const file =
		[test, ...suites].map(({ attributes }) => attributes.file).find(Boolean) ??
		(isNode ? (titles.length === 0 && name.includes('/') ? [name] : []) : [classname, ...titles, name]).find(
			looksLikeFile,
		);
	const [verdict] = STATUSES.flatMap(([tag, status]) =>
		childrenOf(test, tag).map((found) => ({ found, status })),
	);
	const status = verdict?.status ?? (/^(notrun|disabled|skipped)$/.test(mark) ? 'skipped' : 'passed');
	const message = verdict ? messageOf(verdict.found) : '';
	if (name === file || /^collection (failure|skipped)$/.test(verdict?.found.attributes.message ?? ''))
		return {
			names: status === 'passed' ? [name] : [],
			status: status === 'failed' ? 'error' : status,
			message,
			file,
			suite: name,
		};
	if (isNode) return { names: [...titles, name], status, message, file };
	return {
		names: name.split(' > '),
		status,
		message,
		file,
		suite: classname === file ? undefined : classname || titles.at(-1),
	};
}

function messageOf({ name, attributes: { message = '' }, text }: XmlElement): string {
	const lines = text.trim().split('\n');
	// pytest marks what went wrong. The rest of its traceback shows variables, the whole environment among them.
	const marked = lines.filter((line) => line.startsWith('E   ')).map((line) => line.slice(1).trim());
	if (marked.length > 0)
		return [...marked, ...lines.slice(-1).filter((line) => /^\S+:\d+: /.test(line))].join('\n');
	if (name === 'skipped')
		return message === 'collection skipped'
			? (/Skipped: (.*?)['"]?\)$/s.exec(text)?.[1] ?? text)
			: message || text;
	// XML turns an attribute's line breaks into spaces.
	const flat = (words: string) => words.replace(/\s+/g, ' ');
	return flat(text).includes(flat(message.split('\n', 1)[0] ?? '')) ? text : `${message}\n${text}`;
}
