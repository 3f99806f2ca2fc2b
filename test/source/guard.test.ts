import { expect, test } from 'vitest';
import { blockPrivateNetworks } from '../../src/source/network/guard';
import { isPublicAddress } from '../../src/source/network/public-address';
import { tokenHostOf, typedTokenHost } from '../../src/source/network/tokens';
import { testHost } from '../harness/sources';
import { serve } from '../host/serve';
import { failureOf } from './snapshots';

/** What the guard says of an address, on a host that connects to nothing. */
function verdict(url: string, addresses: string[] = []) {
	const host = {
		...testHost(),
		lookUp: async () => addresses,
		fetch: (_, { allowedAddresses }) => allowedAddresses(new URL(url)),
	};
	return blockPrivateNetworks(host, 'https://shop.example').fetch(url);
}

test.each(
	`0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 169.254.1.1 172.16.0.1 172.31.255.255 192.168.0.1 224.0.0.1 255.255.255.255
	:: ::1 ::7f00:1 ::ffff:10.1.2.3 64:ff9b::a01:203 2002:a01:203:: fd00::1 fe80::1%eth0 fec0::1 nonsense`.split(
		/\s+/,
	),
)('%s is not public', (address) => expect(isPublicAddress(address)).toBe(false));

test.each([
	'172.32.0.1',
	'93.184.216.34',
	'198.18.0.5',
	'2606:2800::1',
	'::ffff:93.184.216.34',
	'64:ff9b::5db8:d822',
])('%s is public', (address) => expect(isPublicAddress(address)).toBe(true));

test.each([
	'http://2130706433/',
	'http://0x7f.1/',
	'http://[::ffff:127.0.0.1]/',
	'http://localhost./',
	'http://a.localhost/',
	'http://intranet/',
	'http://wiki.internal/',
])('%s is refused, however it is spelt', async (url) => {
	expect(await failureOf(verdict(url))).toContain('which is in a private network');
});

test('a name is judged by all its addresses, unless the user gave it', async () => {
	expect(await verdict('https://cdn.example/', ['93.184.216.34'])).toEqual(['93.184.216.34']);
	expect(await failureOf(verdict('https://cdn.example/', ['93.184.216.34', '127.0.0.1']))).toContain(
		'private',
	);
	expect(await verdict('https://shop.example/a', ['127.0.0.1'])).toEqual(['127.0.0.1']);
	expect(await failureOf(verdict('https://shop.example:8443/', ['127.0.0.1']))).toContain('private');
	expect(await failureOf(verdict('file:///a'))).toContain('not on the web');
});

test('a request goes to the address that was vetted, and a name cannot change its answer', async () => {
	const { url } = await serve(({ headers }, response) => response.end(headers.host));
	// Under .localhost, so that neither a proxy nor a name server is asked.
	const named = url.replace('127.0.0.1', 'shop.localhost');
	const answers = [['127.0.0.1'], []];
	const host = blockPrivateNetworks({ ...testHost(), lookUp: async () => answers.shift() }, named);
	const headers = { connection: 'close' };
	for (const path of ['/a', '/b'])
		expect(await (await host.fetch(named + path, { headers })).text()).toBe(new URL(named).host);

	const local = url.replace('127.0.0.1', 'localhost');
	const unknown = blockPrivateNetworks({ ...testHost(), lookUp: () => Promise.reject(new Error()) }, local);
	await expect(unknown.fetch(local)).rejects.toMatchObject({ code: 'ENOTFOUND' });
});

test('a token is kept for a host, and for plain HTTP only when that is said', () => {
	for (const typed of [
		'GitLab.example.com',
		' https://gitlab.example.com/acme/shop ',
		'gitlab.example.com:443',
	])
		expect(typedTokenHost(typed)).toBe(tokenHostOf('https://gitlab.example.com/a'));
	expect(tokenHostOf('http://git.example.com:3000/a')).toBe('http://git.example.com:3000');
	expect(typedTokenHost('http://git.example.com:3000')).toBe('http://git.example.com:3000');
	expect(typedTokenHost('127.0.0.1:3000')).toBe(tokenHostOf('http://127.0.0.1:3000/a'));
	for (const typed of ['', 'glpat-abc', 'me:pass@example.com', 'ssh://example.com', 'a b'])
		expect(typedTokenHost(typed)).toBeNull();
});
