import { sortBy } from '../../base/collections';
import { Failure } from '../../base/failure';
import { hexDigestInChunks } from '../../base/hash';
import { pacer } from '../../host/pacer';
import type { Host } from '../../host/ports';
import { memoryTree } from '../memory-tree';
import type { Snapshot } from '../snapshot';
import type { OpenOptions, SourceKind } from '../source-kind';
import { walkTree } from '../walk';
import { unpack } from './archive';
import { RegistryClient } from './client';
import { npm } from './npm';
import { pypi } from './pypi';
import type { Registry } from './registry';
import { PUBLIC_REGISTRIES, registryError } from './registry-address';

/** One published version of a package, for each registry. */
export const packageSources = [npm, pypi].map((registry): SourceKind => ({
	accepts: (input) => specIn(input, registry) !== null,
	open: (input, host, options) => openPackage(registry, specIn(input, registry) ?? '', host, options),
}));

/** `name` or `name@version`, from an input with the registry's prefix or from the address of a package's page. */
function specIn(input: string, { id, page }: Registry): string | null {
	if (input.toLowerCase().startsWith(`${id}:`)) return input.slice(id.length + 1).trim();
	const [, name, version] = page.exec(input) ?? [];
	return name ? name + (version ? `@${version}` : '') : null;
}

async function openPackage(
	registry: Registry,
	spec: string,
	host: Host,
	options: OpenOptions,
): Promise<Snapshot> {
	const { signal, onStep, exclude } = options;
	const typed = registry.parse(spec);
	const wanted = typed && options.ref ? registry.parse(`${typed.name}@${options.ref}`) : typed;
	if (!wanted)
		throw new Failure(`This is not a package's name and version; write it like ${registry.example}.`);
	const { name } = wanted;
	const client = new RegistryClient(addressOf(registry, options), registry.login, host, options);
	onStep?.(`Contacting ${client.server}`);
	const published = await registry.find(wanted, client);
	const { version, checksum } = published;
	const label = `${name} ${version.slice(0, 40)}`;
	if (!checksum)
		throw new Failure(`${client.server} gives no checksum for ${label}; use a registry that does.`);

	const bytes = await client.download(published.url, label);
	const pace = pacer(host.clock, signal);
	if ((await hexDigestInChunks(checksum.algorithm, bytes, pace)) !== checksum.hex.toLowerCase()) {
		throw new Failure(
			`The download of ${label} does not match its checksum; try again, and tell the registry if it happens again.`,
		);
	}
	onStep?.('Unpacking');
	const archive = await unpack(bytes, published.format, label, pace).catch((cause: unknown) => {
		signal?.throwIfAborted();
		if (cause instanceof Failure) throw cause;
		throw new Failure(`The archive of ${label} is damaged; choose another version.`, { cause });
	});

	const repositoryUrl = published.repositoryUrl(archive);
	for (const [path, reason] of registry.duplicates?.([...archive.files.keys()]) ?? []) {
		archive.files.delete(path);
		archive.skipped.push({ path, reason });
	}
	const contents = await walkTree(memoryTree(archive.files), { label, pace, exclude });
	return {
		...contents,
		skipped: sortBy([...contents.skipped, ...archive.skipped], ({ path }) => path),
		name: name.replace('@', '').replace('/', '--'),
		origin: {
			type: 'package',
			url: `${registry.id}:${name}`,
			...(wanted.version && { ref: wanted.version }),
		},
		release: { registry: registry.id, name, version, repositoryUrl },
		revision: null,
		history: () => Promise.resolve(null),
	};
}

function addressOf({ id }: Registry, { registries }: OpenOptions): string {
	const address = registries?.[id]?.trim() || PUBLIC_REGISTRIES[id];
	const fault = registryError(address);
	// Never the public registry in its place, which would learn a private package's name.
	if (fault) throw new Failure(fault);
	return new URL(address).href.replace(/\/+$/, '');
}
