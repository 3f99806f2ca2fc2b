import { expect } from 'vitest';
import { type CheckRequest, checkWikis } from '../../../src/features/check/check';
import type { Finding } from '../../../src/wiki/finding';
import { repairLibrary, repairRun } from '../../../src/run/repair/repair';
import { audit } from '../../harness/audit';
import { realMermaid } from '../../harness/mermaid';
import { SHOP } from '../../harness/shop';
import { makeFolder } from '../../harness/sources';
import { standIn, TestVault } from '../../harness/vault';

export function check(vault: TestVault, request: Partial<CheckRequest> = {}) {
	return checkWikis(vault.workspace, { ...request, mermaid: realMermaid });
}

export async function repair(vault: TestVault, findings: Finding[], picked = findings, options = {}) {
	const run = repairRun(findings, picked);
	await (run
		? vault.run(run.targets, { operation: run.operation, ...options })
		: repairLibrary(vault.workspace, picked));
}

export async function shopWiki({ prose = false, links = undefined } = {}) {
	const [vault, shop, server] = [new TestVault(), makeFolder(SHOP), await standIn()];
	vault.workspace.links = links;
	await vault.generate(shop, prose ? { model: server.model } : {});
	return { vault, shop, server, model: server.model, requests: server.requests };
}

export const told = (findings: Finding[]) =>
	findings.map(({ kind, note, text }) => `${kind} ${note}: ${text}`);

/** Checks and repairs all. Neither a second check nor the tests' own audit may then find anything. */
export async function mend(vault: TestVault, options = {}) {
	const before = vault.notes();
	const { findings } = await check(vault);
	const isState = ([path]) => path.endsWith('_vault-state.yaml');
	const notes = (files) => Object.entries(files).filter((file) => !isState(file));
	expect(notes(vault.notes())).toEqual(notes(before));
	await repair(vault, findings, findings, options);
	expect(told((await check(vault, { all: true })).findings)).toEqual([]);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
	return told(findings);
}
