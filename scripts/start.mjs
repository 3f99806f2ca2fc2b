// Usage: npm start -- [<source>...] [options of `generate`]
// Builds, puts the plugin into the vault, and writes the wiki. By default, of this project into demo-vault/.
import './set-up.mjs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const root = join(import.meta.dirname, '..');
const cli = join(root, 'dist/cli.js');
// npm runs scripts in the project's folder, and relative paths mean where the user stood.
const cwd = process.env.INIT_CWD ?? process.cwd();

function node(args, output = 2) {
	const { status } = spawnSync(process.execPath, args, { cwd, stdio: ['inherit', output, 'inherit'] });
	if (status !== 0) process.exit(status ?? 1);
}

const given = process.argv.slice(2);
node([join(root, 'esbuild.config.mjs'), 'plugin', 'cli', 'mermaid']);

// The help says which options take a value, and so which words are sources.
const { stdout: help } = spawnSync(process.execPath, [cli, 'generate', '--help'], { encoding: 'utf8' });
const options = Object.fromEntries(
	[...help.matchAll(/--([\w-]+) </g)].map(([, name]) => [name, { type: 'string' }]),
);
const { values, positionals } = parseArgs({ args: given, options, strict: false });
const vault = ['--vault', typeof values.vault === 'string' ? values.vault : join(root, 'demo-vault')];
const source = positionals.length === 0 ? [root] : [];

node([cli, 'generate', ...source, ...vault, ...given], 'inherit');
if (!values['dry-run'] && !values.help) node([cli, 'install', ...vault]);
