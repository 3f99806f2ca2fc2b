import { at, entriesAt, textAt, textsAt } from '../syntax/data';
import { formatError, sectionOf, yaml } from '../syntax/formats';
import type { ManifestData, Ecosystem, LockedPackage, ManifestFile, Requirement } from './ecosystem';
import { commandEntry, mainModuleEntry, metadataOf, originOf, programEntry } from './manifest-fields';

export const pub: Ecosystem = {
	name: 'pub',
	languages: ['dart'],
	manifests: [{ path: /(^|\/)pubspec\.yaml$/, read: readPubspec }],
	locks: { 'pubspec.lock': readLock },
	validName: /^[a-zA-Z_]\w*$/,
	addresses: (name) => ({
		registryUrl: `https://pub.dev/packages/${name}`,
		docsUrl: `https://pub.dev/documentation/${name}/latest/`,
	}),
};

function readPubspec({ text }: ManifestFile): ManifestData {
	const data = yaml(text);
	if (entriesAt(data).length === 0) throw formatError('for pub: it is empty');
	const name = textAt(data, 'name');
	const section = (key: string, scope: Requirement['scope']) =>
		entriesAt(data, key).map(([dependency, value]): Requirement => ({
			name: dependency,
			range: textAt(value) ?? textAt(value, 'version'),
			scope,
			from: originOf(at(value, 'path'), at(value, 'git') ?? at(value, 'sdk') ?? at(value, 'hosted')),
		}));
	return {
		...metadataOf(data),
		workspaces: textsAt(data, 'workspace'),
		requirements: [...section('dependencies', 'runtime'), ...section('dev_dependencies', 'dev')],
		entries: name
			? [
					...entriesAt(data, 'executables').map(([command, file]) =>
						commandEntry(command, [`bin/${textAt(file) ?? command}.dart`]),
					),
					programEntry(name, ['lib/main.dart', `bin/${name}.dart`, 'bin/main.dart']),
					mainModuleEntry(name, [`lib/${name}.dart`]),
				]
			: [],
	};
}

async function readLock(text: string, pace: () => Promise<void>): Promise<LockedPackage[]> {
	return (
		(await sectionOf(text, 'packages', pace))
			// What comes with an SDK is locked as 0.0.0.
			.filter(([, one]) => textAt(one, 'source') !== 'sdk')
			.map(([name, one]) => ({ name, version: textAt(one, 'version') }))
	);
}
