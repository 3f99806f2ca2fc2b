import { cpSync, existsSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'pathe';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

export const WIKI = 'Wiki/till';
export const PLUGIN_DATA = '.obsidian/plugins/codebase-wiki/data.json';

export const FIXTURES = join(import.meta.dirname, '../fixtures/vaults');

/** None is the default, so that a setting which is no longer read shows. */
const PLUGIN_SETTINGS = {
	service: 'openai',
	apiKeySecret: 'model-key',
	baseUrl: 'https://models.example',
	model: 'claude-sonnet-5-5',
	fileModel: 'claude-haiku-5-5',
	contextWindow: 32_000,
	prices: 'claude-haiku-5-5=1/5',
	maxCost: 2.5,
	maxTokens: 900_000,
	economyMode: true,
	concurrency: 2,
	folder: 'Wiki',
	editor: 'cursor',
	technologyLevels: [{ technology: 'Python', level: 'beginner' }],
	defaultLevel: 'advanced',
	soundWhenWaiting: true,
	hostTokens: [{ host: 'git.example', secret: 'git-token' }],
	npmRegistry: 'https://npm.example',
	pypiRegistry: 'https://pypi.example',
	links: 'wikilinks',
	publishing: true,
	effort: 'low',
	workspaceId: 'wrkspc_1',
	proxy: 'proxy.example:8080',
	proxySecret: 'proxy-login',
	noProxy: 'git.example',
	editorPattern: 'editor://{path}:{line}',
	autoRefresh: true,
	dailyAllowance: 0.5,
};

const PRICE = 'export function round(cents: number): number {\n\treturn Math.round(cents / 5) * 5;\n}\n';
const TILL = {
	'package.json': '{ "name": "till", "dependencies": { "express": "^4.19.0" } }\n',
	'src/till.ts': `import express from 'express';
import { round } from './money/price';

/** Rings up a sale. */
export class Till {
	total = 0;

	ring(cents: number): number {
		this.total += round(cents);
		return this.total;
	}
}

express().post('/sales', (request, response) => response.json(new Till().ring(request.body.cents)));
`,
	'src/money/price.ts': PRICE,
	'src/money/tax.ts': 'export const tax = (cents: number) => cents / 5;\n',
	'tools/report.py': 'def total(sales):\n    """Adds up a day."""\n    return sum(sales)\n',
};

/** Where a file's note is depends on the version's grouping. */
export const noteOn = (file: string, vault: TestVault) =>
	Object.keys(vault.notes()).find((path) => path.endsWith(`/${file}.md`));

/** Writes `source` and `vault` into a folder: a wiki that has been read, edited and refreshed. The user's words hold "MINE". */
export async function recordVault(folder: string) {
	const [source, vault, { model }] = [makeFolder(TILL, 'till'), new TestVault(), await standIn()];
	const choices = { levels: { Python: 'beginner' }, instructions: 'MINE: keep it short.', lookUps: false };
	await vault.generate(source, { model, choices: { ...choices, size: 'everything' } });
	const [till, price, tax, report] = ['till.ts', 'price.ts', 'tax.ts', 'report.py'].map((name) =>
		noteOn(name, vault),
	);
	for (const operation of [
		{ type: 'explain', target: 'src/till.ts#Till.ring' },
		{ type: 'ask', questions: ['Where is a price rounded?'], keep: true },
		{ type: 'correct', note: till, text: 'MINE: there is one till a shop.' },
	])
		await vault.refresh(WIKI, { model, operation });

	vault.edit(price, '## How it works\n\n', '$&MINE: an edit that falls behind. ');
	vault.edit(till, 'type: file\n', '$&# MINE: a comment\nowner: MINE\n');
	vault.edit(till, /## Imports and importers[^]*?(?=<!--)/, '## MINE: a section\n\nSee [[tax.ts]].\n\n');
	vault.edit(`${WIKI}/architecture.md`, /## Takeaway[^]*?(?=<!--)/, '');
	vault.write(tax, `${vault.read(tax)}\nMINE: on a file that is gone.\n`);
	vault.edit(report, 'type: file\n', '$&locked: true\n');
	vault.edit('Wiki/_concepts/_registry.yaml', /^/, '# MINE: a comment\n');
	vault.write('Diary.md', 'MINE: a note on [[price.ts]].\n');
	const module = dirname(price);
	vault.move(`${module}/${basename(module)}.md`, `${module}/Cash.md`);
	rmSync(`${source}/src/money/tax.ts`);
	writeFiles(source, { 'src/money/price.ts': PRICE.replaceAll('5', '10') });
	await vault.refresh(WIKI, { model });

	vault.write(PLUGIN_DATA, `${JSON.stringify(PLUGIN_SETTINGS, null, 2)}\n`);
	if (existsSync(folder)) throw new Error(`${folder} is what users have stored; raise the version first.`);
	cpSync(source, `${folder}/source`, { recursive: true });
	// The state's own .gitignore would keep it out of this repository.
	cpSync(vault.root, `${folder}/vault`, {
		recursive: true,
		filter: (path) => !/\.(trash|gitignore)$/.test(path),
	});
}
