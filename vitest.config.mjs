import { defineConfig } from 'vitest/config';
import { viteParserAssets } from './scripts/parser-assets.mjs';
import { vitePriceList } from './scripts/price-list.mjs';
import { viteViewer } from './scripts/viewer.mjs';

const tier = (name, include, exclude = []) => ({
	extends: true,
	test: { name, include, exclude: [...exclude, 'test/fixtures/**', 'test/.output/**'] },
});

export default defineConfig({
	plugins: [viteParserAssets, vitePriceList, viteViewer],
	test: {
		isolate: false,
		maxWorkers: '100%',
		globalSetup: 'test/harness/set-up.mjs',
		testTimeout: 120_000,
		hookTimeout: 300_000,
		projects: [
			tier('engine', ['test/**/*.test.ts'], ['test/**/*.{real,browser}.test.ts']),
			tier('real', ['test/**/*.real.test.ts']),
			tier('browser', ['test/**/*.browser.test.ts']),
		],
	},
});
