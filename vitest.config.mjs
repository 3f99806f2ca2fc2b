import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { viteEngineVersion } from './scripts/engine-version.mjs';
import { viteParserAssets } from './scripts/parser-assets.mjs';
import { vitePriceList } from './scripts/price-list.mjs';
import { viteViewer } from './scripts/viewer.mjs';

/** They need Chromium, or Debian's packages. */
const SYSTEM = 'test/**/*.{browser,real}.test.ts';
/** They install model servers and tools from conda-forge, with `micromamba`. */
const SERVERS = 'test/**/*.servers.test.ts';
/** Each takes several seconds: it starts many processes, or repeats a run for many faults or seeds. */
const SLOW = [
	'api/{auto-refresh,guide}',
	'cli/*',
	'facts/{accuracy,grammars}',
	'features/check/*',
	'features/publish/remote',
	'features/tasks/tasks',
	'features/tests/results',
	'host/processes',
	'mcp/*',
	'model/{anthropic,batches,cost,failures,openai,real-use,window}',
	'plan/{levels,staleness}',
	'render/link-style',
	'run/{caches,crashes,failures,promises,sequences,spending}',
	'source/{clone,clone-failures,index-pack,manuals,package,wikis,working-copy}',
	'vault/{identity,library,lock,moved-wikis,note-text,prose-history,undo}',
	'wiki/choices',
].map((name) => `test/${name}.test.ts`);

/** By `--mode`. Without one, any test file can be named. */
const TIERS = {
	quick: { exclude: [SYSTEM, SERVERS, ...SLOW] },
	engine: { exclude: [SYSTEM, SERVERS] },
	servers: { include: [SERVERS] },
	// A browser test often waits for the page.
	system: { include: [SYSTEM], maxWorkers: availableParallelism() + 1 },
};

export default defineConfig(({ mode }) => {
	const { include = ['test/**/*.test.ts'], exclude = [], maxWorkers = '100%' } = TIERS[mode] ?? {};
	return {
		plugins: [viteEngineVersion, viteParserAssets, vitePriceList, viteViewer],
		test: {
			include,
			exclude: [...exclude, 'test/fixtures/**', 'test/.output/**'],
			isolate: false,
			maxWorkers,
			globalSetup: 'test/harness/set-up.mjs',
			setupFiles: 'test/harness/set-up-worker.ts',
			testTimeout: 120_000,
			hookTimeout: 300_000,
		},
	};
});
