import { expect, test } from 'vitest';
import { looksLikeAddress, parseAddress } from '../../src/source/git/address';

test.each([
	'acme/shop',
	'acme / shop',
	'git clone --depth 1 --recursive https://github.com/acme/shop',
	'github:acme/shop',
	'github.com/acme/shop',
	'http://www.GitHub.com/acme/shop/',
	'https://github.com/acme/shop.git/',
	'https://github.com/acme/shop?tab=readme-ov-file#usage',
	'https://github.com/acme/shop/pull/12/files',
	'git+https://github.com/acme/shop.git',
	'git://github.com/acme/shop.git',
	'git@github.com:acme/shop.git',
	'git@github.com-work:acme/shop.git',
	'ssh://git@ssh.github.com:443/acme/shop.git',
	'git clone https://github.com/acme/shop.git',
	'gh repo clone acme/shop',
])('%s', (pasted) => {
	expect(looksLikeAddress(pasted)).not.toBeNull();
	expect(parseAddress(pasted)).toEqual({ url: 'https://github.com/acme/shop', login: null, refAndPath: [] });
});

test.each([
	['https://github.com/acme/tree', '/tree/fix/tax/my%20app', 'fix/tax/my app'],
	['https://github.com/acme/shop', '/tree/cart@1.2.0', 'cart@1.2.0'],
	['https://github.com/acme/shop', '/blob/main/a.ts#L3', 'main/a.ts'],
	['https://github.com/acme/shop', '/commit/0123abc', '0123abc'],
	['https://github.com/acme/shop', '/releases/tag/v1', 'v1'],
	['https://gitlab.com/acme/web/shop', '/-/tree/dev/src?ref_type=heads', 'dev/src'],
	['https://git.example.com:8443/a/b/c/shop', '/-/tags/v1', 'v1'],
	['https://git.example.com/a/b/shop', '/-/issues', ''],
	['https://git.example.com/acme/shop', '/pulls/12/files', ''],
	['https://git.example.com/acme/web/releases', '', ''],
	['https://git.example.com/acme/shop', '/src/branch/dev/lib', 'dev/lib'],
	['https://bitbucket.org/acme/shop', '/src/dev/lib/', 'dev/lib'],
	['https://dev.azure.com/acme/web/_git/shop', '', ''],
])('%s with %s', (url, page, refAndPath) => {
	const address = parseAddress(url + page);
	expect([address.url, address.refAndPath.join('/')]).toEqual([url, refAndPath]);
});

test('a login is taken out of the address', () => {
	expect(parseAddress('https://me:p%40ss@example.com/shop')).toMatchObject({
		url: 'https://example.com/shop',
		login: 'me:p@ss',
	});
});

test.each([
	'https://me:hun/ter2@example.com/shop',
	'https://me:12/ab@example.com/shop',
	'https://me:12#ab@example.com/x',
])('%s is refused, since its password would end up in the path', (pasted) =>
	expect(parseAddress(pasted)).toBeNull(),
);

test.each([
	'shop',
	'./acme/shop',
	'../shop',
	'a/b/c',
	'/srv/shop',
	'~/shop',
	'C:\\code\\shop',
	'C:/shop',
	'file:///shop',
])('%s is a path', (typed) => expect(looksLikeAddress(typed)).toBeNull());
