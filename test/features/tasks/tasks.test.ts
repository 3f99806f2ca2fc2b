import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadWiki } from '../../../src/run/load-wiki';
import { saveOperation } from '../../../src/run/save-operation';
import { csvOf, TRACKERS } from '../../../src/features/tasks/csv';
import { saveCsv, tasksAsCsv } from '../../../src/features/tasks/export';
import { taskCandidates } from '../../../src/features/tasks/findings';
import { audit } from '../../harness/audit';
import { makeRepository } from '../../harness/sources';
import { standIn } from '../../harness/vault';
import { junit, SCRIPTED } from '../tests/projects';
import { tillWiki, WIKI } from '../tests/testing';

const GAP =
	'- **High:** [[src/price.js#round]] always rounds down, so the till loses money on every sale. Use `Math.round`.';
const OTHER_GAP = '- **Low** — [[src/price.js#format]] knows only one currency.';
const QUESTION = '- Is the loss of odd cents intended?';

/** A wiki whose prose has two gaps and a question, and whose last run has a failure and a skip. */
async function wikiWithFindings() {
	const written = { gaps: `${GAP}\n${OTHER_GAP}` };
	const server = await standIn({
		edit(page) {
			if (page.id === 'page:gaps-vulnerabilities') page.parts = [{ id: 'reliability', text: written.gaps }];
			if (page.id === 'page:testing-strategy') page.parts = [];
			if (page.id === 'src/price.js') page.parts.push({ id: 'questions', text: QUESTION });
		},
	});
	const wiki = await tillWiki(makeRepository(SCRIPTED, 'till'), { options: { model: server.model } });
	await wiki.run(junit({ keeps: 'passed', 'goes up': 'failed', 'goes to even': 'skipped' }));
	const { workspace } = wiki.vault;
	const findings = async () => taskCandidates(await loadWiki(workspace, { wiki: WIKI }));
	const make = (tasks) => saveOperation(workspace, { wiki: WIKI }, { type: 'tasks', picked: tasks });
	const taskNotes = () => Object.keys(wiki.vault.notes()).filter((path) => /\/tasks\/.*\.md$/.test(path));
	const noteOf = ({ id }) => taskNotes().find((path) => path.includes(id));
	return { ...wiki, workspace, server, written, findings, make, taskNotes, noteOf };
}

test('picked findings become notes, once, and outlive the finding and .state', async () => {
	const { vault, server, findings, make, run, taskNotes, noteOf } = await wikiWithFindings();
	const found = await findings();
	expect(found.map(({ kind, severity, title }) => [kind, severity, title])).toEqual([
		['test', undefined, 'Fix the failing test goes up'],
		['gap', 'high', 'round always rounds down, so the till loses money on every sale'],
		['gap', 'low', 'format knows only one currency'],
		['question', undefined, 'Is the loss of odd cents intended?'],
	]);
	const [failing, gap, , question] = found;
	const paid = server.requests.length;
	await make([failing, gap, question]);
	expect(taskNotes()).toHaveLength(3);
	expect(vault.read(noteOf(gap))).toMatch(
		new RegExp(
			`- \\[ \\] ${gap.id}: round[^]*## Evidence[^]*price\\.js\\|round\\]\\][^]*## Acceptance criteria\n\n1\\. `,
		),
	);
	expect(vault.read(noteOf(failing))).toContain('`expected 15`');
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);

	vault.edit(noteOf(gap), '- [ ]', '- [x]');
	const before = vault.notes();
	rmSync(vault.path(`${WIKI}/.state`), { recursive: true });
	expect((await findings()).map(({ id, isTask }) => [id, isTask])).toEqual(
		found.map(({ id }, index) => [id, index !== 2]),
	);
	await make([failing, gap, question]);
	await vault.refresh(WIKI);
	expect(vault.notes()).toEqual(before);

	await run(junit({ 'goes up': 'passed' }));
	expect(vault.read(noteOf(failing))).toMatch(/`expected 15`[^]*this is no longer open/);
	expect(server.requests).toHaveLength(paid);
});

