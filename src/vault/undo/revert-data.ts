import { parseJson } from '../../base/json';
import { fieldsOf, isRecord, YamlFile } from '../library/yaml-file';
import { isSameJson, readProperties } from '../properties';

type Fields = Record<string, unknown>;

/** A file before a run, after it, and now. */
export type Versions<T> = [before: T, after: T, now: T];

/** The values to set back: those that the run changed, and nobody has since. */
function reversals([before, after, now]: Versions<unknown>, path: string[] = []): [string[], unknown][] {
	if (isSameJson(before, after)) return [];
	if (![before, after, now].every(isRecord)) return isSameJson(now, after) ? [[path, before]] : [];
	const [old, given, own] = [fieldsOf(before), fieldsOf(after), fieldsOf(now)];
	return Object.keys({ ...old, ...given }).flatMap((key) =>
		reversals([old[key], given[key], own[key]], [...path, key]),
	);
}

/** Keeps comments and order. */
export function revertYaml(versions: Versions<string>): string {
	const [before, after, now] = versions;
	if (now === after) return before;
	const data = [readProperties(before), readProperties(after), readProperties(now)] as const;
	if (data.includes(undefined)) return now;
	const file = new YamlFile(now, '');
	for (const [path, value] of reversals([...data])) file.set(path, value);
	return file.toString();
}

/** By each card and arrow, since Obsidian writes the whole file anew when one is moved. */
export function revertCanvas(versions: Versions<string>): string {
	const [before, after, now] = versions.map((text) => fieldsOf(parseJson(text)));
	if (!before?.nodes || !after?.nodes || !now?.nodes) return versions[2];
	const reverted = (key: string): Fields[] => {
		const byId = (canvas: Fields) =>
			new Map([canvas[key] ?? []].flat().map((item) => [String(fieldsOf(item).id), fieldsOf(item)]));
		const [old, given, own] = [byId(before), byId(after), byId(now)];
		for (const [id, item] of old) if (!given.has(id) && !own.has(id)) own.set(id, item);
		return [...own].flatMap<Fields>(([id, item]) => {
			const [was, made] = [old.get(id), given.get(id)];
			if (made && !was)
				return Object.keys(made).every((field) => isSameJson(made[field], item[field])) ? [] : item;
			const changes = reversals([was, made, item]).map(([[field = '']]) => [field, was?.[field]] as const);
			return { ...item, ...Object.fromEntries(changes) };
		});
	};
	const nodes = reverted('nodes');
	const ids = new Set(nodes.map(({ id }) => id));
	const edges = reverted('edges');
	// A card that the run added stays if an arrow of the user's ends at it.
	for (const node of [now.nodes].flat().map(fieldsOf)) {
		const isJoined = edges.some(({ fromNode, toNode }) => [fromNode, toNode].includes(node.id));
		if (isJoined && !ids.has(node.id)) nodes.push(node);
	}
	const rest = reversals([before, after, now]).map(([[key = '']]) => [key, before[key]] as const);
	return JSON.stringify({ ...now, ...Object.fromEntries(rest), nodes, edges }, null, '\t');
}
