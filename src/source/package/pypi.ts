import * as z from 'zod/mini';
import { Failure } from '../../base/failure';
import { basicLogin } from '../network/tokens';
import type { PackageVersion, Registry } from './registry';
import { isOnForge, repositoryPage } from '../git/repository-page';

/** Extras, as in `flask[async]`, choose dependencies and not files. */
const SPEC = /^([a-z\d][\w.-]*)(?:\[[\w ,.-]*\])? *(?:(?:==|@) *([a-z\d][\w.!+-]*))?$/i;
const SOURCE_LABEL = /^(?:source|source ?code|repo|repository|code|git|github|gitlab)$/i;

/** The source distribution has the tests and the manifests. Of the wheels, one for every system has no binaries. */
const BEST_FIRST: [RegExp, PackageVersion['format']][] = [
	[/\.(?:tar\.gz|tgz)$/i, 'tar.gz'],
	[/\.zip$/i, 'zip'],
	[/-none-any\.whl$/i, 'wheel'],
	[/\.whl$/i, 'wheel'],
];

const text = z.catch(z.optional(z.string()), undefined);
const metadata = z.object({
	info: z.object({
		version: z.string(),
		home_page: text,
		project_urls: z.catch(z.record(z.string(), z.string()), {}),
	}),
	urls: z.array(
		z.object({
			filename: z.string(),
			url: z.string(),
			packagetype: text,
			digests: z.optional(z.object({ sha256: text })),
		}),
	),
});

export const pypi: Registry = {
	id: 'pypi',
	page: /^(?:https?:\/\/)?(?:www\.)?pypi\.org\/project\/([^/?#]+)(?:\/([^/?#]+))?/i,
	example: 'pypi:flask or pypi:flask==3.1.0',
	parse(spec) {
		const [, name, version] = SPEC.exec(spec) ?? [];
		return name ? { name: name.toLowerCase().replace(/[._-]+/g, '-'), version } : null;
	},
	login: (token) => basicLogin(`__token__:${token}`),
	async find({ name, version }, client) {
		// People know an index by the address that pip takes.
		const project = `${client.address.replace(/\/(?:simple|pypi)$/, '')}/pypi/${name}`;
		const url = `${project}/${version ? `${version}/` : ''}json`;
		const found = await client.read(url, 'application/json', metadata);
		if (!found) {
			const latest = version && (await client.read(`${project}/json`, 'application/json', metadata));
			throw latest ? client.missingVersion(name, version, latest.info.version) : client.missing(name);
		}
		const { info, urls } = found;
		for (const [ending, format] of BEST_FIRST) {
			const file = urls.find(
				({ filename, packagetype = 'sdist' }) =>
					ending.test(filename) && (format === 'wheel' || packagetype === 'sdist'),
			);
			if (!file) continue;
			const hex = file.digests?.sha256;
			return {
				version: info.version,
				url: client.resolve(file.url, url),
				format,
				checksum: hex ? { algorithm: 'sha256', hex } : undefined,
				repositoryUrl: () => repositoryUrl(info),
			};
		}
		throw new Failure(`${name} has no wheel or source archive in that version; choose another version.`);
	},
};

function repositoryUrl({ project_urls, home_page = '' }: z.infer<typeof metadata>['info']): string | null {
	const links = Object.entries(project_urls);
	const labelled = links.flatMap(([label, url]) => (SOURCE_LABEL.test(label) ? url : []));
	const others = [home_page, ...links.map(([, url]) => url)].filter(isOnForge);
	return [...labelled, ...others].map((url) => repositoryPage(url)).find(Boolean) ?? null;
}
