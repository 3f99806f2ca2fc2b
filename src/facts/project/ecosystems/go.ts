import { formatError } from '../syntax/formats';
import type { ManifestData, Ecosystem, ManifestFile, Requirement } from './ecosystem';
import { byPrefix, indexBy } from './matching';

export const go: Ecosystem = {
	name: 'go',
	languages: ['go'],
	manifests: [{ path: /(^|\/)go\.(mod|work)$/, read: readModule }],
	validName: /^\w[\w.-]*(\/[\w~][\w.~-]*)*$/,
	matcher(packages) {
		const index = indexBy(packages, ({ name }) => [name]);
		return ({ specifier, builtIn }) => (builtIn ? undefined : byPrefix(index, specifier.split('/'), '/'));
	},
	addresses: (name) => (/^[^/]+\./.test(name) ? { registryUrl: `https://pkg.go.dev/${name}` } : {}),
	isRegistered: () => true,
	scopesByUse: true,
};

function readModule({ path, text }: ManifestFile): ManifestData {
	const directives = directivesOf(text);
	const all = (verb: string) => directives.filter((one) => one.verb === verb);
	const name = all('module')[0]?.words[0];
	if (!name && path.endsWith('.mod')) throw formatError('for Go: it names no module');
	const local = new Set(
		all('replace').flatMap(({ words }) => (/^[./]/.test(words.at(-1) ?? '') ? words[0] : [])),
	);
	const tools = all('tool').map(({ words }) => `${words[0]}/`);
	return {
		name,
		workspaces: all('use').flatMap(({ words }) => words),
		// go.mod holds the versions that were chosen, and go.sum only their checksums.
		requirements: all('require').map(({ words: [module = '', version], comment }): Requirement => {
			const isTool = tools.some((tool) => tool.startsWith(`${module}/`));
			const indirect = /^\s*indirect\b/.test(comment);
			return {
				name: module,
				range: version,
				version,
				scope: isTool && indirect ? 'dev' : 'runtime',
				indirect: indirect && !isTool,
				from: local.has(module) ? 'local' : undefined,
			};
		}),
	};
}

function directivesOf(text: string): { verb?: string; words: string[]; comment: string }[] {
	const directives = [];
	let block: { verb?: string; line: number } | undefined;
	for (const [index, line] of text.split('\n').entries()) {
		const [code = '', comment = ''] = line.split('//');
		const words = [...(code.match(/[()]|[^\s()"`]+/g) ?? [])];
		if (words.at(-1) === '(') block = { verb: words[0], line: index + 1 };
		else if (words.at(-1) === ')') block = undefined;
		else if (words.length > 0) directives.push({ verb: block?.verb ?? words.shift(), words, comment });
	}
	if (block) throw formatError('for Go', block.line);
	return directives;
}
