import { at, entriesAt, listAt, textAt } from '../syntax/data';
import { json, parseInChunks, sectionOf, yaml } from '../syntax/formats';
import type { Ecosystem, LockedPackage } from './ecosystem';

type Pace = () => Promise<void>;

const SECTIONS = ['dependencies', 'optionalDependencies', 'devDependencies'];

export const NPM_LOCKS: Ecosystem['locks'] = {
	'pnpm-lock.yaml': readPnpm,
	'yarn.lock': readYarn,
	'bun.lock': readBun,
	'npm-shrinkwrap.json': readNpm,
	'package-lock.json': readNpm,
};

/** `@scope/name@1.2` as `@scope/name` and `1.2`. */
export function splitVersion(specifier: string): [name: string, version?: string] {
	const mark = specifier.indexOf('@', 1);
	return mark < 0 ? [specifier] : [specifier.slice(0, mark), specifier.slice(mark + 1)];
}

function readNpm(text: string): LockedPackage[] {
	const data = json(text);
	if (!at(data, 'packages'))
		return entriesAt(data, 'dependencies').map(([name, one]) => ({ name, version: textAt(one, 'version') }));
	return entriesAt(data, 'packages').flatMap(([path, one]) => {
		const [folder, name, nested] = path.split(/\/?node_modules\//);
		return name && !nested ? { name, version: textAt(one, 'version'), folder: folder || undefined } : [];
	});
}

function readBun(text: string): LockedPackage[] {
	return entriesAt(json(text), 'packages').map(([name, one]) => ({
		name,
		version: splitVersion(textAt(listAt(one)[0]) ?? '')[1],
	}));
}

/** Only the sections on the source's own packages are parsed: the rest is nine tenths of the file. */
async function readPnpm(text: string, pace: Pace): Promise<LockedPackage[]> {
	const importers = await sectionOf(text, 'importers', pace);
	// Before version 9, a lone package's sections stood at the top.
	for (const section of importers.length === 0 ? SECTIONS : [])
		importers.push(['.', { [section]: Object.fromEntries(await sectionOf(text, section, pace)) }]);
	return importers.flatMap(([folder, importer]) =>
		SECTIONS.flatMap((section) => entriesAt(importer, section)).map(([name, one]) => {
			// Peers follow in brackets, or after an underscore in old files. An alias has its real name in front.
			const version = (textAt(one, 'version') ?? textAt(one))
				?.replace(/\(.*/, '')
				.replace(/^(\d[^_]*)_.*/, '$1');
			return { name, folder, version: version?.slice(version.lastIndexOf('@') + 1) };
		}),
	);
}

async function readYarn(text: string, pace: Pace): Promise<LockedPackage[]> {
	const entries = /^__metadata:/m.test(text)
		? (await parseInChunks(text, /^["\w]/gm, yaml, pace)).flatMap((chunk) =>
				entriesAt(chunk).map(([heading, one]) => [heading, textAt(one, 'version')]),
			)
		: // Yarn 1 only looks like YAML. @yarnpkg/parsers adds 96 kB, and lockparse drops the range of each entry.
			[...text.matchAll(/^([^\s#].*): *\n(?: +name .*\n)? +version "?([^"\s]+)/gm)].map((match) =>
				match.slice(1),
			);
	return entries.flatMap(([heading = '', version]) =>
		heading.split(',').map((specifier) => {
			const [name, range] = splitVersion(specifier.replaceAll('"', '').trim());
			return { name, version, range: range?.replace(/^npm:(.+@)?/, '') };
		}),
	);
}
