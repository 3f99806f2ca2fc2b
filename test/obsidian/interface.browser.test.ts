import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeFolder } from '../harness/sources';
import { openApp, PATIENT } from './app';
import { PLUGIN_FOLDER, PROJECT } from './obsidian.mjs';

// Users' hotkeys and saved settings depend on these. Add to them, but never rename or remove one.
const COMMANDS = {
	always: ['connect-agent', 'generate-wiki'],
	afterRun: ['show-progress'],
	withWiki: [
		'ask',
		'change-level',
		'check-wiki',
		'compare-versions',
		'explain',
		'export-overview',
		'export-tasks',
		'make-tasks',
		'plan-wiki',
		'refresh-all',
		'refresh-for-change',
		'refresh-notes',
		'regenerate-prose',
		'regroup',
		'review-test-results',
		'run-tests',
		'show-status',
		'undo-last-run',
		'write-topic',
		'copy-agent-map',
		'go-to-symbol',
		'show-changes',
		'show-context',
		'show-impact',
		'take-tour',
	],
	withNote: ['answer-question', 'correct-note', 'open-quoted-code', 'refresh-for-note', 'insert-code-link'],
	withPublishing: ['publish'],
};
const DATA = {
	service: 'anthropic',
	apiKeySecret: null,
	baseUrl: '',
	model: '',
	fileModel: '',
	contextWindow: 0,
	prices: '',
	maxCost: 0,
	maxTokens: 0,
	economyMode: false,
	concurrency: 4,
	folder: 'Wiki',
	editor: 'vscode',
	technologyLevels: [],
	defaultLevel: 'intermediate',
	soundWhenWaiting: false,
	hostTokens: [],
	npmRegistry: '',
	pypiRegistry: '',
	links: 'keep',
	publishing: false,
	effort: '',
	workspaceId: '',
	proxy: '',
	proxySecret: null,
	noProxy: '',
	editorPattern: '',
	autoRefresh: false,
	dailyAllowance: 0,
};

test('the ids of commands, when each is offered, the settings shown first and the keys of data.json', async () => {
	const app = await openApp();
	const ids = (offeredOnly: boolean) =>
		app.page.evaluate(async (only) => {
			const commands = [...(await window.started).app.commands.values()];
			return commands
				.filter(({ checkCallback }) => !only || (checkCallback?.(true) ?? true))
				.map(({ id }) => id.replace('codebase-wiki:', ''))
				.sort();
		}, offeredOnly);
	const { always, withNote } = COMMANDS;
	const all = Object.values(COMMANDS).flat().sort();
	expect(await ids(false)).toEqual(all);
	expect(await ids(true)).toEqual(always);

	const settings = await app.openSettings();
	const names = settings.locator('.setting-item:not(.setting-item-heading) .setting-item-name:not(:empty)');
	expect(await names.allInnerTexts()).toEqual([
		'Service',
		'API key',
		'Base URL',
		'Model',
		'Connection',
		'Folder for wikis',
		'Knowledge level',
		'Advanced',
	]);
	if (process.env.SCREENSHOTS) await app.screenshot('settings-first', { of: settings });
	await settings.getByRole('button', { name: 'Advanced' }).click();
	await settings.locator('.setting-item', { hasText: 'Publishing' }).locator('.checkbox-container').click();
	if (process.env.SCREENSHOTS) await app.screenshot('settings-advanced', { of: settings });
	await expect
		.poll(() => JSON.parse(app.vault.read(`${PLUGIN_FOLDER}/data.json`) || '{}'), PATIENT)
		.toEqual({ ...DATA, publishing: true });
	await settings.close();
	expect(await ids(true)).toEqual(always);

	const menu = async () => {
		await app.page.getByRole('button', { name: 'Codebase Wiki', exact: true }).click();
		return app.page.getByRole('menuitem').allInnerTexts();
	};
	expect(await menu()).toEqual(['Generate wiki for repo', 'Connect a coding agent']);
	await app.page.keyboard.press('Escape');

	await app.propose(makeFolder({ 'a.ts': 'export const a = 1;\n' }));
	await app.press('Start');
	await app.titled('is ready');
	expect(await ids(true)).toEqual(all.filter((id) => !withNote.includes(id)));
	await app.press('Open overview');
	await expect.poll(() => ids(true), PATIENT).toEqual(all);
	expect(await menu()).toHaveLength(13);
	if (process.env.SCREENSHOTS) await app.screenshot('menu');
	await app.page.getByRole('menuitem', { name: 'Check wiki' }).click();
	await app.dialog.waitFor();
});

test('the manual lists each command and each key', () => {
	const manual = readFileSync(join(PROJECT, 'docs/reference/plugin.md'), 'utf8');
	const names = [...Object.values(COMMANDS).flat(), ...Object.keys(DATA)];
	expect(names.filter((name) => !manual.includes(`| \`${name}\` `))).toEqual([]);
});
