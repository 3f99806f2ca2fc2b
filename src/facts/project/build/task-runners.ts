import { entriesAt, listAt, textAt } from '../syntax/data';
import { yaml } from '../syntax/formats';
import { ini, linesOf } from '../syntax/ini';
import type { BuildKind, Step } from './build-kind';

const runner = (tool: string, path: RegExp, stepsOf: (text: string) => Step[]): BuildKind => ({
	path,
	is: { role: 'build', tool },
	read: (text) => ({ steps: stepsOf(text) }),
});

export const TASK_RUNNERS: BuildKind[] = [
	runner('Make', /(^|\/)(GNUm|[Mm])akefile$/, (text) =>
		recipesOf(text, /^(\w[\w./-]*(?: [\w./-]+)*) *::?(?![:=])([^=]*)$/),
	),
	runner('just', /(^|\/)\.?[jJ]ustfile$/, (text) =>
		recipesOf(text, /^@?([a-z][\w-]*)(?: [^:]*)?:(?!=)(.*)$/i),
	),
	runner('Task', /(^|\/)Taskfile\.ya?ml$/, (text) =>
		entriesAt(yaml(text), 'tasks').map(([name, task]) => ({
			name,
			commands: [...listAt(task), ...listAt(task, 'cmds')].flatMap(
				(one) => textAt(one) ?? textAt(one, 'cmd') ?? [],
			),
		})),
	),
	runner('CMake', /(^|\/)CMakeLists\.txt$/, (text) =>
		[...text.matchAll(/^[ \t]*add_(executable|library|custom_target) *\(\s*([\w${}.+-]+)(?=[\s)])/gim)].map(
			([, kind = '', name = '']) => ({
				name,
				commands: [kind.toLowerCase().replace('_', ' ')],
			}),
		),
	),
	runner('tox', /(^|\/)tox\.ini$/, (text) =>
		entriesAt(ini(text))
			.filter(([section]) => section.startsWith('testenv'))
			.map(([section, keys]) => ({
				name: section.replace('testenv:', ''),
				commands: linesOf(textAt(keys, 'commands')),
			})),
	),
	runner('Procfile', /(^|\/)Procfile$/, (text) =>
		[...text.matchAll(/^([\w-]+):(.*)/gm)].map(([, name = '', command = '']) => ({
			name,
			commands: [command],
		})),
	),
];

/** Headings, each over its indented commands. `heading` captures the name, and the steps that it needs. */
function recipesOf(text: string, heading: RegExp): Step[] {
	const recipes = new Map<string, { needs: string; commands: string[] }>();
	let commands: string[] | undefined;
	for (const line of text
		.replaceAll('\\\n', ' ')
		.replace(/^define [^]*?(^endef|(?![^]))/gm, '')
		.split('\n')) {
		if (/^\s*(#|$)|^(ifn?eq|ifn?def|else|endif)\b/.test(line)) continue;
		if (/^\s/.test(line)) {
			commands?.push(line.trim().replace(/^[@+-]+/, ''));
			continue;
		}
		const [, name, needs = ''] = heading.exec(line.split('#', 1)[0] ?? '') ?? [];
		const recipe = name ? (recipes.get(name) ?? { needs: needs.trim(), commands: [] }) : undefined;
		if (name && recipe) recipes.set(name, recipe);
		commands = recipe?.commands;
	}
	return [...recipes].map(([name, recipe]) => ({
		name,
		commands: recipe.commands.length === 0 && recipe.needs ? [`needs ${recipe.needs}`] : recipe.commands,
	}));
}
