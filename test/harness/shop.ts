/** A small project with a bit of everything: routes, an entity, a cycle, tests, a secret. */
export const SHOP: Record<string, string> = {
	'package.json': JSON.stringify({
		name: 'shop',
		description: 'Sells things over HTTP.',
		main: 'src/server.ts',
		scripts: { test: 'vitest run', start: 'node src/server.ts' },
		dependencies: { express: '^4.19.0', zod: '^3.23.0', typeorm: '^0.3.0' },
		devDependencies: { vitest: '^2.0.0' },
	}),
	'README.md': '# Shop\n\nA cart and a checkout.\n',
	'.env': 'GATEWAY_KEY=hunter2-never-to-be-sent\n',
	'src/server.ts': `import express from 'express';
import { Cart } from './cart/cart';
import { placeOrder } from './billing/checkout';

const app = express();

/** Takes a cart and answers with the order. */
export function postOrder(request, response) {
	const cart = new Cart();
	for (const item of request.body.items) cart.add(item.name, item.cents);
	response.json(placeOrder(cart));
}

app.post('/orders', postOrder);
app.listen(process.env.PORT ?? 3000);
`,
	'src/cart/cart.ts': `import { round } from './price';

/** What a customer means to buy. */
export class Cart {
	private items: { name: string; cents: number }[] = [];

	add(name: string, cents: number): void {
		if (cents < 0) throw new RangeError('A price cannot be negative');
		this.items.push({ name, cents });
	}

	total(): number {
		let sum = 0;
		for (const item of this.items) sum += item.cents;
		return round(sum);
	}
}
`,
	'src/cart/price.ts': `/** Rounds to the nearest five cents. */
export function round(cents: number): number {
	const steps = cents / 5;
	const whole = Math.round(steps);
	return whole * 5;
}

export function format(cents: number): string {
	// TODO: other currencies
	return (cents / 100).toFixed(2);
}
`,
	'src/billing/checkout.ts': `import { Cart } from '../cart/cart';
import { charge } from './gateway';
import { Order } from './order';

/** Charges for a cart once. */
export function placeOrder(cart: Cart): Order {
	const order = new Order();
	order.cents = cart.total();
	order.receipt = charge(order.cents);
	return order;
}
`,
	'src/billing/gateway.ts': `const password = 'c0rrect-h0rse-9x7Qz-staple';

export function charge(cents: number): string {
	if (cents === 0) throw new Error('Nothing to charge');
	const key = process.env.GATEWAY_KEY ?? password;
	const receipt = key.length + '-' + cents;
	return receipt;
}
`,
	'src/billing/order.ts': `import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity()
export class Order {
	@PrimaryGeneratedColumn() id: number;
	@Column() cents: number;
	@Column({ nullable: true }) receipt: string;
}
`,
	'test/cart.test.ts': `import { expect, test } from 'vitest';
import { Cart } from '../src/cart/cart';

test('an empty cart costs nothing', () => {
	expect(new Cart().total()).toBe(0);
});
`,
};

/** Where the shop's notes are in a `TestVault`. */
export const NOTES = {
	wiki: 'Wiki/shop',
	overview: 'Wiki/shop/_shop_overview.md',
	settings: 'Wiki/shop/_settings.md',
	architecture: 'Wiki/shop/architecture.md',
	cartModule: 'Wiki/shop/modules/cart/cart.md',
	cart: 'Wiki/shop/modules/cart/cart.ts.md',
	price: 'Wiki/shop/modules/cart/price.ts.md',
	checkout: 'Wiki/shop/modules/billing/checkout.ts.md',
	gateway: 'Wiki/shop/modules/billing/gateway.ts.md',
};
