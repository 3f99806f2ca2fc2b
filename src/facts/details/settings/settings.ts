import { dirname } from 'pathe';
import { addTo, groupBy } from '../../../base/collections';

import { symbolAt, type ParsedFile } from '../code/parsed-file';
import type { LinkedCode } from '../linked-code';
import { keyOf } from '../place-key';
import type { Setting } from '../startup-details';
import { readGoSettings } from './go-settings';
import { readOptionTables } from './option-tables';
import { readPythonSettings, readSettingsModule } from './python-settings';
import type { SettingDraft } from './setting-draft';
import type { SettingRead } from './setting-reads';
import { readSpringSettings } from './spring-settings';

type Reader = Setting['readers'][number];
type Declared = SettingDraft & { path: string };

/** A function this short, in the file that declares a setting, only hands it on. */
const MAX_GETTER_LINES = 6;

export function readSettings(file: ParsedFile): SettingDraft[] {
	const declared = [readOptionTables, readPythonSettings, readSpringSettings, readGoSettings].flatMap(
		(read) => read(file),
	);
	// A table of options is not one more setting.
	const values = readSettingsModule(file).filter(
		(one) => !declared.some(({ line }) => symbolAt(file, line) === one.name),
	);
	return [...declared, ...values].sort((one, other) => one.line - other.line);
}

/** Each file's settings, with the functions that read them. */
export async function linkSettings(
	drafts: ReadonlyMap<string, SettingDraft[]>,
	reads: ReadonlyMap<string, SettingRead[]>,
	code: LinkedCode,
	pace: () => Promise<void>,
): Promise<Map<string, Setting[]>> {
	const all = [...drafts].flatMap(([path, own]) => own.map((one): Declared => ({ ...one, path })));
	const byKey = groupBy(all, ({ key }) => key);
	const readers = new Map<Declared, Reader[]>();
	for (const [path, own] of all.length > 0 ? reads : []) {
		for (const read of own)
			for (const setting of meantBy(read, path, byKey.get(read.key) ?? [], code))
				addTo(readers, setting, { path, line: read.line, symbol: read.symbol });
		await pace();
	}
	const callers = await callersIn(new Set(drafts.keys()), code, pace);
	const settings = new Map<string, Setting[]>();
	// A key that is read in many places, as Viper's are, is one setting. So is one that a subclass gives another value.
	for (const same of groupBy(all, ({ name, path, framework }) =>
		/^(Viper|Spring)$/.test(framework) ? name : `${path}#${name}`,
	).values()) {
		const first = same.find(({ reader }) => !reader) ?? same[0];
		if (!first) continue;
		const places = same.flatMap((one) => [
			...(one.reader ? [{ path: one.path, line: one.line, symbol: one.reader }] : []),
			...(readers.get(one) ?? []),
		]);
		const onward = places.flatMap((place) => {
			const getter =
				place.path === first.path && place.symbol
					? code.symbol({ path: place.path, name: place.symbol })
					: undefined;
			const isGetter =
				getter && /^(function|method)$/.test(getter.kind) && getter.endLine - getter.line < MAX_GETTER_LINES;
			// One that nothing is seen to call is listed only for want of any other.
			return isGetter ? (callers.get(keyOf({ path: place.path, name: getter.name })) ?? []) : place;
		});
		const { name, line, framework, path } = first;
		const fallback = first.fallback ?? same.find((one) => one.reader && one.fallback)?.fallback;
		const distinct = [
			...groupBy(
				onward.length > 0 ? onward : places,
				({ path: from, symbol }) => `${from}#${symbol}`,
			).values(),
		].flatMap((own) => own.slice(0, 1));
		addTo(settings, path, { name, line, framework, fallback, readers: distinct });
	}
	return settings;
}

/** Of the settings that have a key, those that a read is known to be of. */
function meantBy(
	{ from, via }: SettingRead,
	path: string,
	candidates: Declared[],
	code: LinkedCode,
): Declared[] {
	if (candidates.length === 0) return [];
	if (!from) {
		const imported = new Set([
			path,
			...(code.files.get(path)?.imports.flatMap((one) => [one.path, ...(one.declaredIn ?? [])]) ?? []),
		]);
		const near = candidates.filter((one) => imported.has(one.path));
		if (near.length > 0) return near;
		// Django's modules of settings stand in for each other.
		const isOne =
			new Set(candidates.map((one) => (one.framework === 'Settings module' ? dirname(one.path) : one.path)))
				.size === 1;
		return isOne ? candidates : [];
	}
	const types = from
		.flatMap((name) => code.resolve(path, name) ?? [])
		.flatMap((place) => code.lineage(place));
	return candidates.filter((one) =>
		types.some(
			(type) => type.path === one.path && (via === undefined ? type.name === one.type : via === one.via),
		),
	);
}

async function callersIn(
	homes: Set<string>,
	code: LinkedCode,
	pace: () => Promise<void>,
): Promise<Map<string, Reader[]>> {
	const callers = new Map<string, Reader[]>();
	for (const { path, calls, isTest } of homes.size > 0 ? code.files.values() : []) {
		for (const call of isTest ? [] : calls)
			if (call.certain && homes.has(call.path))
				addTo(callers, keyOf(call), { path, line: call.line, symbol: call.caller });
		await pace();
	}
	return callers;
}
