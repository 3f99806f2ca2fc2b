import { isPunctuation, type Token } from '../../syntax/tokens';
import { at, listAt, textAt } from '../syntax/data';
import { json } from '../syntax/formats';
import { callsOf, stringOf, stringsIn, tokensOf } from '../syntax/script';
import type { ManifestData, Ecosystem, LockedPackage, ManifestFile, Requirement } from './ecosystem';
import { commandEntry } from './manifest-fields';
import { indexBy } from './matching';

/** A package is known by the last part of its address. */
const keyOf = (name: string) =>
	(name.split(/[/:]/).filter(Boolean).at(-1) ?? '').replace(/\.git$/, '').toLowerCase();
const normalize = (name: string) => keyOf(name).replace(/^swift-|[-.]swift$|-/g, '');

export const swift: Ecosystem = {
	name: 'swift',
	languages: ['swift'],
	manifests: [{ path: /(^|\/)Package\.swift$/, read: readPackage }],
	locks: { 'Package.resolved': readResolved },
	validName: /^\w[\w.-]*(\/\w[\w.-]*)?$/,
	keyOf,
	matcher(packages) {
		const index = indexBy(
			packages,
			({ aliases }) => aliases.map(normalize),
			({ name }) => [normalize(name)],
		);
		return (entry) => (entry.builtIn ? undefined : index.get(normalize(entry.package)));
	},
	undeclared: (entry) =>
		/^(PackageDescription|CompilerPluginSupport)$/.test(entry.package) ? undefined : entry.package,
	addresses: (name) => (name.includes('/') ? { registryUrl: `https://swiftpackageindex.com/${name}` } : {}),
};

function readPackage({ text }: ManifestFile): ManifestData {
	const tokens = tokensOf(text, 'Swift', '//');
	const productsIn = (targets: RegExp) =>
		callsOf(tokens, targets)
			.flatMap((target) => callsOf(target, /^product$/))
			.map((call) => ({ module: stringOf(call, 'name') ?? '', key: keyOf(stringOf(call, 'package') ?? '') }));
	const [shipped, tested] = [productsIn(/^(target|executableTarget|macro)$/), productsIn(/^testTarget$/)];
	const requirements = callsOf(tokens, /^(Package\.Dependency\.)?package$/).flatMap((call): Requirement[] => {
		const [url, path] = [stringOf(call, 'url'), stringOf(call, 'path')];
		const address = url ?? path ?? stringOf(call, 'id');
		if (!address) return [];
		const keys = [keyOf(address), keyOf(stringOf(call, 'name') ?? address)];
		const modules = (products: typeof shipped) =>
			products.flatMap(({ module, key }) => (keys.includes(key) ? module : []));
		const onGitHub = /^(?:https:\/\/|git@)github\.com[/:]([^/]+\/[^/]+?)(?:\.git)?\/?$/.exec(address)?.[1];
		return [
			{
				name: onGitHub ?? keyOf(address),
				range: rangeOf(call.slice(call.findIndex((token) => token.text === address) + 2)),
				scope: modules(shipped).length === 0 && modules(tested).length > 0 ? 'dev' : 'runtime',
				from: path ? 'local' : undefined,
				aliases: modules([...shipped, ...tested]),
			},
		];
	});
	return {
		name: stringOf(callsOf(tokens, /^Package$/).find((call) => stringOf(call, 'name')) ?? [], 'name', tokens),
		requirements,
		entries: callsOf(tokens, /^executableTarget$/).map((target) => {
			const name = stringOf(target, 'name') ?? '';
			const folder = stringOf(target, 'path') ?? `Sources/${name}`;
			const files = ['main', name, 'entrypoint', 'App'].map((file) => `${folder}/${file}.swift`);
			return commandEntry(name, files);
		}),
	};
}

/** `from 1.2.0`, `upToNextMinor 1.2.0`, `1.0.0..<2.0.0` */
function rangeOf(tokens: Token[]): string {
	const end = tokens.findIndex((token) => isPunctuation(token, ','));
	const own = tokens.slice(0, end < 0 ? undefined : end);
	const word = own.find(({ kind }) => kind === 'word');
	return word
		? [word.text, ...stringsIn(own.flatMap((one) => [one, ...one.items]))].join(' ')
		: own.map(({ text }) => text).join('');
}

function readResolved(text: string): LockedPackage[] {
	const data = json(text);
	return listAt(at(data, 'object') ?? data, 'pins').map((pin) => ({
		name: textAt(pin, 'identity') ?? textAt(pin, 'repositoryURL') ?? '',
		version: textAt(pin, 'state', 'version'),
	}));
}
