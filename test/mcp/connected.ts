import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { expect, onTestFinished } from 'vitest';
import { commandLine } from '../harness/cli';
import type { TestVault } from '../harness/vault';
import { readRequest } from '../stand-in/read-request.mjs';
import { writeReply } from '../stand-in/write-reply.mjs';

/** The SDK's client on the built command, started as the printed configuration says, and with no `PATH`. */
export async function connected(vault: TestVault) {
	const { data, cache } = vault.workspace.host.folders;
	const { stdout } = await commandLine()(
		'mcp',
		'--vault',
		vault.root,
		'--folder',
		'Wiki',
		'--data',
		data,
		'--print-config',
		'cursor',
	);
	const { command, args } = JSON.parse(stdout).mcpServers['codebase-wiki'];
	const client = new Client({ name: 'test', version: '1' });
	const errors = [];
	client.onerror = (error) => errors.push(error);
	await client.connect(new StdioClientTransport({ command, args, env: { PATH: '', XDG_CACHE_HOME: cache } }));
	onTestFinished(async () => {
		await client.close();
		expect(errors).toEqual([]);
	});
	async function call(name: string, given = {}) {
		const {
			content,
			structuredContent: result,
			isError = false,
		} = await client.callTool({ name, arguments: given });
		expect(JSON.stringify([content, result]).length).toBeLessThan(28_000);
		return { text: content[0].text, data: result, isError };
	}
	/** With all its pages, and the reply of the stand-in's writer. */
	async function next(behaviour = {}) {
		const first = await call('next_task', { wiki: 'shop' });
		const { task, pageCount } = first.data;
		if (!task) return first;
		let { text } = first;
		for (let page = 2; page <= pageCount; page++)
			text = text.replace(/\n\[Page .*$/, '') + (await call('next_task', { task, page })).text;
		const [prefix, assignment, material] = text.split(/(<assignment>[^]*<\/assignment>)/);
		const reading = readRequest({ prefix, turns: [{ role: 'user', text: `${material}\n\n${assignment}` }] });
		return { ...first, text, task, reply: writeReply({ reading }, behaviour) };
	}
	return { client, call, next };
}
