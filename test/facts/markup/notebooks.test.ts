import { expect, test } from 'vitest';
import { makeFolder } from '../../harness/sources';
import { standIn, TestVault } from '../../harness/vault';
import { callsOf, factsOf, fileOf, importsOf } from '../facts-of';

const lines = (text: string) => text.split(/(?<=\n)/);
const code = (text: string, output = '') => ({
	cell_type: 'code',
	outputs: [{ output_type: 'stream', text: lines(output), source: lines(output) }],
	source: lines(text),
});
const survey = (output: string) => ({
	cells: [
		{ cell_type: 'markdown', source: lines('# Rainfall survey\ndef prose(): "not code"') },
		code('%matplotlib inline\n!pip install rain\nfrom rain import monthly\nfiles = !ls', output),
		code('%%bash\ndef shell():\n  exit'),
		code('%%time\ndef wettest(days):\n    return max(monthly(days))'),
		code('%time wettest([1])'),
	],
	metadata: { kernelspec: { language: 'python' } },
});
const RAIN = { 'rain.py': 'def monthly(days): pass' };
const SAVED = JSON.stringify(survey('PRINTED\n'.repeat(50)), null, 1);

test("a notebook is a script, on the file's own lines, whose hash ignores its outputs", async () => {
	const facts = await factsOf({ ...RAIN, 'survey.ipynb': SAVED, 'dense.ipynb': JSON.stringify(survey('')) });
	const [saved, dense] = [fileOf(facts, 'survey.ipynb'), fileOf(facts, 'dense.ipynb')];
	const line = SAVED.split('\n').findIndex((one) => one.includes('def wettest')) + 1;
	expect(saved).toMatchObject({
		language: 'python',
		symbols: [{ name: 'wettest', line, endLine: line + 1 }],
	});
	expect(saved.doc).toMatch(/^Rainfall survey/);
	expect(importsOf(facts, 'survey.ipynb')).toEqual(['rain.py']);
	expect(callsOf(facts, 'dense.ipynb')).toEqual(['wettest > rain.py#monthly', '(top) > dense.ipynb#wettest']);
	expect(dense.hash).toBe(saved.hash);
});

test('a notebook of another language is only listed, and one that is broken is skipped', async () => {
	const facts = await factsOf({
		'a.ipynb': JSON.stringify({ cells: [code('x <- 1')], metadata: { kernelspec: { language: 'R' } } }),
		'b.ipynb': '<html>',
		'c.ipynb': '['.repeat(50_000),
	});
	expect(facts.files).toMatchObject([{ path: 'a.ipynb', language: 'r', parsed: false }]);
	expect(facts.skipped.map(({ path }) => path)).toEqual(['b.ipynb', 'c.ipynb']);
});

test("the model reads a notebook's code by the same line numbers, and never its outputs", async () => {
	const { model, requests } = await standIn();
	const vault = new TestVault();
	await vault.generate(makeFolder({ ...RAIN, 'survey.ipynb': SAVED }), { model });
	const line = SAVED.split('\n').findIndex((one) => one.includes('def wettest')) + 1;
	expect(JSON.stringify(requests)).toContain(`\\n${line} def wettest(days):`);
	expect(JSON.stringify([requests, vault.notes()])).not.toMatch(/PRINTED|cell_type/);
});
