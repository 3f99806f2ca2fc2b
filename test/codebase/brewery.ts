/** A function of several lines, since a shorter one that leads nowhere is taken for a getter. */
const work = (head: string, ...lines: string[]) =>
	`${head} {\n${[...lines, 'let total = 0;', 'total += 1;', 'total *= 2;', 'return total;'].map((line) => `\t${line}\n`).join('')}}\n`;

/** A web app and its API, with one flow from the button to the table, and code of every other role. */
export const BREWERY = {
	'README.md':
		'<p align="center"><b>Brewery</b> is a storefront for small breweries.</p>\n\nPlace an order in a minute.\n',
	'package.json': JSON.stringify({
		name: 'brewery',
		dependencies: { express: '4', pg: '8', 'react-dom': '18' },
	}),
	'ARCHITECTURE.md': '| Folder | Job |\n| - | - |\n| `api/store` | Keeps orders in the database. |\n',
	'web/main.tsx':
		"import { createRoot } from 'react-dom/client';\nimport { Basket } from './basket';\ncreateRoot(document.body).render(<Basket />);\n",
	'web/basket.tsx': `import { buy } from './client';\n${work('export function Basket()', 'buy();')}`,
	'web/client.ts': work('export function buy()', "fetch('/orders', { method: 'POST' });"),
	'api/http/server.ts': `import express from 'express';\nimport { createOrder } from './orders';\nconst app = express();\napp.post('/orders', createOrder);\napp.listen(80);\n`,
	'api/http/orders.ts': `import { placeOrder } from '../checkout/place';\nimport { logInfo } from './logger';\n${work('export function createOrder()', 'logInfo();', 'placeOrder();')}`,
	'api/http/logger.ts': work('export function logInfo()'),
	'api/checkout/README.md': '# Checkout\n\nTurns a cart into a paid order.\n',
	'api/checkout/cart.ts': `/** What a customer means to buy. */\nexport class Cart {\n${work('total()')}}\n`,
	'api/checkout/pay.ts': work(
		'export function charge()',
		"fetch('https://pay.example.net/charges', { method: 'POST' });",
	),
	'api/checkout/place.ts': `import { saveOrder } from '../store/orders';\nimport { Cart } from './cart';\nimport { charge } from './pay';\n${work('export function placeOrder(cart: Cart)', 'cart.total();', 'charge();', 'saveOrder();')}`,
	'api/store/pool.ts': "import { Pool } from 'pg';\nexport const pool = new Pool();\n",
	'api/store/orders.ts': `import { pool } from './pool';\n${work('export function saveOrder()', "pool.query('INSERT INTO orders (id) VALUES (1)');")}`,
	'api/store/reports.ts': `import { pool } from './pool';\n${work('export function sales()', "pool.query('SELECT id FROM orders');")}`,
	'db/migrations/001_orders.sql': 'CREATE TABLE orders (id integer);\n',
	'scripts/release.js': '#!/usr/bin/env node\nrelease();\n',
	'examples/basic.ts': "import { placeOrder } from '../api/checkout/place';\nplaceOrder();\n",
	'api/checkout/place.test.ts':
		"import { placeOrder } from './place';\ntest('places', () => placeOrder());\n",
};
