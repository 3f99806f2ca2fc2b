import fc from 'fast-check';
import { expect, test } from 'vitest';
import { looksLikeAddress, mayBeWebsite, parseAddress } from '../../src/source/git/address';
import { typedTokenHost } from '../../src/source/network/tokens';
import { npm } from '../../src/source/package/npm';
import { pypi } from '../../src/source/package/pypi';
import { websiteAddress } from '../../src/source/website/website-source';
import { runs, soup } from '../harness/arbitraries';

// Only the parsers are called, so no address here is ever contacted.

const PIECES = [
	...'/:@?#%\\. -',
	'%40',
	'%2f',
	'..',
	'.git',
	'acme',
	'shop',
	'tree',
	'main',
	'8443',
	'example.com',
	'github.com',
];
const START = fc.constantFrom(
	'',
	'https://',
	'HTTP://',
	'ssh://',
	'git+https://',
	'git@',
	'github:',
	'git clone ',
	'https://example.com/',
	'https://github.com/',
);
const typed = fc.tuple(START, soup(PIECES)).map((parts) => parts.join(''));

test('any text is refused, or gives a plain web address that reads back as itself', () => {
	const property = fc.property(typed, (text) => {
		expect(['certainly', 'perhaps', null]).toContain(looksLikeAddress(text));
		const address = parseAddress(text);
		if (!address) return void expect(mayBeWebsite(text)).toBe(false);
		const { protocol, username, password, search, hash } = new URL(address.url);
		expect([protocol, username + password + search + hash]).toEqual([expect.stringMatching(/^https?:$/), '']);
		// It is stored in the wiki's settings, and a refresh starts from it.
		expect(parseAddress(address.url)).toEqual({ url: address.url, login: null, refAndPath: [] });
	});
	fc.assert(property, { ...runs(1500), examples: [['ssh://'], ['github:..git']] });
});

test('no part of a password is in what is shown and stored, however it was escaped', () => {
	const password = soup([...'/:@?#%\\.-', '12', '.git', 'tree'], 4);
	const scheme = fc.constantFrom('https://', 'git+https://', 'ssh://', 'git clone https://', '');
	const host = fc.constantFrom('example.com', 'github.com');
	const property = fc.property(scheme, password, password, host, (start, before, after, server) => {
		const text = `${start}me:${before}hunter2${after}@${server}/acme/shop`;
		const { url, refAndPath } = parseAddress(text) ?? {};
		expect(JSON.stringify([url, refAndPath, websiteAddress(text)])).not.toContain('hunter2');
	});
	fc.assert(property, runs(1500));
});

test('every spelling of a repository is the same repository', () => {
	const name = fc.stringMatching(/^[a-z\d][a-z\d_-]{0,6}(\.js)?$/);
	const owner = fc.stringMatching(/^[a-z\d][a-z\d-]{0,6}$/);
	const property = fc.property(owner, name, fc.constantFrom('', '/', '.git', '.git/'), (who, what, end) => {
		const starts = [
			'https://github.com/',
			'http://www.github.com/',
			'git@github.com:',
			'ssh://git@github.com:22/',
			'github:',
			'github.com/',
			'gh repo clone ',
			'',
		];
		for (const start of starts)
			expect(parseAddress(`${start}${who}/${what}${end}`).url).toBe(`https://github.com/${who}/${what}`);
	});
	fc.assert(property, runs(200));
});

test("a token's host is a host, and reads back as itself", () => {
	const property = fc.property(typed, (text) => {
		const host = typedTokenHost(text);
		if (host !== null) expect([typedTokenHost(host), /[@?#]/.test(host)]).toEqual([host, false]);
	});
	fc.assert(property, runs(1500));
});

test("a package's name and version cannot leave their place in the registry's address", () => {
	const property = fc.property(
		fc.constantFrom(npm, pypi),
		soup([...'@/.?#%=_-~ a1', '..', '==', '[x]'], 7),
		(registry, text) => {
			const wanted = registry.parse(text);
			if (!wanted) return;
			const path = `/registry/${wanted.name}`;
			expect(new URL(path, 'https://example.com').pathname).toBe(path);
			expect(wanted.version ?? '').not.toMatch(/[/?#%\\]/);
			expect(registry.parse(wanted.name + (wanted.version ? `@${wanted.version}` : ''))).toEqual(wanted);
		},
	);
	fc.assert(property, runs(1500));
});
