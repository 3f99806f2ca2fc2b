import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { strToU8, zipSync } from 'fflate';
import { dirname } from 'pathe';
import { serve } from '../host/serve';
import { makeFolder } from './sources';

/** Made by real tar, with the files in one folder. */
export function tarball(files, top = 'package', ...options: string[]): Buffer {
	return execFileSync('tar', ['-cz', ...options, top], { cwd: dirname(makeFolder(files, top)) });
}

export function zip(files: Record<string, string>): Uint8Array {
	return zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
}

const digest = (name: string, bytes, encoding: 'hex' | 'base64' = 'hex') =>
	createHash(name).update(bytes).digest(encoding);

/**
 * A registry on loopback that answers as npm's and PyPI's documentation say. What `npm` and `pypi` publish they
 * also give back, to be altered. `gate` may answer a request by itself, and then returns true.
 */
export async function startRegistry() {
	const documents = new Map();
	const { url, server } = await serve((request, response) => {
		registry.requests.push({ url: request.url, authorization: request.headers.authorization });
		if (registry.gate?.(request, response)) return;
		const found = documents.get(request.url);
		if (found instanceof Uint8Array) return response.end(found);
		response.writeHead(found ? 200 : 404, { 'content-type': 'application/json' });
		response.end(JSON.stringify(found ?? { error: 'Not found' }));
	});

	function npm(name: string, version: string, archive: Uint8Array, tag = 'latest') {
		const path = `/${name}/-/${name.replace(/.*\//, '')}-${version}.tgz`;
		const dist = {
			tarball: url + path,
			shasum: digest('sha1', archive),
			integrity: `sha512-${digest('sha512', archive, 'base64')}`,
		};
		const key = `/${name.replace('/', '%2f')}`;
		const metadata = documents.get(key) ?? { name, 'dist-tags': {}, versions: {} };
		metadata['dist-tags'][tag] = version;
		metadata.versions[version] = { name, version, dist };
		documents.set(key, metadata).set(path, archive);
		return dist;
	}

	function pypi(name: string, version: string, archives: Record<string, Uint8Array>, info = {}) {
		const urls = Object.entries(archives).map(([filename, archive]) => {
			documents.set(`/packages/${filename}`, archive);
			return {
				filename,
				url: `${url}/packages/${filename}`,
				packagetype: filename.endsWith('.whl') ? 'bdist_wheel' : 'sdist',
				digests: { md5: digest('md5', archive), sha256: digest('sha256', archive) },
				yanked: false,
			};
		});
		const release = { info: { name, version, home_page: null, project_urls: null, ...info }, urls };
		documents.set(`/pypi/${name}/json`, release).set(`/pypi/${name}/${version}/json`, release);
		return urls;
	}

	const registry = {
		url,
		server,
		host: new URL(url).host,
		registries: { npm: url, pypi: url },
		documents,
		requests: [] as { url: string; authorization?: string }[],
		gate: undefined,
		npm,
		pypi,
	};
	return registry;
}
