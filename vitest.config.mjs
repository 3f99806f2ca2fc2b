import { defineConfig } from 'vitest/config';
import { viteParserAssets } from './scripts/parser-assets.mjs';
import { vitePriceList } from './scripts/price-list.mjs';
import { viteViewer } from './scripts/viewer.mjs';

export default defineConfig({
	plugins: [viteParserAssets, vitePriceList, viteViewer],
	test: {
		isolate: false,
		maxWorkers: '100%',
		globalSetup: 'test/harness/set-up.mjs',
		testTimeout: 120_000,
		hookTimeout: 300_000,
		projects: [
			{
				extends: true,
				test: {
					name: 'engine',
					include: ['test/**/*.test.ts'],
					exclude: ['test/browser/**', 'test/real/**', 'test/fixtures/**', 'test/.output/**'],
				},
			},
			{ extends: true, test: { name: 'real', include: ['test/real/**/*.test.ts'] } },
			{
				extends: true,
				test: { name: 'browser', include: ['test/browser/**/*.test.ts'], fileParallelism: false },
			},
		],
	},
});
