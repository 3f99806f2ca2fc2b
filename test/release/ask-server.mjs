// Usage: node ask-server.mjs COMMAND VAULT. Fails unless the installed MCP server finds `add` in the vault's wiki.
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import assert from 'node:assert/strict';

const [command, vault] = process.argv.slice(2);
const client = new Client({ name: 'test', version: '1' });
await client.connect(
	new StdioClientTransport({ command, args: ['mcp', '--vault', vault], env: process.env }),
);
const { content } = await client.callTool({ name: 'symbol', arguments: { id: 'cart.ts#add' } });
await client.close();
assert.match(content[0].text, /till\.ts/);
