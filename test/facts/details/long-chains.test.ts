import { expect, test } from 'vitest';
import { factsOf } from '../facts-of';

const chain = (link: (index: number) => string) =>
	Array.from({ length: 200 }, (_, index) => link(index)).join('\n');

test('each link of a long chain is read with the locals around the chain', async () => {
	const { files } = await factsOf({
		'app.ts': `import express from 'express';
export function make() {
	const app = express();
	const base = '/pages';
	app${chain((index) => `.get(base + '/${index}', show)`)};
	app.route('/all')${chain(() => '.get(show)')}.post(show);
}
function show() {}`,
	});
	const routes = files[0].details.routes.map(({ method, path }) => `${method} ${path}`);
	expect(routes.filter((route) => route.startsWith('GET /pages/'))).toHaveLength(200);
	expect(routes).toContain('POST /all');
	expect(files[0].details.requests ?? []).toEqual([]);
});
