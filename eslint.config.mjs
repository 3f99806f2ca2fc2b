import js from '@eslint/js';
import obsidianmd from 'eslint-plugin-obsidianmd';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const tooling = ['test/**', 'scripts/**', '*.mjs'];
const outsidePlugin = ['src/**/*.mts'];
const node = {
	group: ['node:*', ...builtinModules.map((name) => `/${name}`)],
	message: 'Go through a port.',
};
const obsidian = { group: ['/obsidian'], message: 'Only main.ts and obsidian/ know Obsidian.' };
const restrict = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });
const typed = { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } };

export default defineConfig([
	globalIgnores(['main.js', 'dist', 'demo-vault', 'test/fixtures', 'test/.output']),

	// The plugin, as the community directory's scan sees it.
	{ ignores: [...tooling, ...outsidePlugin], extends: [obsidianmd.configs.recommended] },
	{ files: ['src/**/*.ts'], languageOptions: typed },
	{ files: outsidePlugin, extends: [tseslint.configs.recommendedTypeChecked], languageOptions: typed },

	{
		files: ['src/**/*.{ts,mts}'],
		rules: {
			'@typescript-eslint/no-explicit-any': 'error',
			...restrict(node, obsidian),
		},
	},
	{ files: ['src/base/hash.ts', 'src/host/**', 'src/cli/**'], rules: restrict(obsidian) },
	{ files: ['src/main.ts', 'src/obsidian/**'], rules: restrict(node) },

	{
		files: ['{test,scripts}/**/*.{ts,mjs}', '*.mjs'],
		extends: [js.configs.recommended, tseslint.configs.recommended],
		languageOptions: { globals: { ...globals.node, ...globals.browser } },
	},
]);
