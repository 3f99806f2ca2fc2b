import { join } from 'pathe';
import { nodeProcesses } from '../host/processes';
import { withShellPath } from '../host/shell-path';
import type { Workspace } from '../vault/workspace';

/** How a client starts the server. All are full paths, since a client may have none of the shell's `PATH`. */
export interface ServerCommand {
	node: string;
	script: string;
}

export interface AgentConfig {
	client: 'claude-code' | 'codex' | 'cursor' | 'vscode';
	name: string;
	/** What to do with the text. */
	where: string;
	text: string;
}

const SERVER = 'codebase-wiki';

export function agentConfigs(
	{ node, script }: ServerCommand,
	{ vault, folder, host }: Workspace,
): AgentConfig[] {
	// The data folder has the paths of local sources, and a client may lack the variable that moved it.
	const args = [script, 'mcp', '--vault', vault.root, '--folder', folder || '/', '--data', host.folders.data];
	const server = { type: 'stdio', command: node, args };
	const json = (key: string) => JSON.stringify({ [key]: { [SERVER]: server } }, null, 2);
	const quoted = (word: string) =>
		/^[\w./:-]+$/.test(word) ? word : /^\w:/.test(node) ? `"${word}"` : `'${word.replaceAll("'", `'\\''`)}'`;
	return [
		{
			client: 'claude-code',
			name: 'Claude Code',
			where: 'Run this in a terminal.',
			text: `claude mcp add --transport stdio --scope user ${SERVER} -- ${[node, ...args].map(quoted).join(' ')}`,
		},
		{
			client: 'codex',
			name: 'Codex',
			where: 'Add this to ~/.codex/config.toml.',
			text: `[mcp_servers.${SERVER}]\ncommand = ${JSON.stringify(node)}\nargs = ${JSON.stringify(args)}`,
		},
		{ client: 'cursor', name: 'Cursor', where: 'Add this to ~/.cursor/mcp.json.', text: json('mcpServers') },
		{
			client: 'vscode',
			name: 'VS Code',
			where: 'Run “MCP: Open User Configuration”, and add this.',
			text: json('servers'),
		},
	];
}

/** Looks along the `PATH` of the user's shell. Neither program is started. */
export async function findServerCommand({ host, isDesktopApp }: Workspace): Promise<Partial<ServerCommand>> {
	const own = nodeProcesses(host.clock);
	const { environment, isWindows } = isDesktopApp ? await withShellPath(own, host) : own;
	const folders = (environment.PATH ?? environment.Path ?? '')
		.split(isWindows ? ';' : ':')
		.filter((folder) => /^([/\\]|\w:)/.test(folder));
	const find = async (name: string) => {
		for (const folder of folders) {
			const path = await host.disk.realPath(join(folder, name)).catch(() => null);
			if (path) return path;
		}
		return undefined;
	};
	// On Windows, npm puts a batch file where other systems have a link to the script.
	const script = isWindows ? await find(`node_modules/${SERVER}/dist/cli.js`) : await find(SERVER);
	return { node: await find(isWindows ? 'node.exe' : 'node'), script };
}
