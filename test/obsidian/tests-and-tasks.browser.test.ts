import { existsSync, renameSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { makeFolder, makeRepository } from '../harness/sources';
import { standIn } from '../harness/vault';
import { junit, NODE_TEST, SCRIPTED } from '../features/tests/projects';
import { isAlive, RESULTS, tillWiki, WIKI } from '../features/tests/testing';
import { openApp, PATIENT } from './app';

test('by keyboard: run the tests, accept a skip, find the causes, make a task and export it', async () => {
	const model = await standIn();
	const source = makeRepository(
		{ ...NODE_TEST, 'docker-compose.test.yml': 'services:\n  sut:\n    build: .\n' },
		'till',
	);
	const { vault, results } = await tillWiki(source);
	const app = await openApp({ vault, model });
	const { page, dialog } = app;

	await app.runCommand("Run the repo's tests");
	await app.titled('Run the tests of till?');
	expect(await dialog.getByLabel('Command').inputValue()).toMatch(/^docker compose /);
	expect([await app.fact('Afterwards'), await app.fact('Folder')]).toEqual([
		expect.stringContaining(' down'),
		source,
	]);
	expect(await dialog.innerText()).toContain("runs the repository's own code");
	await app.check('tests-command');
	await app.tabTo(dialog.getByLabel('Docker Compose'));
	await page.keyboard.press('ArrowDown');
	expect(await dialog.getByLabel('Command').inputValue()).toBe('NODE_OPTIONS=--test-reporter=tap npm test');
	await app.press('Run tests');
	await app.titled('The tests failed');
	expect(await app.fact('Results')).toBe('2 passed, 2 failed, 2 skipped, 1 error');

	await app.tabTo(dialog.getByRole('listitem').filter({ hasText: 'formats yen' }).getByRole('button'));
	await page.keyboard.press('Enter');
	await app.titled('Accept T-');
	await page.keyboard.type('No yen this year\n');
	await dialog.getByText('accepted: No yen this year').waitFor();
	expect(await app.fact('Open')).toBe('3 failures and 1 skip');
	await app.check('tests-results');

	await app.press('Find likely causes…');
	await app.button('Start').waitFor();
	expect([await app.fact('Requests'), model.requests]).toEqual(['About 1', []]);
	await app.press('Start');
	await app.press('Close');
	expect(vault.read(RESULTS).match(/Proposed fix/g)).toHaveLength(4);

	await app.runCommand('Review test results');
	await app.press('Open results');
	await page.getByRole('heading', { name: 'Accepted' }).waitFor();
	if (process.env.SCREENSHOTS) await app.screenshot('tests-note', { whole: true });

	await app.runCommand('Turn findings into tasks');
	await app.press('Make tasks');
	await dialog.getByText('Tick at least one').waitFor();
	await app.tabTo(dialog.getByLabel('Fix the failing test converts'));
	await page.keyboard.press('Space');
	await app.check('tasks-findings');
	await app.press('Make tasks');
	await app.titled('1 task made');
	await app.press('Export for Jira');
	await app.titled('1 task exported');
	await app.check('tasks-exported');
	expect(vault.read(`${WIKI}/tasks/jira.csv`)).toContain(
		`${(await results()).idOf('converts')}: Fix the failing test converts`,
	);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
});

test('by mouse: type a command, watch it, leave it, cancel it, and find it remembered', async () => {
	const source = makeFolder(SCRIPTED, 'till');
	const { vault } = await tillWiki(source);
	const app = await openApp({ vault });
	const { page, dialog } = app;
	const command = 'touch ran; sleep 60 & echo "child $!"; wait';

	await app.runCommand("Run the repo's tests");
	await app.button('Run tests').click();
	await dialog.getByRole('alert').getByText('Type the command').waitFor();
	await page.keyboard.type(`${command}\n`);
	await dialog.getByLabel('Time limit in minutes').fill('soon');
	await app.button('Run tests').click();
	await dialog.getByRole('alert').getByText('Give a number').waitFor();
	expect(existsSync(join(source, 'ran'))).toBe(false);
	await dialog.getByLabel('Time limit in minutes').fill('2');
	await app.button('Run tests').click();
	const [, id] = /child (\d+)/.exec(await dialog.getByText(/child \d+/).innerText());
	await app.check('tests-running');

	await page.keyboard.press('Escape');
	expect(isAlive(id)).toBe(true);
	await page.getByRole('button', { name: 'Tests of till: running' }).click();
	await app.button('Cancel').click();
	await app.titled('The tests were cancelled');
	await expect.poll(() => isAlive(id), PATIENT).toBe(false);
	expect(vault.has(RESULTS)).toBe(false);

	await app.reload();
	await app.runCommand("Run the repo's tests");
	expect(await dialog.getByLabel('Command').inputValue()).toBe(command);
	await dialog.getByLabel('Command').fill(junit({ keeps: 'failed', 'goes up': 'failed' }));
	await app.button('Run tests').click();
	await app.titled('The tests failed');
	await app.button('Close').click();

	await app.runCommand('Turn findings into tasks');
	await app.button('Tick all').click();
	renameSync(source, `${source}-moved`);
	await app.button('Make tasks').click();
	await dialog.getByLabel('Folder of the source on this device').fill(`${source}-moved`);
	await app.button('Continue').click();
	await app.button('Open the first').click();
	await page.getByRole('heading', { name: 'Acceptance criteria' }).waitFor();
	if (process.env.SCREENSHOTS) await app.screenshot('tasks-note');
	await app.runCommand('Turn findings into tasks');
	await dialog.getByText('Every finding is a task already.').waitFor();
	await app.button('Close').click();
	await app.runCommand('Export tasks as CSV');
	await app.button('Export for Azure Boards').click();
	await app.titled('2 tasks exported');
});
