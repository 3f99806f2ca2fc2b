import { isPunctuation, type Token } from '../../syntax/tokens';
import { tokenListsOf, namesIn, stringsIn, tokensOf, valueOf } from '../syntax/script';
import type { ManifestData, Ecosystem, ManifestFile, Requirement } from './ecosystem';
import { packagesMatching } from './lock-formats';
import { originOf } from './manifest-fields';

export const hex: Ecosystem = {
	name: 'hex',
	languages: ['elixir'],
	manifests: [{ path: /(^|\/)mix\.exs$/, read: readMix }],
	locks: { 'mix.lock': packagesMatching(/"(\w+)": \{:hex, :"?\w+"?, "([^"]+)"/g) },
	validName: /^[a-z]\w*$/,
	addresses: (name) => ({
		registryUrl: `https://hex.pm/packages/${name}`,
		docsUrl: `https://hexdocs.pm/${name}`,
	}),
};

function readMix({ text }: ManifestFile): ManifestData {
	const tokens = tokensOf(text, 'Elixir', '#');
	const levels = tokenListsOf(tokens);
	/** A string, or a module attribute that holds one. */
	const literal = (token: Token | undefined) => {
		const defined = token?.text.startsWith('@')
			? tokens[tokens.findIndex(({ text: name }) => name === token.text) + 1]
			: token;
		return defined?.kind === 'string' ? defined.text : undefined;
	};
	const project = levels.find((level) => valueOf(level, 'app') ?? valueOf(level, 'apps_path')) ?? [];
	const app = valueOf(project, 'app');
	const name = literal(app) ?? app?.text;
	const lists = [valueOf(project, 'deps'), ...bodiesOf(tokens, /deps$|^dependencies$/)];
	const requirements = lists
		.flatMap((list) => list?.items ?? [])
		.flatMap(({ text: bracket, items }): Requirement[] => {
			const [colon, atom, , second] = items;
			if (bracket !== '{' || !isPunctuation(colon, ':') || !atom) return [];
			const only = namesIn([valueOf(items, 'only')]);
			const isLocal = valueOf(items, 'path') ?? valueOf(items, 'in_umbrella');
			return [
				{
					name: valueOf(items, 'hex')?.text ?? atom.text,
					lockedAs: atom.text,
					range: literal(second),
					scope: only.length === 0 || only.includes('prod') ? 'runtime' : 'dev',
					optional: valueOf(items, 'optional')?.text === 'true',
					from: originOf(isLocal, valueOf(items, 'git') ?? valueOf(items, 'github')),
				},
			];
		});
	const application = namesIn([levels.map((level) => valueOf(level, 'mod')).find(Boolean)])[0];
	const fileOf = (module: string) =>
		`lib/${module
			.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_')
			.replaceAll('.', '/')
			.toLowerCase()}.ex`;
	return {
		name,
		version: literal(valueOf(project, 'version')),
		description: literal(valueOf(project, 'description')),
		workspaces: stringsIn([valueOf(project, 'apps_path') ?? []].flat()).map((folder) => `${folder}/*`),
		requirements,
		entries: application
			? [{ reason: `the application ${application}`, candidates: [fileOf(application)] }]
			: [],
	};
}

/** The top-level tokens of the functions with such a name. */
function bodiesOf(tokens: Token[], name: RegExp): Token[] {
	let isInside = false;
	return tokens.filter(({ kind, text }, index) => {
		if (kind === 'word' && /^defp?$/.test(text)) isInside = name.test(tokens[index + 1]?.text ?? '');
		return isInside;
	});
}
