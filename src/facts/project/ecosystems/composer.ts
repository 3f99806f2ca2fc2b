import { nameOf } from '../../../base/vault-path';
import { entriesAt, listAt, textAt, textsAt } from '../syntax/data';
import { json } from '../syntax/formats';
import type { ManifestData, Ecosystem, LockedPackage, ManifestFile, Package, Requirement } from './ecosystem';
import { commandEntry, metadataOf } from './manifest-fields';
import { bestMatch, namesTable } from './matching';

/** For a source with no lock file, which would name them. */
const NAMESPACES = namesTable(
	'laravel/framework Illuminate, symfony/symfony Symfony, cakephp/cakephp Cake, yiisoft/yii2 yii',
);

export const composer: Ecosystem = {
	name: 'composer',
	languages: ['php'],
	manifests: [{ path: /(^|\/)composer\.json$/, read: readPackage }],
	locks: { 'composer.lock': readLock },
	validName: /^\w[\w.-]*([/\\]\w[\w.-]*)*$/,
	keyOf: (name) => name.toLowerCase(),
	matcher(packages) {
		const find = bestMatch(packages, scorerOf);
		return ({ specifier, builtIn }) =>
			builtIn ? undefined : find(specifier.replace(/^\\/, '').replaceAll('.', '\\').toLowerCase());
	},
	addresses: (name) =>
		/^[^/\\]+\/[^/\\]+$/.test(name)
			? { registryUrl: `https://packagist.org/packages/${name.toLowerCase()}` }
			: {},
};

function scorerOf({ name, aliases }: Package): (imported: string) => number {
	const listed = aliases.length > 0 ? aliases : (NAMESPACES.get(name) ?? []);
	const namespaces = listed.map((one) => `${one.toLowerCase().replace(/\\$/, '')}\\`);
	const [vendor = '', project = ''] = name.toLowerCase().replace(/[-_.]/g, '').split('/');
	return (imported) => {
		if (namespaces.length > 0) return namespaces.find((one) => `${imported}\\`.startsWith(one))?.length ?? 0;
		const [top = '', ...rest] = imported.split('\\');
		// `Symfony\Component\HttpFoundation`, `Psr\Http\Message`; then `Carbon` and `GuzzleHttp`.
		const below = rest.join('').replace(/^(component|bundle|bridge)/, '');
		if (top === vendor && below.startsWith(project)) return vendor.length + project.length;
		return top === project || (top === vendor && (vendor.includes(project) || project.includes(vendor)))
			? 1
			: 0;
	};
}

function readPackage({ text }: ManifestFile): ManifestData {
	const data = json(text);
	const section = (key: string, scope: Requirement['scope']) =>
		entriesAt(data, key)
			// `php` and `ext-json` are the platform.
			.filter(([name]) => name.includes('/'))
			.map(([name, range]) => ({ name, range: textAt(range), scope }));
	return {
		...metadataOf(data),
		scripts: entriesAt(data, 'scripts').map(([name, commands]) => ({
			name,
			command: textsAt(commands).join('\n'),
		})),
		workspaces: listAt(data, 'repositories').flatMap((one) =>
			textAt(one, 'type') === 'path' ? textsAt(one, 'url') : [],
		),
		requirements: [...section('require', 'runtime'), ...section('require-dev', 'dev')],
		entries: [
			...textsAt(data, 'bin').map((path) => commandEntry(nameOf(path), [path])),
			{ reason: 'the front controller', candidates: ['public/index.php'] },
		],
	};
}

function readLock(text: string): LockedPackage[] {
	const data = json(text);
	return [...listAt(data, 'packages'), ...listAt(data, 'packages-dev')].map((one) => ({
		name: textAt(one, 'name') ?? '',
		version: textAt(one, 'version'),
		aliases: ['psr-4', 'psr-0'].flatMap((standard) =>
			entriesAt(one, 'autoload', standard).flatMap(([prefix]) => prefix || []),
		),
	}));
}
