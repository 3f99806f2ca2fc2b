import { beforeAll, expect, test } from 'vitest';
import { BREWERY } from '../codebase/brewery';
import { audit } from '../harness/audit';
import { commit, makeRepository } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const plain = (note: string) => note.replace(/\[\[[^|\]]*\|([^\]]*)\]\]|\[([^[\]]*)\]\(https.*?\)/g, '$1$2');
let vault: TestVault;
const read = (name: string) => plain(vault.readNamed(name));

beforeAll(async () => {
	const source = makeRepository(BREWERY, 'brewery');
	const paths = ['api/checkout/place.ts', 'api/store/orders.ts'];
	for (const mark of ['// a', '// b'])
		commit(source, Object.fromEntries(paths.map((path) => [path, BREWERY[path] + mark])));
	vault = new TestVault();
	await vault.generate(source);
});

test('with no model, the overview says what it is, what runs, its parts and how it works', async () => {
	const overview = read('_brewery_overview');
	expect(overview).toContain('Brewery is a storefront for small breweries. *(README.md)*');
	expect(overview).toMatch(
		/It runs as a \*\*server\*\* \(Express\) and a \*\*web app\*\*.*, on PostgreSQL, and calls `pay\.example\.net`\./,
	);
	expect(overview).toMatch(/```mermaid[^`]*"HTTP, 1 route"[^`]*```/);
	expect(overview).toContain('| checkout | Turns a cart into a paid order. | placeOrder |');
	expect(overview).toContain('| store | Keeps orders in the database. | saveOrder |');
	expect(overview).toContain('Also here: migrations (1 file), examples (1 file) and tooling (1 file).');
	expect(overview).toContain(
		'**Create order** (`POST /orders`): buy → createOrder → placeOrder → charge → saveOrder',
	);
	expect(overview).toMatch(/\*\*Take the tour\*\*: \d+ stops/);
	expect(Object.values(vault.notes()).join()).not.toMatch(/\b(Holds|Centres on|Defines) /);
	expect(await audit(vault.notes())).toEqual([]);
});

test("a subsystem's note has its way in, its key types, its flows, its neighbours and its usual changes", () => {
	const note = read('checkout');
	expect(note).toContain('Turns a cart into a paid order. *(api/checkout/README.md)*');
	expect(note).toContain('**Way in:** placeOrder');
	expect(note).toContain('**Flows that cross it:** Create order');
	expect(note).toContain('- Cart. What a customer means to buy.');
	expect(note).toContain('| Uses store | saveOrder |');
	expect(note).toContain('| Used by http | placeOrder |');
	expect(note).toMatch(/- place\.ts with \S*orders\.ts, in 2 commits/);
});

test('the tour goes from the way in along the main flow, which crosses the network and leaves logging out', () => {
	const stops = [...read('learning-path').matchAll(/^\d+\. \*\*(.*?)\*\*/gm)].map(([, name]) => name);
	expect(stops.slice(0, 6)).toEqual(['server.ts', 'buy', 'createOrder', 'placeOrder', 'charge', 'saveOrder']);
	expect(read('flows')).toMatch(/sequenceDiagram[^`]*POST \/orders[^`]*write orders/);
	expect(read('flows')).not.toContain('logInfo');
});

test('prose takes the place of the opening, and what runs stays', async () => {
	const written = new TestVault();
	await written.generate(makeRepository(BREWERY, 'brewery'), { model: (await standIn()).model });
	expect(written.readNamed('_brewery_overview')).toMatch(/## At a glance\n\nbrewery runs as a \*\*server/);
});
