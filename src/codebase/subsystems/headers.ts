import { basename } from 'pathe';
import { groupBy } from '../../base/collections';
import { folderOf } from '../../base/vault-path';
import type { FileFacts } from '../../facts/facts';

const HEADER = /\.(h|hh|hpp|hxx|inl|pyi|d\.ts)$/;

const stemOf = (path: string) => basename(path).replace(/(\.d)?\.\w+$/, '');

/** For each header that has one, the path of its source file: the one of its name beside it, or that includes it. */
export function sourcesOfHeaders(files: FileFacts[]): Map<string, string> {
	const sources = groupBy(
		files.filter(({ path }) => !HEADER.test(path)),
		({ path }) => stemOf(path),
	);
	return new Map(
		files.flatMap(({ path }): [string, string][] => {
			const namesakes = HEADER.test(path) ? (sources.get(stemOf(path)) ?? []) : [];
			const source =
				namesakes.find((file) => folderOf(file.path) === folderOf(path)) ??
				namesakes.find(({ imports }) => imports.some((entry) => entry.path === path));
			return source ? [[path, source.path]] : [];
		}),
	);
}
