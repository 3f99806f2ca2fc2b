import { describe, expect, test } from 'vitest';
import { looksLikeAddress, mayBeWebsite } from '../../src/source/git/address';
import { readText } from '../../src/source/text';
import { candidatesIn } from '../../src/source/website/find-repository';
import { readHtml } from '../../src/source/website/read-html';
import { page, startWebsite } from '../harness/website';
import { serve } from '../host/serve';
import { failureOf, pathsOf } from './snapshots';

const links = (...paths: string[]) => paths.map((path) => `<a href="${path}">More</a>`).join(' ');
const moved = (location: string) => (_, response) => response.writeHead(302, { location }).end();

test.each([
	['example.com', true],
	['www.example.de/', true],
	['https://example.com/docs?a=1', true],
	['https://example.com/shop.git', false],
	['https://hunter2@example.com/shop', false],
	['https://github.com/acme/shop', false],
	['git@example.com:acme/shop', false],
	['acme/shop', false],
])('%s may be a website: %s', (input, may) => {
	expect(looksLikeAddress(input)).not.toBeNull();
	expect(mayBeWebsite(input)).toBe(may);
});

describe('its repository', () => {
	const home = page('Shop', '<h1>Shop</h1><a href="/gone.git">Mirror</a> <a href="/shop">Source code</a>');

	test('is opened once it has answered as one and the user has agreed', async () => {
		const { open, site, repository, cached } = await startWebsite({ '/': home });
		expect(await failureOf(open({}, site))).toBe(
			`${site} links the repository ${repository}; give that address, or website:${site} for only what the site shows.`,
		);
		const asked = [];
		const answering = (answer) => ({ confirmRepository: async (found) => asked.push(found) && answer });
		expect((await open(answering(false), site)).origin).toEqual({ type: 'website', url: `website:${site}` });
		expect(cached()).toEqual({});
		const snapshot = await open(answering(true), site);
		expect([snapshot.origin, pathsOf(snapshot)]).toEqual([{ type: 'git', url: repository }, ['cart.ts']]);
		expect(asked).toEqual(Array(2).fill({ website: site, repository }));
		expect((await open({}, `website:${site}`)).origin.type).toBe('website');
	});

	test("is told from others' projects, credits and a forge's own pages", async () => {
		const html = page(
			'Shop: sell things',
			`<a href="https://github.com/other/library">a library</a> <a href="https://github.com/sponsors/shop">Give</a>
			<a href="https://github.com/other/shop-theme">Theme source</a> <a href="https://github.com/acme">Us</a>
			<a href="https://gitlab.com/acme/site/issues" aria-label="GitLab"><svg></svg></a>
			<a href="https://github.com/acme/shop/issues/new">Report a bug</a>`,
		);
		const url = 'https://shop.example/';
		expect(candidatesIn([{ ...(await readHtml(html, url, async () => {})), url }])).toEqual([
			'https://github.com/acme/shop',
			'https://gitlab.com/acme/site',
		]);
	});
});

