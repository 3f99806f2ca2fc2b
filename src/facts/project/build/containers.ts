import { at, entriesAt, textAt, textsAt } from '../syntax/data';
import { yaml } from '../syntax/formats';
import { expand } from '../syntax/variables';
import type { Build, BuildKind, Step, Tool, Variable } from './build-kind';

export const CONTAINERS: BuildKind[] = [
	{
		path: /(^|\/)(([\w.-]+\.)?[dD]ockerfile|Containerfile|Dockerfile[._-](?!.*\b(dockerignore|md|[jt]s|py|go|rb)$)[\w.-]+)$/,
		is: { role: 'container', tool: 'Docker' },
		read: readDockerfile,
	},
	{
		path: /(^|\/)(docker-compose([._-][\w.-]+)?|compose(\.[\w.-]+)?)\.ya?ml$/,
		is: { role: 'container', tool: 'Docker Compose' },
		read: readCompose,
	},
];

/** Not dockerfile-ast, which adds 89 kB. */
function readDockerfile(text: string): Build {
	const steps: Step[] = [];
	const variables: Variable[] = [];
	const settings = new Map<string, string | undefined>();
	const lines = text
		.replace(/^[ \t]*#.*\n/gm, '')
		.replace(/\\[ \t]*\n/g, ' ')
		.split('\n');
	let heredocEnd: string | undefined;
	for (const line of lines.map((one) => one.trim())) {
		if (heredocEnd !== undefined) {
			if (line === heredocEnd) heredocEnd = undefined;
			continue;
		}
		heredocEnd = /^(?:RUN|COPY).*?[^<]<<-?["']?([a-z]\w*)/i.exec(line)?.[1];
		const [word = '', ...words] = line.split(/\s+/);
		const instruction = word.toUpperCase();
		if (instruction === 'FROM') {
			const [image = '', , name = `stage ${steps.length + 1}`] = words.filter((one) => !one.startsWith('--'));
			// Only a version is filled in: any other argument might be a secret.
			const versionOf = (key: string) =>
				/version|tag|image|variant/i.test(key) ? settings.get(key) : undefined;
			steps.push({ name, commands: [`FROM ${expand(image, /\$\{?(\w+)\}?/g, versionOf) ?? image}`] });
		} else if (instruction === 'ARG') {
			for (const { name, value } of assignmentsOf(words)) if (value) settings.set(name, value);
		} else if (instruction === 'ENV') for (const one of assignmentsOf(words)) variables.push(one);
		else if (/^(EXPOSE|CMD|ENTRYPOINT)$/.test(instruction))
			steps.at(-1)?.commands.push(`${instruction} ${words.join(' ')}`);
	}
	const bases = steps.map(({ commands }) => commands[0]?.slice('FROM '.length) ?? '');
	return { steps, variables: variables.filter(({ name }) => name !== 'PATH'), tools: bases.map(toolOf) };
}

/** `docker.io/library/node:20-alpine` is `node` at `20-alpine`. */
function toolOf(image: string): Tool {
	const [name = '', tag] = image.replace(/@.*/, '').replace(/.*\//, '').split(':');
	return [name, tag === 'latest' ? undefined : tag];
}

/** `A=1 B="two words"`, or the older `A two words`. */
function assignmentsOf([first = '', ...rest]: string[]): Variable[] {
	if (!first.includes('=')) return [{ name: first, value: rest.join(' ').replace(/^(["'])(.*)\1$/, '$2') }];
	const pairs = [first, ...rest]
		.join(' ')
		.matchAll(/(?:^| )([\w.]+)=(?:"((?:\\.|[^"\\])*)"|'([^']*)'|(\S*))/g);
	return [...pairs].map(([, name = '', double, single, bare]) => ({ name, value: double ?? single ?? bare }));
}

function readCompose(text: string): Build {
	const services = entriesAt(yaml(text), 'services');
	const declared = services.flatMap(([, service]): Variable[] => [
		...entriesAt(service, 'environment').map(([name, value]) => ({ name, value: textAt(value) })),
		...textsAt(service, 'environment').map((line) => {
			const [name = '', ...value] = line.split('=');
			return { name, value: value.join('=') };
		}),
	]);
	const substituted = [
		...text.replace(/^[ \t]*#.*/gm, '').matchAll(/(?<!\$)\$\{(\w+)(?::?-([^${}\n]*)\})?/g),
	];
	return {
		steps: services.map(([name, service]) => {
			const part = (key: string, values: string[]) => (values.length > 0 ? `${key} ${values.join(' ')}` : []);
			const built = ['context', 'dockerfile'].flatMap((key) => textsAt(service, 'build', key));
			const commands = [
				part('image', textsAt(service, 'image')),
				part('build', [...textsAt(service, 'build'), ...built]),
				part('ports', textsAt(service, 'ports')),
				part('needs', [
					...textsAt(service, 'depends_on'),
					...entriesAt(service, 'depends_on').map(([key]) => key),
				]),
				part('runs', textsAt(at(service, 'command'))),
			];
			return { name, commands: commands.flat() };
		}),
		variables: [
			// A value that is passed on from outside is no fallback.
			...declared.map(({ name, value }) => ({ name, value: value?.includes('$') ? undefined : value })),
			...substituted.map(([, name = '', value]) => ({ name, value })),
		],
		images: services.flatMap(([, service]) => textsAt(service, 'image')),
		tools: services.flatMap(([, service]) =>
			at(service, 'build') ? [] : textsAt(service, 'image').map(toolOf),
		),
	};
}
