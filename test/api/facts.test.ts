import { expect, test } from 'vitest';
import { readFacts } from '../../src/api/index';
import { makeFolder, testHost } from '../harness/sources';

const factsOf = (files: Record<string, string>) => readFacts(testHost(), makeFolder(files));

test('routes, requests, events and tests, as scripts get them', async () => {
	const facts = await factsOf({
		'api/app.js': `import express from 'express';
import { add } from './orders.js';
const app = express();
if (DEBUG) app.use(logger);
app.post('/api/orders', signedIn, add);`,
		'api/orders.js': `export const bus = new EventEmitter();
export function add() { bus.emit('added'); }
function count() {}
bus.on('added', count);`,
		'api/app.test.js': "it('adds', () => request(app).post('/api/orders'));",
		'web/sdk.js': `// @generated
export const addOrder = () => fetch('/api/orders', { method: 'POST' });`,
		'web/cart.js': `import { addOrder } from './sdk.js';
export const buy = () => addOrder();
export const pay = () => fetch('https://pay.example.net/cards');`,
	});
	const handler = { path: 'api/orders.js', name: 'add' };
	const middleware = [{ name: 'logger', condition: 'if DEBUG' }, { name: 'signedIn' }];
	expect(facts.routes).toEqual([
		{
			method: 'POST',
			route: '/api/orders',
			path: 'api/app.js',
			line: 5,
			handler,
			guards: ['signedIn'],
			middleware,
		},
	]);
	const order = { method: 'POST', route: '/api/orders', to: 'api/orders.js', certain: true };
	expect(facts.requests).toEqual([
		{ from: 'api/app.test.js', line: 1, ...order },
		{ from: 'web/cart.js', line: 2, ...order },
		{
			from: 'web/cart.js',
			line: 3,
			method: 'GET',
			route: 'https://pay.example.net/cards',
			to: null,
			service: 'pay.example.net',
			certain: true,
		},
	]);
	expect(facts.events).toEqual([
		{ from: 'api/orders.js', line: 2, name: 'added', to: 'api/orders.js', handler: 'count', certain: true },
	]);
	expect(facts.tests).toEqual([{ name: 'adds', path: 'api/app.test.js', line: 1, handlers: [handler] }]);
});

test('a table has its fields, its callbacks and the functions that use it', async () => {
	const { tables } = await factsOf({
		'db/schema.sql': 'CREATE TABLE orders (id int, total int);',
		'app/order.rb': `class Order < ApplicationRecord
  before_save :add_up, if: :open?
  def add_up; end
  def self.clear
    Order.delete_all
  end
end`,
	});
	expect(tables).toEqual([
		{
			name: 'orders',
			path: 'db/schema.sql',
			line: 1,
			fields: ['id', 'total'],
			callbacks: [
				{
					event: 'before_save',
					handler: { path: 'app/order.rb', name: 'Order.add_up' },
					condition: 'if: :open?',
				},
			],
			accesses: [{ path: 'app/order.rb', line: 5, symbol: 'Order.clear', access: 'write' }],
		},
	]);
});

test("settings hold the environment's variables too, but not those of tests", async () => {
	const { settings } = await factsOf({
		'.env.example': 'PORT=80\nUNUSED=1',
		'a.js': 'use(process.env.PORT, process.env.PORT);',
		'a.test.js': 'use(process.env.CI);',
		'shop/settings.py': 'import os\nPAGE_SIZE = 20\nZONE = os.getenv("ZONE", "UTC")',
		'shop/views.py': 'from django.conf import settings\ndef page(): return settings.PAGE_SIZE',
	});
	expect(
		settings.map((one) => [one.name, one.path, one.default, ...one.readers.map(({ path }) => path)]),
	).toEqual([
		['PORT', 'a.js', undefined, 'a.js'],
		['PAGE_SIZE', 'shop/settings.py', '20', 'shop/views.py'],
		['ZONE', 'shop/settings.py', '"UTC"'],
		['UNUSED', '.env.example', '1'],
	]);
});

test('jobs and commands name what they run', async () => {
	const { jobs, commands } = await factsOf({
		'main.js': `import cron from 'node-cron';
import { Command } from 'commander';
function sweep() {}
cron.schedule('0 3 * * *', sweep);
new Command('shop').option('--dry').action(sweep);`,
	});
	const handler = { path: 'main.js', name: 'sweep' };
	expect(jobs).toEqual([{ schedule: '0 3 * * *', path: 'main.js', line: 4, handler }]);
	expect(commands).toEqual([{ name: 'shop', path: 'main.js', line: 5, flags: ['--dry'], handler }]);
});

test('a template that code renders is a reference, and no import', async () => {
	const { imports, references } = await factsOf({
		'app.py': "from flask import render_template\ndef home(): return render_template('home.html')",
		'templates/home.html': '{% include "bar.html" %}',
		'templates/bar.html': '{{ title }}',
	});
	expect(references).toContainEqual(expect.objectContaining({ from: 'app.py', to: 'templates/home.html' }));
	expect(imports).toEqual([{ from: 'templates/home.html', to: 'templates/bar.html' }]);
});
