import maxSatisfying from 'semver/ranges/max-satisfying';
import * as z from 'zod/mini';
import { decodeText } from '../text';
import type { Archive } from './archive';
import { npmBuilds } from './npm-builds';
import type { PackageVersion, Registry } from './registry';
import { repositoryPage } from '../git/repository-page';

/** The short form: the full one can be tens of megabytes. */
const ACCEPT = 'application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*';
const SPEC = /^((?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*)(?:@([\w .+*^~<>=|-]*))?$/;
const DIGEST = /(sha\d+)-((?:[\da-z+/]{4})+(?:[\da-z+/]{2,3})?)/gi;
const STRONGEST_FIRST = ['sha512', 'sha384', 'sha256', 'sha1'] as const;

const text = z.catch(z.optional(z.string()), undefined);
const dist = z.object({ tarball: z.string(), integrity: text, shasum: text });
// A package that was unpublished has a name and nothing else.
const metadata = z.object({
	name: z.string(),
	'dist-tags': z.optional(z.record(z.string(), text)),
	versions: z.optional(z.record(z.string(), z.catch(z.optional(z.object({ dist })), undefined))),
});
const manifest = z.object({
	repository: z.union([z.string(), z.object({ url: z.string(), directory: text })]),
});

export const npm: Registry = {
	id: 'npm',
	page: /^(?:https?:\/\/)?(?:www\.)?npmjs\.(?:com|org)\/package\/((?:@[^/?#]+\/)?[^/?#]+)(?:\/v\/([^/?#]+))?/i,
	example: 'npm:rxjs or npm:rxjs@7.8.2',
	parse(spec) {
		const [, name, version] = SPEC.exec(spec) ?? [];
		return name ? { name, version: version?.trim() || undefined } : null;
	},
	login: (token) => `Bearer ${token}`,
	async find({ name, version: wanted = 'latest' }, client) {
		const url = `${client.address}/${name.replace('/', '%2f')}`;
		const found = await client.read(url, ACCEPT, metadata);
		const versions = new Map(Object.entries(found?.versions ?? {}));
		if (versions.size === 0) throw client.missing(name);
		const tags = new Map(Object.entries(found?.['dist-tags'] ?? {}));
		const latest = tags.get('latest');
		// As npm does, a range takes the latest if that fits.
		const version =
			tags.get(wanted) ??
			maxSatisfying(latest ? [latest] : [], wanted) ??
			maxSatisfying([...versions.keys()], wanted === 'latest' ? '*' : wanted);
		const published = version && versions.get(version)?.dist;
		if (!published) throw client.missingVersion(name, wanted, latest === version ? undefined : latest);
		// A mirror may pass on the public registry's addresses, which npm reads as the mirror's own.
		const tarball = published.tarball.replace(/^https?:\/\/registry\.npmjs\.org(?=\/)/, () => client.address);
		return {
			version,
			url: client.resolve(tarball, url),
			format: 'tar.gz',
			checksum: checksumOf(published),
			repositoryUrl,
		};
	},
	duplicates: npmBuilds,
};

function checksumOf({ integrity = '', shasum }: z.infer<typeof dist>): PackageVersion['checksum'] {
	const digests = new Map([...integrity.matchAll(DIGEST)].map(([, name, digest]) => [name, digest]));
	for (const algorithm of STRONGEST_FIRST) {
		const digest = digests.get(algorithm);
		if (digest) return { algorithm, hex: Buffer.from(digest, 'base64').toString('hex') };
	}
	return shasum ? { algorithm: 'sha1', hex: shasum } : undefined;
}

function repositoryUrl({ files }: Archive): string | null {
	try {
		const json: unknown = JSON.parse(decodeText(files.get('package.json') ?? new Uint8Array()) ?? '');
		const { repository } = manifest.parse(json);
		return typeof repository === 'string'
			? repositoryPage(repository)
			: repositoryPage(repository.url, repository.directory);
	} catch {
		return null;
	}
}
