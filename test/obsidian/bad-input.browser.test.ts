import { expect, onTestFinished, test } from 'vitest';
import { startGitServer } from '../harness/git-server';
import { SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn } from '../harness/vault';
import { openApp } from './app';

const ONE_SENTENCE = /^(?!Something went wrong)(?!.*\. [A-Z]).*[;,] .*\.$/;

test('a source that cannot be read gets one sentence, and stays in the field to be mended', async () => {
	const [git, dead] = await Promise.all([1, 2].map(() => startGitServer(makeFolder({}, 'served'))));
	onTestFinished(git.close);
	await dead.close();
	const app = await openApp({ servers: [git.url, dead.url] });
	const empty = makeFolder({}, 'empty');
	for (const [source, cause] of [
		[`${empty}/missing`, /no folder|does not exist/i],
		[empty, /no source code|empty/i],
		[`${git.url}/owner/nothing`, /repository/i],
		[`${dead.url}/owner/shop`, /reach|connect/i],
	] as const) {
		await app.page.keyboard.press('Escape');
		await app.propose(source);
		const fault = await app.dialog.getByRole('alert').innerText();
		expect(fault).toMatch(cause);
		expect(fault).toMatch(ONE_SENTENCE);
		expect(await app.dialog.getByRole('textbox').inputValue()).toBe(source);
	}
	await app.check('bad-source');
	expect(app.vault.notes()).toEqual({});
});

test('a wrong key and a dead service get one sentence each, and the facts are still offered', async () => {
	const model = await standIn();
	const app = await openApp({ model: { url: model.url, apiKey: 'wrong' } });
	const alert = app.dialog.getByRole('alert');
	await app.propose(makeFolder(SHOP));
	expect(await alert.innerText()).toMatch(/key/);
	expect(await alert.innerText()).toMatch(ONE_SENTENCE);
	await app.check('wrong-key');

	const settings = await app.openSettings(() => app.press('Open settings'));
	await settings.getByRole('button', { name: 'Test connection' }).click();
	expect(await settings.locator('.setting-item-error').innerText()).toBe(await alert.innerText());
	await settings.close();

	await model.close();
	await app.press('Try again');
	expect(await alert.filter({ hasText: /reach|connect/i }).innerText()).toMatch(ONE_SENTENCE);
	expect(app.vault.notes()).toEqual({});

	await app.press('Go on without prose');
	await app.press('Start');
	await app.titled('The wiki for shop is ready');
});
