import { expect } from 'vitest';
import type { Operation } from '../../src/run/operation';
import { NOTES } from './shop';
import type { TestVault } from './vault';

/** The ids of the pages in these requests, sorted. */
export const pagesOf = (requests): string[] => requests.flatMap(({ pages }) => pages).sort();

/** The first turn of the last request for this page. */
export function textFor(requests, page: string | RegExp): string {
	const request = requests.findLast(({ pages }) =>
		pages.some((id) => (typeof page === 'string' ? id === page : page.test(id))),
	);
	expect(request, `a request for ${page}`).toBeDefined();
	return request.turns[0].text;
}

/** Gives what the stand-in received while `work` ran. */
export async function during({ requests }, work: () => Promise<unknown>) {
	const before = requests.length;
	await work();
	return requests.slice(before);
}

export const operation = (vault: TestVault, wanted: Operation, model?) =>
	vault.refresh(NOTES.wiki, { operation: wanted, model });

/** Neither a refresh, nor one after the loss of the cache, may ask for or change anything. */
export async function expectToLast(vault: TestVault, server) {
	const notes = vault.notes();
	for (const loses of [false, true]) {
		if (loses) await vault.workspace.vault.remove(`${NOTES.wiki}/.state`);
		expect(pagesOf(await during(server, () => vault.refresh(NOTES.wiki, { model: server.model })))).toEqual(
			[],
		);
		expect(vault.notes()).toEqual(notes);
	}
}
