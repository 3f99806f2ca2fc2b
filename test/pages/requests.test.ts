import { expect, test } from 'vitest';
import { makeFolder } from '../harness/sources';
import { TestVault } from '../harness/vault';

test('the notes say who calls a route, what runs before it, and where requests and events go', async () => {
	const source = makeFolder(
		{
			'app.js': `import express from 'express';
import { show } from './orders.js';
const app = express();
app.use(one, two, three);
app.get('/a', show);
app.get('/b', show);
app.get('/orders/:id', owner, show);`,
			'orders.js': `export const bus = new EventEmitter();
export function show() { bus.emit('shown'); }
function count() {}
bus.on('shown', count);`,
			'cart.js':
				"export function load(id) {\nfetch(`/orders/${id}`);\nfetch('https://pay.example.net/v1/cards');\n}",
			'app.test.js': "it('shows', () => client.get('/a'));",
		},
		'shop',
	);
	const vault = new TestVault();
	await vault.generate(source);
	const read = (note: string) => vault.readNamed(note).replace(/\[\[[^|\]]*\|([^\]]*)\]\]|`/g, '$1');
	const api = read('system/api');
	expect(api).toContain('“Shared” stands for one → two → three.');
	expect(api).toContain('| GET | /orders/:id | shared → owner | show | cart.js:2 | app.js:7 |');
	expect(api).toContain('| pay.example.net | GET https://pay.example.net/v1/cards | cart.js:3 |');
	expect(api).toContain('| shown | orders.js:2 | orders.js:3 |');
	expect(read('cart.js')).toContain('| GET /orders/:id | show | cart.js:2 |');
	expect(read('orders.js')).toContain('**Tested in:** app.test.js');
});
