import { at, entriesAt, textAt, textsAt } from '../syntax/data';
import { toml } from '../syntax/formats';
import type { Requirement } from './ecosystem';

export type Artifact = Pick<Requirement, 'name' | 'range'>;

/** A version catalog, by the names that scripts use: `libs.square.okio`, `libs.bundles.ktor`. */
export function catalogOf(text: string): Map<string, Artifact[]> {
	const data = toml(text);
	const accessor = (key: string) => `libs.${key.replace(/[-_]/g, '.')}`;
	const versionOf = (one: unknown) => textAt(one) ?? textAt(one, 'strictly') ?? textAt(one, 'require');
	const catalog = new Map<string, Artifact[]>();
	for (const [key, one] of entriesAt(data, 'libraries')) {
		const [group = textAt(one, 'group'), name = textAt(one, 'name'), written] =
			(textAt(one) ?? textAt(one, 'module'))?.split(':') ?? [];
		const range =
			written ?? versionOf(at(data, 'versions', textAt(one, 'version', 'ref') ?? '') ?? at(one, 'version'));
		if (group && name) catalog.set(accessor(key), [{ name: `${group}:${name}`, range }]);
	}
	for (const [key, members] of entriesAt(data, 'bundles')) {
		catalog.set(
			accessor(`bundles.${key}`),
			textsAt(members).flatMap((member) => catalog.get(accessor(member)) ?? []),
		);
	}
	return catalog;
}
