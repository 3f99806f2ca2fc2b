import { isRecord } from '../../../base/json';
import { allAt, at, entriesAt, listAt, textAt, textsAt } from '../syntax/data';
import { yaml } from '../syntax/formats';
import { callsOf, tokenListsOf, stringsIn, tokensOf } from '../syntax/script';
import type { BuildKind, Step, Tool } from './build-kind';

/** Actions that nearly every job has, and that say nothing about it. */
const BOILERPLATE_ACTIONS =
	/(^|\/)(checkout|cache|setup-[\w-]+|[\w-]+-setup|(up|down)load-artifact)(\/\w+)?$/;
const GITLAB_SETTINGS = /^(\.|(default|include|stages|variables|workflow|image|services|cache|spec)$)/;
const TRAVIS_PHASES = ['before_install', 'install', 'before_script', 'script', 'after_success'];

const ci = (
	tool: string,
	path: RegExp,
	jobsOf: (data: unknown) => Step[],
	toolsOf?: (data: unknown) => Tool[],
): BuildKind => ({
	path,
	is: { role: 'ci', tool },
	read(text) {
		const data = yaml(text);
		return { steps: jobsOf(data), tools: toolsOf?.(data) };
	},
});

export const CI: BuildKind[] = [
	ci('GitHub Actions', /^\.github\/workflows\/[^/]+\.ya?ml$/, githubJobs, githubTools),
	ci('Gitea Actions', /^\.(gitea|forgejo)\/workflows\/[^/]+\.ya?ml$/, githubJobs, githubTools),
	ci('GitLab CI', /^\.gitlab-ci\.ya?ml$/, (data) =>
		entriesAt(data)
			.filter(([name, job]) => isRecord(job) && !GITLAB_SETTINGS.test(name))
			.map(([name, job]) => ({ name, commands: textsAt(listAt(job, 'script').flat()) })),
	),
	ci('CircleCI', /^\.circleci\/config\.ya?ml$/, (data) =>
		entriesAt(data, 'jobs').map(([name, job]) => ({
			name,
			commands: allAt(job, 'steps', 'run').flatMap((run) => textAt(run) ?? textsAt(run, 'command')),
		})),
	),
	ci('Azure Pipelines', /^\.?azure-pipelines\.ya?ml$/, (data) =>
		[data, ...allAt([data, ...listAt(data, 'stages')], 'jobs')]
			.filter((job) => job !== data || at(job, 'steps'))
			.map((job) => ({
				name: textAt(job, 'job') ?? textAt(job, 'deployment') ?? textAt(job, 'template') ?? 'build',
				commands: listAt(job, 'steps').flatMap((step) =>
					['script', 'bash', 'pwsh', 'powershell', 'task'].flatMap((key) => textsAt(step, key)),
				),
			})),
	),
	ci('Travis CI', /^\.travis\.yml$/, (data) =>
		TRAVIS_PHASES.map((name) => ({ name, commands: textsAt(data, name) })).filter(
			({ commands }) => commands.length > 0,
		),
	),
	ci('Bitbucket Pipelines', /^bitbucket-pipelines\.yml$/, (data) =>
		entriesAt(data, 'pipelines')
			.flatMap(([name, value]) => (isRecord(value) ? entriesAt(value) : [[name, value] as const]))
			.flatMap(([trigger, items]) =>
				allAt([...listAt(items), ...allAt(items, 'parallel')], 'step').map((step) => ({
					name: textAt(step, 'name') ?? trigger,
					commands: textsAt(step, 'script'),
				})),
			),
	),
	{
		path: /(^|\/)Jenkinsfile$/,
		is: { role: 'ci', tool: 'Jenkins' },
		read: (text) => ({ steps: jenkinsStages(text) }),
	},
];

function githubJobs(data: unknown): Step[] {
	return entriesAt(data, 'jobs').map(([name, job]) => ({
		name,
		commands: [job, ...listAt(job, 'steps')].flatMap((step) => {
			const action = textAt(step, 'uses')?.replace(/@.*/, '');
			return textAt(step, 'run') ?? (action && !BOILERPLATE_ACTIONS.test(action) ? `uses ${action}` : []);
		}),
	}));
}

/** The versions that set-up actions are given, with those of a matrix in one list. */
function githubTools(data: unknown): Tool[] {
	return entriesAt(data, 'jobs').flatMap(([, job]) =>
		listAt(job, 'steps').flatMap((step) =>
			entriesAt(step, 'with').flatMap(([key, value]): Tool[] => {
				const action = /(?:setup-(\w+)|(\w+)(?:\/action-setup|-toolchain|-rs\/toolchain))@/.exec(
					textAt(step, 'uses') ?? '',
				);
				const name = action && /^(?:(\w+)-version|version|toolchain)$/.exec(key);
				if (!name) return [];
				const axis = /^\$\{\{ *matrix\.([\w-]+) *\}\}$/.exec(textAt(value) ?? '')?.[1];
				const versions = axis ? textsAt(job, 'strategy', 'matrix', axis) : textsAt(value);
				return [[name[1] ?? action[1] ?? action[2] ?? '', versions.join(', ')]];
			}),
		),
	);
}

function jenkinsStages(text: string): Step[] {
	return tokenListsOf(tokensOf(text, 'Groovy', '//')).flatMap((level) =>
		level.flatMap((token, index) => {
			const [name] = stringsIn(level[index + 1]?.items);
			if (token.text !== 'stage' || !name) return [];
			const calls = callsOf(level[index + 2]?.items ?? [], /^(sh|bat|powershell)$/);
			return { name, commands: calls.flatMap((call) => stringsIn(call).slice(0, 1)) };
		}),
	);
}
