import type { Part } from '../overview-data';
import { rankBy } from '../../../base/collections';
import { plain } from './dom.mts';

export interface Hit {
	part: number;
	/** Absent where the module itself was found. */
	file?: string;
}

/** Modules and files whose name, path or text has every word; a match in the name comes first, then a top module. */
export function search(parts: Part[], query: string): Hit[] {
	const words = query.toLowerCase().split(/\s+/).filter(Boolean);
	const scoreOf = (name: string, path: string, text: string) => {
		const [own = '', ...rest] = [name, path, text].map((field) => field.toLowerCase());
		const fields = [own, ...rest];
		const places = words.map((word) => fields.findIndex((field) => field.includes(word)));
		if (places.includes(-1)) return 0;
		const isExact = words.includes(own) || words.includes(own.replace(/\.\w+$/, ''));
		return (isExact ? 6 : 0) + 6 - 2 * Math.min(...places);
	};
	const scored = parts.flatMap(({ name, path, summary, files }, part) => [
		{
			hit: { part },
			score: scoreOf(name, path, summary.map(plain).join(' ')) * (1 + 0.1 / path.split('/').length),
		},
		...files.map(({ path: file, sentence }) => ({
			hit: { part, file },
			score: scoreOf(file.replace(/.*\//, ''), file, plain(sentence)),
		})),
	]);
	return rankBy(
		scored.filter(({ score }) => score > 0),
		({ score }) => score,
	).map(({ hit }) => hit);
}