test('a reworded gap is still its task, and another gap in the same code is not', async () => {
	const { vault, server, written, findings, make } = await wikiWithFindings();
	const [, gap] = await findings();
	await make([gap]);
	written.gaps = `- **Low:** [[src/price.js#round]] accepts text, and then returns nonsense.\n- **Medium:** The till loses money because [[src/price.js#round]] rounds every amount down. Prefer \`Math.round\`.`;
	await vault.refresh(WIKI, { model: server.model, choices: { instructions: 'Be brief.' } });
	const gaps = (await findings()).filter(({ kind }) => kind === 'gap');
	expect(gaps.map(({ id, isTask }) => [id === gap.id, isTask])).toEqual([
		[false, false],
		[true, true],
	]);
});

test("the CSV has the tasks that are not done, with the user's edits, and replaces no file", async () => {
	const { vault, workspace, findings, make, noteOf } = await wikiWithFindings();
	await expect(tasksAsCsv(workspace, WIKI, 'jira')).rejects.toThrow('no tasks yet');
	const [failing, gap, done] = await findings();
	await make([failing, gap, done]);
	vault.edit(noteOf(done), '- [ ]', '- [x]');
	vault.edit(noteOf(gap), '\n2. ', '\n2. Finance <agrees> {now}.\n3. ');

	const { csv } = await tasksAsCsv(workspace, WIKI, 'jira');
	const [head, ...rows] = parse(csv);
	expect(head).toEqual(['Summary', 'Issue Type', 'Priority', 'Description', 'Labels', 'Labels']);
	expect(rows).toEqual([
		[
			`${gap.id}: ${gap.title}`,
			'Task',
			'High',
			expect.stringContaining('* Finance <agrees> \\{now\\}.'),
			'codebase-wiki',
			gap.id,
		],
		[
			`${failing.id}: Fix the failing test goes up`,
			'Bug',
			'Medium',
			expect.stringContaining('* expected 15'),
			'codebase-wiki',
			failing.id,
		],
	]);
	expect(parse((await tasksAsCsv(workspace, WIKI, 'azure')).csv, { columns: true })[0]).toEqual({
		'Work Item Type': 'Task',
		Title: `${gap.id}: ${gap.title}`,
		Priority: '1',
		Description: expect.stringContaining('<li>Finance &lt;agrees&gt; {now}.</li>'),
		Tags: `codebase-wiki; ${gap.id}`,
	});

	const save = () => saveCsv(workspace, WIKI, 'jira', csv);
	expect([await save(), await save()]).toEqual([`${WIKI}/tasks/jira.csv`, `${WIKI}/tasks/jira.csv`]);
	vault.write(`${WIKI}/tasks/jira.csv`, 'mine');
	expect(await save()).toBe(`${WIKI}/tasks/jira 2.csv`);
	expect(vault.read(`${WIKI}/tasks/jira.csv`)).toBe('mine');
});

test.each(TRACKERS)(
	'no cell for %s is a formula, whether a spreadsheet splits at commas or semicolons',
	(tracker) => {
		const text = fc.string({ unit: fc.constantFrom(...'=+-@;,"\t\r\n a1＝') });
		const item = fc.record({
			id: text,
			title: text,
			description: fc.array(fc.record({ form: fc.constantFrom('text', 'item', 'heading'), text })),
		});
		const property = fc.property(fc.array(item), (items) => {
			const csv = csvOf(items, tracker);
			const rows = parse(csv);
			expect(rows).toHaveLength(items.length + 1);
			expect(
				[...rows.flat(), ...csv.split(/[;\n]/)].filter((cell) => /^[\s"]*[=+\-@＝]|^[\t\r]/.test(cell)),
			).toEqual([]);
		});
		fc.assert(property, { seed: 8, numRuns: 300 });
	},
);

test('an export has all that the user wrote in a task, and no test that has since passed', async () => {
	const { vault, workspace, findings, make, run, noteOf } = await wikiWithFindings();
	const [failing, gap] = await findings();
	await make([failing, gap]);
	vault.edit(noteOf(gap), '## Evidence', 'Under the box.\n\n## My plan\n\nAsk the bank.\n\n## Evidence');
	vault.write(noteOf(gap), `${vault.read(noteOf(gap))}\nAt the very end.\n`);
	await run(junit({ keeps: 'passed', 'goes up': 'passed' }));
	const { csv, rows } = await tasksAsCsv(workspace, WIKI, 'jira');
	expect(rows).toBe(1);
	expect(csv).toMatch(/Under the box\.[^]*My plan[^]*Ask the bank\.[^]*At the very end\./);
});
