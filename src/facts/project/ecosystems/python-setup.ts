import type { Token } from '../../syntax/tokens';
import { at, entriesAt, textAt } from '../syntax/data';
import { ini, linesOf } from '../syntax/ini';
import { callsOf, stringOf, stringsIn, tokensOf, valueOf } from '../syntax/script';
import type { ManifestData, EntryPoint, ManifestFile } from './ecosystem';
import { commandOf, extraOf, packageEntry, requirementsOf } from './python-requirements';

export function readSetupCfg({ text }: ManifestFile): ManifestData | undefined {
	const data = ini(text);
	if (!at(data, 'metadata') && !at(data, 'options')) return undefined;
	// `attr:` and `file:` say where a value is, not what it is.
	const field = (key: string) => textAt(data, 'metadata', key)?.replace(/^(attr|file):.*/s, '');
	const listed = (value: unknown) => linesOf(textAt(value));
	return {
		name: field('name'),
		version: field('version'),
		description: field('description'),
		hasComputedRequirements: textAt(data, 'options', 'install_requires')?.startsWith('file:'),
		requirements: [
			...requirementsOf(listed(at(data, 'options', 'install_requires')), 'runtime'),
			...entriesAt(data, 'options.extras_require').flatMap(([name, lines]) => extraOf(name, listed(lines))),
			...requirementsOf(listed(at(data, 'options', 'tests_require')), 'dev'),
		],
		entries: [
			...commandsIn(listed(at(data, 'options.entry_points', 'console_scripts'))),
			...packageEntry(field('name')),
		],
	};
}

export function readSetupPy({ text }: ManifestFile): ManifestData | undefined {
	if (!/\b(setuptools|distutils)\b/.test(text)) return undefined;
	const tokens = tokensOf(text, 'Python', '#');
	const call = callsOf(tokens, /^(\w+\.)*setup$/).find(
		(one) => valueOf(one, 'name') ?? valueOf(one, 'install_requires'),
	);
	if (!call) return undefined;
	const itemsOf = (value?: Token) =>
		(value?.kind === 'word' ? valueOf(tokens, value.text) : value)?.items ?? [];
	/** The lists of a dictionary, by key. */
	const listsOf = (name: string) =>
		itemsOf(valueOf(call, name)).flatMap((key, index, items) =>
			items[index + 1]?.text === ':' ? { key: key.text, lines: stringsIn(itemsOf(items[index + 2])) } : [],
		);
	const name = stringOf(call, 'name', tokens);
	const given = valueOf(call, 'install_requires');
	const list = given?.kind === 'word' ? valueOf(tokens, given.text) : given;
	return {
		name,
		version: stringOf(call, 'version', tokens),
		description: stringOf(call, 'description', tokens),
		hasComputedRequirements:
			given && (list?.kind !== 'group' || list.items.some(({ kind }) => kind === 'word')),
		requirements: [
			...requirementsOf(stringsIn(itemsOf(valueOf(call, 'install_requires'))), 'runtime'),
			...listsOf('extras_require').flatMap(({ key, lines }) => extraOf(key, lines)),
			...requirementsOf(stringsIn(itemsOf(valueOf(call, 'tests_require'))), 'dev'),
		],
		entries: [
			...commandsIn(listsOf('entry_points').find(({ key }) => key === 'console_scripts')?.lines ?? []),
			...packageEntry(name),
		],
	};
}

function commandsIn(lines: string[]): EntryPoint[] {
	return lines.map((line) => {
		const [name = '', target = ''] = line.split('=');
		return commandOf(name, target);
	});
}
