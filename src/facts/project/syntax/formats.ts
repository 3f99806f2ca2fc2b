import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';

import { parse as parseToml, TomlError } from 'smol-toml';
import { parse as parseYaml, YAMLError } from 'yaml';
import { groupBy } from '../../../base/collections';
import { isRecord, parseJson } from '../../../base/json';
import { entriesAt } from './data';
import { isTooDeep, readJsonc } from '../../jsonc';

/** Its message goes after the file's path. A parser's own message is never used, as it quotes the file. */
export class FormatError extends Error {}

export const formatError = (format: string, line?: number) =>
	new FormatError(`is not valid ${format}${line ? ` (line ${line})` : ''}`);

/** Comments and trailing commas are allowed. */
export function json(text: string): unknown {
	return tableOf('JSON', () => {
		// The built-in parser is many times faster, which counts for a lock file.
		const strict = isTooDeep(text) ? undefined : parseJson(text);
		if (strict !== undefined) return strict;
		const { data, fault } = readJsonc(text);
		if (fault) throw new FormatError(fault);
		return data;
	});
}

export function toml(text: string): unknown {
	return tableOf('TOML', () => parseToml(text, { integersAsBigInt: 'asNeeded' }));
}

/** Every scalar is text, so that version `1.10` does not become 1.1. */
export function yaml(text: string): unknown {
	const options = { schema: 'failsafe', merge: true, uniqueKeys: false, maxAliasCount: 10_000 };
	return tableOf('YAML', () => (parseYaml(text, { ...options, logLevel: 'error' }) as unknown) ?? {});
}

/** The root element's content. Attributes and children are keys alike, and a repeated child is a list. */
export function xml(text: string): unknown {
	return tableOf('XML', () => {
		const { root } = parseXml(text.trimStart(), { ignoreUndefinedEntities: true });
		return root && contentOf(root);
	});
}

function contentOf(element: XmlElement): unknown {
	const children = element.children.filter((child) => child instanceof XmlElement);
	if (children.length === 0 && element.text.trim()) return element.text;
	const entries = [...groupBy(children, ({ name }) => name)].map(([name, repeated]) => {
		const list = repeated.map(contentOf);
		return [name, list.length > 1 ? list : list[0]] as const;
	});
	return { ...element.attributes, ...Object.fromEntries(entries) };
}

function tableOf(format: string, parse: () => unknown): unknown {
	try {
		const data = parse();
		if (isRecord(data)) return data;
	} catch (error) {
		throw error instanceof FormatError ? error : formatError(format, lineOf(error));
	}
	throw formatError(format);
}

function lineOf(error: unknown): number | undefined {
	if (error instanceof YAMLError) return error.linePos?.[0].line;
	return error instanceof TomlError || error instanceof XmlError ? error.line : undefined;
}

const CHUNK_LENGTH = 8000;

/** A long file parsed in chunks of a few entries, so that the UI is not held up. `start` begins an entry. */
export async function parseInChunks(
	text: string,
	start: RegExp,
	parse: (text: string) => unknown,
	pace: () => Promise<void>,
): Promise<unknown[]> {
	const cuts = [0];
	for (const { index } of text.matchAll(start)) {
		if (index - (cuts.at(-1) ?? 0) > CHUNK_LENGTH) cuts.push(index);
	}
	const chunks: unknown[] = [];
	let linesBefore = 0;
	for (const [index, cut] of cuts.entries()) {
		const chunk = text.slice(cut, cuts[index + 1]);
		try {
			chunks.push(parse(chunk));
		} catch {
			// Again in its place, so that the error has the file's own line.
			parse('\n'.repeat(linesBefore) + chunk);
		}
		linesBefore += chunk.split('\n').length - 1;
		await pace();
	}
	return chunks;
}

/**
 * The entries under a top-level key of a long YAML file that a tool wrote. Only that section is parsed, and in
 * chunks, as the parser takes a second for each megabyte.
 */
export async function sectionOf(
	text: string,
	key: string,
	pace: () => Promise<void>,
): Promise<[string, unknown][]> {
	const entries: [string, unknown][][] = [];
	let linesBefore = 0;
	for (const section of text.split(/^(?=\w+:|---)/m)) {
		if (section.startsWith(`${key}:`)) {
			const inPlace = '\n'.repeat(linesBefore) + section.slice(key.length + 1);
			for (const chunk of await parseInChunks(inPlace, /^ {2}[^\s#]/gm, yaml, pace))
				entries.push(entriesAt(chunk));
		}
		linesBefore += section.split('\n').length - 1;
	}
	return entries.flat();
}
