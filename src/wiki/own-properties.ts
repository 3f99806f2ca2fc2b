import { Failure } from '../base/failure';

export type Value = string | number | boolean | string[];

/** Ours, or of a meaning that would not suit every note. */
const RESERVED = new Set(
	'type project parent status files language kind difficulty level aliases source section depth quality-note skip-reason locked failed'.split(
		' ',
	),
);
const LISTS = ['tags', 'cssclasses'];

/** Reads `team=payments`. */
export function parseProperty(line: string): [name: string, value: string] {
	const [, name = '', value = ''] = /^\s*([\p{L}\p{N}][\p{L}\p{N} _-]*?)\s*=(.*)$/u.exec(line) ?? [];
	if (!name) throw new Failure(`"${line}" is not a property; write it like team=payments.`);
	if (RESERVED.has(name.toLowerCase()))
		throw new Failure(`The notes already use the property "${name}"; choose another name.`);
	return [name, value.trim()];
}

/** The reader's own properties, each of the type that Obsidian's editor would give it. */
export function propertyValues(lines: string[]): Record<string, Value> {
	return Object.fromEntries(
		lines.map(parseProperty).map(([name, text]): [string, Value] => {
			if (LISTS.includes(name)) return [name, text.split(/[\s,#]+/).filter(Boolean)];
			if (text === 'true' || text === 'false') return [name, text === 'true'];
			return [name, Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text];
		}),
	);
}