describe('from outside', () => {
	test('the page and three more are read, the most telling first', async () => {
		const others = ['/jobs', '/docs/a', '/docs/b', '/about', '/how-it-works'];
		const { open, site, visited } = await startWebsite({
			'/': page('Shop', `<h1>Sell</h1>${links('/logout', '/a.pdf', '/?do=1', '#top', '/guide', ...others)}`),
			...Object.fromEntries(others.map((path) => [path, page(path, `<p>On ${path}</p>`)])),
		});
		const snapshot = await open({}, `${site}?key=hunter2#top`);
		expect(visited).toEqual(['/', '/how-it-works', '/guide', '/about', '/docs/a']);
		expect(snapshot.site.pages.map(({ title }) => title)).toEqual([
			'Shop',
			'/how-it-works',
			'/about',
			'/docs/a',
		]);
		expect(JSON.stringify(snapshot)).not.toContain('hunter2');
	});

	test('what a visitor reads, and the signs of its making', async () => {
		const head = `<meta name="description" content="Fish &amp; chips"><meta name="generator" content="Hugo 0.121.1">
			<script src="https://js.stripe.com/v3/"></script><style>p { color: red }</style>`;
		const body =
			'<div id="__next"><h2>Fast<br>carts <a href="#a">¶</a></h2><p>One <b>b</b>ig<p>Two<script>hidden()</script>';
		const { open, site } = await startWebsite({ '/': page('Shop', body, head) });
		const snapshot = await open({}, site);
		expect(snapshot.site.pages).toMatchObject([
			{ url: site, title: 'Shop', description: 'Fish & chips', headings: ['Fast carts'] },
		]);
		expect(snapshot.site.signs.map(({ name }) => name)).toEqual(['Hugo', 'Stripe', 'Next.js', 'nginx']);
		expect(snapshot.site.loadsFrom).toEqual(['js.stripe.com']);
		expect(await readText(snapshot, 'README.md')).toMatch(/\nOne big\nTwo\n$/);
	});

	test('a site that answers or forbids every address, in an older encoding', async () => {
		const latin = (_, response) =>
			response
				.setHeader('content-type', 'text/html; charset=ISO-8859-1')
				.end(Buffer.from('<h1>Größe', 'latin1'));
		for (const rest of [latin, (_, response) => response.writeHead(403).end()]) {
			const { open, site } = await startWebsite({ '/': latin, '*': rest });
			expect((await open({}, site)).site.pages[0].headings).toEqual(['Größe']);
		}
	});

	test('no page, a file, a closed door, or nothing without scripts', async () => {
		const { open, site } = await startWebsite({
			'/a.pdf': (_, response) => response.setHeader('content-type', 'application/pdf').end('%PDF'),
			'/closed': (_, response) => response.writeHead(403).end(),
			'/down': (_, response) => response.writeHead(502).end(),
			'/app': page('App', '<div id="root"></div><noscript>Turn on JavaScript</noscript>'),
			'/loop': moved('/loop'),
		});
		for (const [path, words] of [
			['nope', 'There is no page at'],
			['a.pdf', 'is a file, not a web page'],
			['closed', 'blocks automated requests'],
			['down', 'failed with HTTP 502'],
			['app', 'shows no text without running its scripts'],
			['loop', 'has a redirect loop'],
		])
			expect(await failureOf(open({}, `website:${site}${path}`))).toContain(words);
		expect(await failureOf(open({}, 'website:file:///a'))).toContain("This is not a website's address");
		expect(await failureOf(open({ ref: 'main' }, `website:${site}`))).toContain('has no branch');
	});

	test("a private repository's sign-in page is not taken for a website", async () => {
		const { open, site } = await startWebsite({
			'/private': page('Sign in', '<h1>Sign in</h1>'),
			'*': (_, response) => response.writeHead(401).end(),
		});
		expect(await failureOf(open({}, `${site}private`))).toContain('add an access token');
	});
});

test('no link or redirect is followed into a private network', async () => {
	const reached = [];
	const inner = await serve((request, response) => reached.push(request.url) && response.end('<h1>Inner'));
	const byName = inner.url.replace('127.0.0.1', 'inner.example.test');
	const { open, site, host, pages } = await startWebsite({
		'/': page(
			'Shop',
			`<h1>Shop</h1>${links('/docs', '/about', `${inner.url}/a`, `${inner.url}/shop.git`, `${byName}/shop.git`)}`,
		),
		'/docs': moved(inner.url),
		'/about': moved(byName),
	});
	host.lookUp = async () => ['127.0.0.1'];
	expect((await open({}, site)).site.pages).toHaveLength(1);
	pages['*'] = moved(`${inner.url}/`);
	for (const input of [`${site}away`, `website:${site}away`])
		expect(await failureOf(open({}, input))).toContain(
			`points to ${new URL(inner.url).host}, which is in a private`,
		);
	expect(reached).toEqual([]);
});
