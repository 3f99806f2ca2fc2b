import type { Site } from '../snapshot';
import type { FetchedPage } from './fetch-page';

/** A technology, and a part of the address of something that a page loads. */
const LOADED: [string, string][] = [
	['Next.js', '/_next/'],
	['Nuxt', '/_nuxt/'],
	['Svelte', '/_app/immutable/'],
	['Astro', '/_astro/'],
	['React', 'react-dom'],
	['WordPress', '/wp-content/'],
	['Shopify', 'cdn.shopify.com'],
	['jQuery', 'jquery'],
	['Bootstrap', 'bootstrap.min.'],
	['Tailwind CSS', 'tailwind'],
	['htmx', 'htmx'],
	['Stripe', 'js.stripe.com'],
	['Google Tag Manager', 'googletagmanager.com'],
	['Google Fonts', 'fonts.googleapis.com'],
];

/** An id or an attribute that it leaves in the markup. */
const MARKED: [string, string][] = [
	['Next.js', '#__next'],
	['Nuxt', '#__nuxt'],
	['Gatsby', '#___gatsby'],
	['React', 'data-reactroot'],
	['Angular', 'ng-version'],
	['Vue', 'data-server-rendered'],
	['Alpine.js', 'x-data'],
	['Phoenix', 'data-phx-main'],
];

/** A header that only it sends. */
const SENT: [string, string][] = [
	['Cloudflare', 'cf-ray'],
	['Vercel', 'x-vercel-id'],
	['Netlify', 'x-nf-request-id'],
	['Amazon CloudFront', 'x-amz-cf-id'],
	['GitHub Pages', 'x-github-request-id'],
];

/** No evidence holds a value that changes from one visit to the next, or a refresh would never find a note current. */
export function detectTechnologies(pages: FetchedPage[]): Site['signs'] {
	const signs = new Map<string, Site['signs'][number]>();
	const add = (name: string | undefined, evidence: string) => {
		if (name && !signs.has(name.toLowerCase())) signs.set(name.toLowerCase(), { name, evidence });
	};
	for (const { meta, loads, marks, headers } of pages) {
		add(productIn(meta.get('generator')), 'the `generator` tag');
		for (const [name, part] of LOADED)
			if (loads.some((url) => url.includes(part)))
				add(name, `a script or style with \`${part}\` in its address`);
		for (const [name, mark] of MARKED) if (marks.has(mark)) add(name, `\`${mark}\` in the markup`);
		for (const [name, header] of SENT) if (headers.has(header)) add(name, `the \`${header}\` header`);
		for (const header of ['x-powered-by', 'server'])
			add(productIn(headers.get(header)), `the \`${header}\` header`);
	}
	return [...signs.values()];
}

/** `nginx` of `nginx/1.25.3`, and `Hugo` of `Hugo 0.121.1`. */
function productIn(value: string | null | undefined): string | undefined {
	return /^[a-z][\w.-]{0,30}(?: (?!v?\d)[\w.]{1,20})?/i.exec(value ?? '')?.[0];
}
