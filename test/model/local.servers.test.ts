import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { modelSettingsFor } from '../../src/api/model-settings';
import { reach } from '../../src/model/providers';
import { replySchema } from '../../src/wiki/reply';
import { testHost } from '../harness/sources';
import { SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { TestVault } from '../harness/vault';
import { tinyModel } from './tiny-model.mjs';
import { until } from './trials';

const INSTALLED = join(import.meta.dirname, '../.output/servers');

/** Each in a folder of its own, since Ollama crashes on the libraries of llama.cpp. */
function installed(name: string, program: string): string {
	const path = join(INSTALLED, name, 'bin', program);
	if (!existsSync(path))
		execFileSync('micromamba', [
			'create',
			'-y',
			'-q',
			'-p',
			join(INSTALLED, name),
			'-c',
			'conda-forge',
			`${name}=*=cpu*`,
		]);
	return path;
}

async function start(
	program: string,
	ready: string,
	launch: (port: number, folder: string) => { args: string[]; env?: object },
) {
	const folder = makeFolder({ Modelfile: 'FROM ./tiny.gguf\n' }, 'model');
	writeFileSync(join(folder, 'tiny.gguf'), tinyModel(65_536));
	const probe = createServer().listen(0, '127.0.0.1');
	await once(probe, 'listening');
	const { port } = probe.address();
	await once(probe.close(), 'close');
	const { args, env } = launch(port, folder);
	const options = {
		cwd: folder,
		env: { PATH: process.env.PATH, HOME: folder, ...env },
		stdio: 'ignore',
	} as const;
	const server = spawn(program, args, options);
	onTestFinished(() => void server.kill());
	const baseUrl = `http://127.0.0.1:${port}`;
	await until(() =>
		testHost()
			.fetch(baseUrl + ready)
			.then(
				({ ok }) => ok,
				() => false,
			),
	);
	return { baseUrl, options };
}

async function ask(settings, words: number) {
	const usages = [];
	const { provider } = await reach(settings, testHost());
	const request = {
		key: 'a',
		prefix: 'Answer.',
		turns: [{ role: 'user', text: 'till '.repeat(words) }],
		schema: replySchema(),
		maxOutputTokens: 100,
		minOutputTokens: 1,
	};
	const text = await provider.complete(
		request,
		{ onStart() {}, onUsage: (usage) => usages.push(usage) },
		new AbortController().signal,
	);
	return { reply: JSON.parse(text), ...usages[0] };
}

/** The model is of no use, so the whole pipeline must end by saying so. */
async function expectGivenUp(model) {
	const report = await new TestVault().generate(makeFolder(SHOP), { model });
	expect(report.reason).toMatch(/gave nothing usable .* “\{"need":\[\],"pages":\[\]\}”/);
	expect(report.usage.requests).toSatisfy((count) => count > 0 && count <= 12);
}

test('Ollama as it is installed', { timeout: 600_000 }, async () => {
	const ollama = installed('ollama', 'ollama');
	const { baseUrl, options } = await start(ollama, '/api/version', (port) => ({
		args: ['serve'],
		env: { OLLAMA_HOST: `127.0.0.1:${port}`, OLLAMA_NO_CLOUD: '1' },
	}));
	execFileSync(ollama, ['create', 'tiny'], options);
	const model = modelSettingsFor('ollama', { baseUrl, model: 'tiny' });

	expect(await reach(model, testHost())).toMatchObject({ window: 16_384, isWindowAssumed: false });
	expect(await reach({ ...model, window: 100_000 }, testHost())).toMatchObject({ window: 65_536 });
	await expect(reach({ ...model, model: 'absent' }, testHost())).rejects.toThrow('run "ollama pull absent"');
	// Well past the 4,096 that it loads a model with by default.
	expect(await ask({ ...model, effort: 'low' }, 4000)).toMatchObject({
		reply: { need: [], pages: [] },
		isExact: true,
		inputTokens: expect.toSatisfy((count) => count > 6000),
	});
	await expect(ask(model, 20_000)).rejects.toMatchObject({ fault: 'too-long' });
	await expectGivenUp(model);
});

test("llama.cpp's server", { timeout: 600_000 }, async () => {
	const server = installed('llama.cpp', 'llama-server');
	const modelWith = async (window: number) => {
		const { baseUrl } = await start(server, '/health', (port) => ({
			args: ['-m', 'tiny.gguf', '--offline', '--port', `${port}`, '--ctx-size', `${window}`],
		}));
		return modelSettingsFor('llama-cpp', { baseUrl, model: 'any name' });
	};
	await expect(reach(await modelWith(4096), testHost())).rejects.toThrow(
		'start llama-server with --ctx-size',
	);

	const model = await modelWith(16_384);
	expect(await reach(model, testHost())).toMatchObject({ window: 16_384, isWindowAssumed: false });
	expect(await ask(model, 3000)).toMatchObject({ reply: { need: [], pages: [] }, isExact: true });
	await expect(ask(model, 20_000)).rejects.toMatchObject({ fault: 'too-long', hints: { window: 16_384 } });
	await expectGivenUp(model);
});
