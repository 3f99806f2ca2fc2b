const DEPENDENCIES = 'installed dependencies';

/** Traces of tools, which come and go and are not worth a mention. */
const TOOL_ARTIFACTS = new Set([
	'.git',
	'.hg',
	'.svn',
	'.jj',
	'.trash',
	'.DS_Store',
	'Thumbs.db',
	'__MACOSX',
	'__pycache__',
	'.mypy_cache',
	'.pytest_cache',
	'.ruff_cache',
	'.ipynb_checkpoints',
	'.gradle',
	'.dart_tool',
	'.next',
	'.nuxt',
	'.svelte-kit',
	'.turbo',
	'.parcel-cache',
]);

const DEPENDENCY_FOLDERS = new Set([
	'node_modules',
	'bower_components',
	'jspm_packages',
	'.pnpm-store',
	'site-packages',
	'__pypackages__',
	'.venv',
	'.tox',
	'.nox',
	'.terraform',
]);

/** A Python environment can have any name, and is known by what it holds. */
const ENVIRONMENT_MARKERS = ['pyvenv.cfg', 'conda-meta'];

/** The usual names of any vault's settings, which hold its plugins and their keys. */
const VAULT_SETTINGS = /^\.obsidian(?:[-_.]|$)/;

export function isToolArtifact(name: string): boolean {
	return TOOL_ARTIFACTS.has(name) || VAULT_SETTINGS.test(name);
}

/** Why a folder with this name, and holding these names, is not walked. */
export function reasonNotToWalk(name: string, contents: string[] = []): string | null {
	const isEnvironment = ENVIRONMENT_MARKERS.some((mark) => contents.includes(mark));
	return isEnvironment || DEPENDENCY_FOLDERS.has(name) ? DEPENDENCIES : null;
}
