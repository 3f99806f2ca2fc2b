import { readFileSync } from 'node:fs';
import { publish } from '../../../src/features/publish/publish';
import { commit, git, makeFolder } from '../../harness/sources';
import { filesIn, TestVault } from '../../harness/vault';
import { startGitHub, TOKEN } from '../../stand-in/github';

export const WIKI = 'Wiki/shop';
export const OVERVIEW = `${WIKI}/_shop_overview.md`;
export const BRANCH = 'brief/shop';

const SOURCE = {
	'cart.ts': 'export const add = 1;\n',
	'till.ts': "import { add } from './cart';\nexport const sum = add;\n",
	'main.ts': "import { sum } from './till';\nconsole.log(sum);\n",
};
let generated: Promise<Record<string, string>> | undefined;

async function generate() {
	const vault = new TestVault();
	await vault.run([{ source: makeFolder(SOURCE) }, { source: makeFolder(SOURCE, 'my blog') }], {
		choices: { excalidraw: true },
	});
	return filesIn(vault.root);
}

/** A vault with the wikis "shop" and "my blog", neither committed, in a repository with one commit. */
export async function gitVault() {
	const vault = new TestVault();
	git(vault.root, 'init');
	commit(vault.root, { 'Diary.md': 'Monday\n' }, 'Begin');
	for (const [path, text] of Object.entries(await (generated ??= generate()))) vault.write(path, text);
	return Object.assign(vault, {
		git: (...args: string[]) => git(vault.root, ...args),
		publish: (upTo = 'commit', wikis = [WIKI]) => publish(vault.workspace, { wikis, upTo }),
		/** All that is the user's in the repository. */
		work: () => [
			readFileSync(vault.path('.git/index'), 'hex'),
			git(vault.root, 'symbolic-ref', 'HEAD'),
			git(vault.root, 'rev-parse', 'HEAD'),
			vault.notes(),
		],
	});
}

/** The same, pushed to the stand-in, and with a token for it. */
export async function hubVault() {
	const [vault, hub] = [await gitVault(), await startGitHub()];
	vault.git('remote', 'add', 'origin', hub.bare);
	vault.git('push', '--set-upstream', 'origin', 'main');
	vault.git('remote', 'set-url', 'origin', hub.remote);
	vault.workspace.access = { tokenFor: (host) => (host === hub.host ? TOKEN : null), tokenPlace: 'here' };
	return { vault, hub };
}

/** Somebody else pushes these files. */
export function pushFromElsewhere(bare: string, files: Record<string, string>, branch = 'main') {
	const clone = makeFolder({}, 'clone');
	git(clone, 'clone', bare, '.');
	git(clone, 'checkout', branch);
	commit(clone, files);
	git(clone, 'push', 'origin', branch);
}
