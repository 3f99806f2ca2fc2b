/** A folder of `src/` imports only from the rows above its own. docs/architecture.md shows the same table. */
const LAYERS = [
	['base'],
	['host'],
	['source', 'model'],
	['facts'],
	['codebase'],
	['render'],
	['wiki'],
	['verify'],
	['pages'],
	['plan'],
	['vault'],
	['pictures'],
	['run'],
	['features'],
	['api'],
];
/** The last row. A front also skips the engine's inner layers. */
const FRONTS = ['(obsidian/|main\\.ts$)', 'cli/', 'mcp/'];
const FRONTS_MAY_IMPORT = ['base/', 'host/', 'api/'];
/** The server is a command of the command line. */
const STARTS = { 'cli/': ['mcp/server'] };

const folders = (names) => names.map((name) => `${name}/`);
const inSource = (patterns) => `^src/(${patterns.join('|')})`;
const rule = (name, from, to) => ({ name, severity: 'error', from, to });
const importsOnly = (name, own, others) =>
	rule(name, { path: inSource([own]) }, { path: '^src/', pathNot: inSource([own, ...others]) });

export default {
	forbidden: [
		...LAYERS.flatMap((row, index) =>
			folders(row).map((own) => importsOnly('layers', own, folders(LAYERS.slice(0, index).flat()))),
		),
		...FRONTS.map((own) =>
			importsOnly('fronts-use-the-api', own, [...FRONTS_MAY_IMPORT, ...(STARTS[own] ?? [])]),
		),
		rule(
			'features-are-independent',
			{ path: '^src/features/([^/]+)/' },
			{ path: '^src/features/', pathNot: '^src/features/$1/' },
		),
		rule('folder-has-a-layer', { pathNot: inSource([...folders(LAYERS.flat()), ...FRONTS]) }, {}),
		rule('no-run-time-cycle', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
	],
	options: {
		includeOnly: '^src/',
		tsPreCompilationDeps: true,
	},
};
