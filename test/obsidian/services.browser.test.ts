import { expect, test } from 'vitest';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn } from '../harness/vault';
import { openApp, PATIENT } from './app';
import { PLUGIN_FOLDER } from './obsidian.mjs';

test('another service gets no key of the last one, and a run pauses at the cap', async () => {
	const model = await standIn();
	const app = await openApp({ model });
	const saved = () => JSON.parse(app.vault.read(`${PLUGIN_FOLDER}/data.json`) || '{}');
	const settings = await app.openSettings();
	const row = (name: string) =>
		settings.locator('.setting-item', { has: settings.getByText(name, { exact: true }) }).last();

	await settings.getByLabel('Service').selectOption('ollama');
	await expect.poll(saved, PATIENT).toMatchObject({ service: 'ollama', apiKeySecret: null, baseUrl: '' });
	expect(await row('API key').count()).toBe(0);

	await settings.getByLabel('Service').selectOption('openai');
	await row('Base URL').locator('input').fill(model.url);
	await settings.getByRole('button', { name: 'Test connection' }).click();
	await settings.getByText('No model is chosen').waitFor();
	await settings.getByLabel('Model').fill('gpt-5.4');
	await row('API key').getByRole('button').click();
	await settings.getByLabel('ID').fill('other-key');
	await settings.getByLabel('Secret').fill(model.apiKey);
	await settings.getByRole('button', { name: 'Save' }).click();
	await settings.getByRole('button', { name: 'Test connection' }).click();
	await settings.getByText(/^Connected\./).waitFor();

	await settings.getByRole('button', { name: 'Advanced' }).click();
	expect(await row('Economy mode').count()).toBe(0);
	await row('Your own prices').locator('input').fill('gpt-5.4');
	await settings.getByText('Write each as MODEL=IN/OUT').waitFor();
	await row('Your own prices').locator('input').fill('gpt-5.4=1/3, other=2/4');
	await row('Cap in tokens').locator('input').fill('30000');
	await expect.poll(saved, PATIENT).toMatchObject({ maxTokens: 30_000 });
	await settings.close();

	await app.propose(makeFolder(SHOP));
	await app.titled('New wiki for shop');
	expect(await app.fact('Cost')).toContain('your own prices');
	await app.dialog.getByText('At 30,000 tokens, this run may pause').waitFor();
	await app.press('Start');
	await app.dialog.getByText('could pass the cap of 30,000 tokens').waitFor();
	await app.check('progress-at-cap');
	expect(new Set(model.requests.map(({ body }) => body.model))).toEqual(new Set(['gpt-5.4']));
	expect(app.vault.read(NOTES.price)).toContain('status: facts');
	await app.dialog.getByLabel('Cap in tokens').fill('900000');
	await app.press('Resume');
	await app.titled('is ready');
	expect(await app.fact('Tokens')).toContain(`in ${model.requests.length} requests`);
	expect(saved().maxTokens).toBe(900_000);
});

test('a cap is set on the estimate, and another model gives a new estimate, before the start and at a pause', async () => {
	const model = await standIn();
	const app = await openApp({ model });
	const set = async (label: string, value: string) => {
		const settings = await app.openAdvancedSettings();
		const row = settings.locator('.setting-item', { has: settings.getByText(label, { exact: true }) });
		await row.last().locator('input').fill(value);
		await expect.poll(() => app.vault.read(`${PLUGIN_FOLDER}/data.json`), PATIENT).toContain(value);
		await settings.close();
	};
	await app.propose(makeFolder(SHOP));
	await app.dialog.getByLabel('Cap in US dollars').fill('0.15');
	await app.dialog.getByText('At $0.15, this run may pause').waitFor();
	await app.check('proposal-cap');
	await app.page.keyboard.press('Tab');
	await set('Model for files', 'claude-haiku-5-5');
	await app.press('Start');
	await app.dialog.getByText('so this is a new estimate').waitFor();
	expect(await app.dialog.innerText()).toContain('claude-sonnet-5-5 and claude-haiku-5-5');
	expect(model.requests).toEqual([]);
	await app.press('Start');
	await app.dialog.getByText('could pass the cap of $0.15').waitFor();

	await set('Your own prices', 'claude-haiku-5-5=1/2');
	await app.press('Resume');
	await app.dialog.getByText('This resumes a run that has used').waitFor();
	await set('Cap in US dollars', '12.5');
	await expect.poll(() => app.dialog.getByLabel('Cap in US dollars').inputValue(), PATIENT).toBe('12.5');
	await app.check('proposal-resumed');
	await app.press('Start');
	await app.titled('is ready');
	expect(await app.fact('Tokens')).toContain(`in ${model.requests.length} requests`);
});

test('a key that is added from the proposal is used by that run', async () => {
	const model = await standIn();
	const app = await openApp({
		servers: [model.url],
		settings: { baseUrl: model.url, apiKeySecret: 'model-key' },
	});
	await app.propose(makeFolder(SHOP));
	await app.button('Add a key').waitFor();
	await app.check('proposal-add-key');
	const settings = await app.openSettings(() => app.press('Add a key'));
	await app.setSecret('model-key', model.apiKey);
	await settings.close();
	await app.press('Continue');
	await app.dialog.getByText(`will be sent to ${new URL(model.url).host}`).waitFor();
	expect(await app.button('Add a key').count()).toBe(0);
	expect(model.requests).toEqual([]);
});

test('a local service writes prose with no key', async () => {
	const model = await standIn({ service: 'ollama' });
	const app = await openApp({
		servers: [model.url],
		settings: { service: 'ollama', baseUrl: `${model.url}/v1`, model: 'local-coder' },
	});
	await app.propose(makeFolder({ 'a.ts': 'export const a = 1;\n' }));
	await app.press('Start');
	await app.titled('is ready');
	expect(new Set(model.requests.map(({ body }) => body.model))).toEqual(new Set(['local-coder']));
});

test('economy mode, the model for files and a cap in dollars reach the proposal', async () => {
	const app = await openApp({
		model: await standIn(),
		settings: { economyMode: true, fileModel: 'claude-haiku-5-5', maxCost: 2.5 },
	});
	await app.propose(makeFolder(SHOP));
	expect(await app.fact('Economy mode')).toContain('batches');
	expect(await app.dialog.getByLabel('Cap in US dollars').inputValue()).toBe('2.5');
	expect(await app.dialog.innerText()).toContain('claude-sonnet-5-5 and claude-haiku-5-5');
});
