import { join } from 'pathe';
import * as z from 'zod/mini';
import { sum } from '../base/collections';
import { shortHash } from '../base/hash';
import { parseJson } from '../base/json';
import type { Host } from '../host/ports';
import type { ModelSettings, Model, Provider } from './model';
import { hostOf } from './refusals';
import { CHARACTERS_PER_TOKEN, tokensIn } from './usage';
import { EMPTY_SCHEMA } from './loose-json';

export interface Bounds {
	low: number;
	high: number;
}

/** What a model is billed for each token of our own rule of thumb. */
export interface TokenRates {
	/** `learned` from earlier runs, `counted` by the service on a sample, or `assumed`. */
	basis: 'learned' | 'counted' | 'assumed';
	input: Bounds & { likely: number };
	/** Once it is learned, this has the model's thinking in it. */
	output: Bounds;
}

/** What one whole run was billed, for each token of the rule of thumb. */
export interface Observation {
	input: number;
	output: number;
}

/** In characters a token. Anthropic's current models are at the dense end, and most others near the usual figure. */
const [DENSE, USUAL, SPARSE] = [2.5, 3.4, 4.2];
const KEPT_RUNS = 5;
/** For code that is unlike the sample, and for replies that are sent back. */
const INPUT_SPREAD = { low: 0.75, high: 1.35 };
/** A writer may use little of its limit, or pass it. */
const OUTPUT_SPREAD = { low: 0.4, high: 1.3 };

/** Like a request's material. The user's code is not sent before they agree, even to be counted. */
const SAMPLE = `<code id="src/billing/invoices.py#InvoiceStore.settle" lines="41-63 of 212">
41     def settle(self, invoice_id, amount, *, retries=3):
42         '''Record a payment against an invoice, and return what is still owed.
44         The row is locked first, so that two payments cannot both see the old balance.
45         '''
46         with self.connection.transaction() as cursor:
47             row = cursor.fetch_one(SELECT_FOR_UPDATE, (invoice_id,))
48             if row is None or row["status"] not in ("open", "overdue"):
49                 raise InvoiceClosed(f"Cannot settle invoice {invoice_id!r}")
50             balance = max(0, row["total_cents"] - row["paid_cents"] - amount)
51         return balance
</code>

<code id="web/src/cart/useCart.ts#useCart" lines="8-19 of 64">
8 /** Keeps the cart in step with the server, and rolls back a change that it refuses. */
9 export function useCart(options: CartOptions = {}): CartState {
10   const [items, setItems] = useState<LineItem[]>([]);
11   const total = useMemo(() => items.reduce((sum, item) => sum + item.price * item.count, 0), [items]);
12   // The request may finish after the component has gone.
13   useEffect(() => subscribe(options.cartId, setItems), [options.cartId]);
14   return { items, total };
15 }
</code>

<already-told id="module:src/billing">
An invoice is frozen once it is sent, because its number is the key under which the payment gateway knows it.
</already-told>`;

const observationsSchema = z.array(
	z.object({ input: z.number().check(z.positive()), output: z.number().check(z.positive()) }),
);

const fileOf = (settings: ModelSettings, host: Host) =>
	join(
		host.folders.data,
		'usage',
		shortHash(JSON.stringify([hostOf(settings), settings.model, settings.fileModel, settings.effort])),
	);

async function observationsOf(settings: ModelSettings, host: Host): Promise<Observation[]> {
	const bytes = await host.disk.read(fileOf(settings, host)).catch(() => null);
	return observationsSchema.safeParse(parseJson(new TextDecoder().decode(bytes ?? undefined))).data ?? [];
}

/** Kept on this device, for all its wikis. Where it cannot be, the next estimate is only wider. */
export async function rememberUsage(settings: ModelSettings, host: Host, seen: Observation): Promise<void> {
	const all = [...(await observationsOf(settings, host)), seen].slice(-KEPT_RUNS);
	await host.disk.write(fileOf(settings, host), JSON.stringify(all)).catch(() => undefined);
}

export async function tokenRatesOf(
	{ settings, provider }: Model,
	host: Host,
	signal?: AbortSignal,
): Promise<TokenRates> {
	const seen = await observationsOf(settings, host);
	if (seen.length > 0) {
		const [inputs, outputs] = [seen.map(({ input }) => input), seen.map(({ output }) => output)];
		return {
			basis: 'learned',
			input: {
				low: Math.min(...inputs) * 0.8,
				likely: sum(inputs, Number) / seen.length,
				high: Math.max(...inputs) * 1.25,
			},
			output: { low: Math.min(...outputs) * 0.5, high: Math.max(...outputs) * 1.6 },
		};
	}
	const counted = await countSample(provider, signal);
	const rate = (characters: number) => CHARACTERS_PER_TOKEN / characters;
	const [low, high] = counted ? [counted, counted] : [rate(SPARSE), rate(DENSE)];
	const likely = counted ?? rate(/claude/i.test(settings.model) ? DENSE : USUAL);
	return {
		basis: counted ? 'counted' : 'assumed',
		input: { low: low * INPUT_SPREAD.low, likely, high: high * INPUT_SPREAD.high },
		output: { low: low * OUTPUT_SPREAD.low, high: high * OUTPUT_SPREAD.high },
	};
}

/** The difference of two counts leaves out what the service adds to every request. */
async function countSample(
	provider: Provider,
	signal = new AbortController().signal,
): Promise<number | undefined> {
	const count = (text: string) =>
		provider
			.countTokens?.(
				{
					prefix: '.',
					turns: [{ role: 'user', text }],
					schema: EMPTY_SCHEMA,
				},
				signal,
			)
			.catch(() => signal.throwIfAborted());
	const [empty, full] = await Promise.all([count('.'), count(SAMPLE)]);
	return empty && full && full > empty ? (full - empty) / tokensIn(SAMPLE.length) : undefined;
}
