import { served } from '../source/served';

export const page = (title: string, body: string, head = '') =>
	`<!doctype html><html><head><title>${title}</title>${head}</head><body>${body}</body></html>`;

/** A website on loopback, whose server also has the repository `/shop`. A page is its HTML, or a listener. */
export async function startWebsite(pages: Record<string, unknown>) {
	const visited: string[] = [];
	const scene = await served(
		{ 'cart.ts': 'export function add() {}\n' },
		async (request, response, answer) => {
			if (/^\/shop(\.git)?\/(info|git-)/.test(request.url)) return response.end(await answer());
			if (!request.url.includes('/info/refs')) visited.push(request.url);
			const found = pages[request.url] ?? pages['*'];
			if (typeof found === 'function') return found(request, response);
			response.writeHead(found ? 200 : 404, {
				'content-type': 'text/html; charset=utf-8',
				server: 'nginx/1.25.3',
			});
			response.end(found ?? 'Not found');
		},
	);
	return { ...scene, site: `${scene.server.url}/`, repository: scene.url, pages, visited };
}
