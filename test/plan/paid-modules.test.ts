import { expect, test } from 'vitest';
import { createEngine } from '../../src/api/engine';
import { check } from '../features/check/checked';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const WIKI = 'Wiki/till';
const pagesOf = (requests: { pages: string[] }[]) => requests.flatMap(({ pages }) => pages);
const code = (functions: number) =>
	Array.from(
		{ length: functions },
		(_, index) => `export function work${index}() {\n\treturn ${index};\n}\n`,
	).join('');

test('only the modules that matter get prose, they stay the same ones, and another is explained on request', async () => {
	// The later a module, the more code it has.
	const path = (index: number) => `src/area${index % 4}/part${index}/part.ts`;
	const user = "import { work0 } from './part';\nexport const first = work0();\n";
	const files = Object.fromEntries(
		Array.from({ length: 64 }, (_, index) => [
			[path(index), code(index + 1)],
			[path(index).replace('part.ts', 'user.ts'), user],
		]).flat(),
	);
	const [vault, source] = [new TestVault(), makeFolder({ ...files, 'scripts/ship.ts': code(90) }, 'till')];
	const { model, requests } = await standIn({ summaryChanged: true });
	const report = await vault.generate(source, { model, choices: { granularity: 'module' } });
	const bought = pagesOf(requests).filter((id) => id.startsWith('module:'));
	expect(bought).toHaveLength(54);
	expect(bought).toEqual(expect.arrayContaining(['module:src/area0', 'module:src/area3/part63']));
	expect(bought.filter((id) => /part0$|tooling|scripts/.test(id))).toEqual([]);
	expect(report.awaitingProse).toBe(0);
	const engine = createEngine(vault.workspace);
	expect((await check(vault)).findings).toEqual([]);

	writeFiles(source, { [path(0)]: code(99), [path(63)]: code(1) });
	requests.length = 0;
	await vault.refresh(WIKI, { model });
	expect(pagesOf(requests).filter((id) => id.includes('/part'))).toEqual(['module:src/area3/part63']);

	requests.length = 0;
	await (await engine.explain(WIKI, { target: 'src/area0/part0' }, { model })).start().finished;
	await (await engine.explain(WIKI, { target: 'Tooling' }, { model })).start().finished;
	await vault.refresh(WIKI, { model });
	expect(pagesOf(requests)).toEqual(['module:src/area0/part0', 'module:(tooling)']);
	writeFiles(source, { [path(0)]: code(98) });
	await vault.refresh(WIKI, { model });
	expect(pagesOf(requests).slice(2)).toEqual(['module:src/area0/part0']);
});

test('files outside the product have notes of facts, and prose once they are explained', async () => {
	const files = {
		'src/till.ts': code(2),
		'examples/first.ts': code(1),
		'db/migrations/001_start.ts': code(3),
	};
	const [vault, source] = [new TestVault(), makeFolder(files, 'till')];
	const { model, requests } = await standIn();
	await vault.generate(source, { model, choices: { granularity: 'symbol' } });
	expect(pagesOf(requests).filter((id) => /examples|migrations/.test(id))).toEqual([]);
	const note = `${WIKI}/modules/examples/first.ts.md`;
	expect(vault.read(note)).toContain('status: facts');

	await vault.run([{ wiki: WIKI }], { model, operation: { type: 'explain', target: 'examples/first.ts' } });
	expect(vault.read(note)).toContain('status: complete');
	expect((await vault.prepare([{ wiki: WIKI }], { model })).estimate.requests).toBe(0);
});
