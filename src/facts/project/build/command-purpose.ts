import type { Purpose } from '../project-facts';

/** Programs that start a command, as against a line of output or of code. */
const PROGRAM =
	/^(?:\.?[\w./-]*\/[\w.-]+|npm|npx|yarn|pnpm|bunx?|deno|node|corepack|nvm|python3?|pip3?|uv|poetry|pipenv|pdm|hatch|conda|pytest|tox|nox|fastapi|flask|uvicorn|alembic|go|cargo|rustup|g?make|just|task|cmake|ctest|ninja|meson|bazel|mvn|gradle|java|sbt|dotnet|bundle|rails|rake|rspec|composer|php|mix|swift|flutter|dart|zig|docker|docker-compose|podman|git|sh|bash|cp|apt|apt-get|brew|dnf)$/;
/** What stands before the program: `sudo`, variables, and those that run it in the project's environment. */
const WRAPPER =
	/^(?:sudo |[A-Z_]+=\S* |(?:uv|poetry|pipenv|pdm|hatch) run |bundle exec |(?:npx|bunx|bash|sh) |python3? -m |docker[ -]compose (?:exec|run) (?:-\S+ )*\S+ )+/;
const INSTALLS =
	/^(?:npm|yarn|pnpm|bun|pip3?|uv pip|go|cargo|brew|apt(?:-get)?|dnf|conda) (?:-\S+ )*(?:install|i|add|get)((?: .*)?)$/;
/** An install of the project's own files, or of what its manifest lists. */
const OWN_FILES = /^(?: -\S+)*$| (?:-[re] |--path |["']?\.(?:$|[\s["']))/;
const SETS_UP =
	/^(?:git (?:clone|submodule)|(?:yarn|bundle)(?: -\S+)*$|venv |corepack |nvm |cp \S*(?:example|sample|template))|^(?:npm|bun) ci\b|^\S+ (?:sync|restore|mod download|deps\.get|pub get|venv|upgrade head)|^(?:poetry|pipenv|pdm|bundle|composer) install/;
const CHORE =
	/\b(?:lint\w*|fmt|format|prettier|pre-commit|prek|clean|fix|release|publish|deploy|uninstall|install|docs?|help|version|down|drop|logs|update|generate|bench\w*)\b/;
const WORDS: [Purpose, RegExp][] = [
	['test', /\b(?:(?:py|c|vi|unit|run|next)?tests?|rspec|jest|phpunit|tox|nox|make check|mvnw? verify)\b/],
	['setup', /\b(?:setup|bootstrap|prestart|init|migrate|deps|db:\w+)\b/],
	['build', /\b(?:build|compile|package|autogen|configure|cmake|ninja|meson)\b|^g?make(?: all)?$/],
	['run', /\b(?:start|dev|serve|server|runserver|run|bootRun|up|watch|uvicorn)\b|^(?:java|rails s)$/],
];

export const isCommand = (line: string): boolean =>
	PROGRAM.test(line.replace(/^(?:sudo |[A-Z_]+=\S* )+/, '').split(' ', 1)[0] ?? '');

/** What the name of a script, a target or a heading says that it is for. */
export const purposeOfName = (name: string): Purpose | undefined =>
	CHORE.test(name) ? undefined : WORDS.find(([, words]) => words.test(name))?.[0];

/** `package` installs something by name, and `chore` is known to be no step to a running program. */
export function purposeOfCommand(line: string): Purpose | 'package' | 'chore' | undefined {
	const parts = line.replace(/ #.*/, '').split(/ ?(?:&&|;) ?/);
	const command = (parts.find((part) => !/^(?:cd|mkdir) /.test(part)) ?? '').replace(WRAPPER, '');
	const installed = INSTALLS.exec(command)?.[1];
	if (installed !== undefined) return OWN_FILES.test(installed) ? 'setup' : 'package';
	if (SETS_UP.test(command)) return 'setup';
	const [program = '', ...words] = command.split(' ').filter((word) => !/^-|=/.test(word));
	if (/^(?:git|cp)$/.test(program)) return 'chore';
	// `docker run` may start the program, or a database for it.
	if (/^(?:docker|podman)$/.test(program) && words[0] === 'run') return undefined;
	if (/^(?:npm|yarn|pnpm|bun)$/.test(program) && words[0] === 'run') words.shift();
	const name = [program.replace(/.*\//, ''), ...words.slice(0, /^(?:go|cargo|java)$/.test(program) ? 1 : 2)]
		.join(' ')
		.replace(/^java .*\.jar$/, 'java');
	return CHORE.test(name) ? 'chore' : purposeOfName(name);
}
