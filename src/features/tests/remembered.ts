import { join } from 'pathe';
import * as z from 'zod/mini';
import { longHash } from '../../base/hash';
import { parseJson } from '../../base/json';
import type { Host } from '../../host/ports';

// A vault is synced and shared, so a command in it could be anyone's. This device keeps its own.

export const USUAL_MINUTES = 15;
export const MOST_MINUTES = 1440;

const termsSchema = z.object({
	command: z.string(),
	minutes: z.number().check(z.gt(0), z.lte(MOST_MINUTES)),
});

/** What the user agrees to run, and for how long at most. */
export type Terms = z.infer<typeof termsSchema>;

const recordOf = (host: Host, root: string) => join(host.folders.data, 'test-commands', longHash(root));

export async function rememberedTerms(host: Host, root: string): Promise<Terms | undefined> {
	const bytes = await host.disk.read(recordOf(host, root)).catch(() => null);
	return bytes ? termsSchema.safeParse(parseJson(new TextDecoder().decode(bytes))).data : undefined;
}

/** False where this device cannot keep them. */
export function rememberTerms(host: Host, root: string, terms: Terms): Promise<boolean> {
	return host.disk.write(recordOf(host, root), JSON.stringify(terms)).then(
		() => true,
		() => false,
	);
}

/** Undefined for what is no time limit. */
export function parseMinutes(text: string): number | undefined {
	const minutes = /^\d*[.,]?\d+$/.test(text.trim()) ? Number(text.replace(',', '.')) : 0;
	return minutes > 0 && minutes <= MOST_MINUTES ? minutes : undefined;
}
