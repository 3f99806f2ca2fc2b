import { nameOf } from '../../../../base/vault-path';
import { isPunctuation, type Token } from '../../../syntax/tokens';
import { pathFrom } from '../../folders';
import { type AliasTable, type ConfigFile, prefixAlias } from './alias-table';
import { argumentsOf, ConfigScript, expressionAt, unquoted } from './config-script';

/** Vite, webpack, Rollup, Babel, SvelteKit, Nuxt, Astro, Metro, Parcel and their kin all say `alias` much alike. */
export const TOOL_CONFIG =
	/(^|\/)([^/]*\.(config|conf)(\.[\w-]+)?\.([cm]?[jt]s|json)|(webpack|rspack|vite)[^/]*\.[cm]?[jt]s|\.(babel|umi)rc(\.\w+)?|config-overrides\.js|gatsby-node\.[jt]s|\.storybook\/main\.[cm]?[jt]s|package\.json)$/;

const ALIASES = /(^|\.)(alias(es)?|resolveAlias|extraNodeModules|_moduleAliases|entries)$/;
const ROOTS = /^(modules|resolve\.modules|config\.resolve\.modules|modulePaths|moduleDirectories)$/;
const WORTH_READING = /alias|module(s"?:|Paths|Dir|NameMapper|-resolver)|extraNodeModules|srcDir|\blib:/i;
const MAX_LENGTH = 200_000;

type Aliases = AliasTable['aliases'];

export function readToolConfig(file: ConfigFile): AliasTable[] {
	const name = nameOf(file.path);
	const isNuxt = name.startsWith('nuxt.');
	if (file.text.length > MAX_LENGTH || !(isNuxt || WORTH_READING.test(file.text))) return [];
	const script = new ConfigScript(file);
	const paths = (key: RegExp) => script.valuesOf(key).flatMap((value) => script.pathsOf(value));
	const items = (key: RegExp) => script.valuesOf(key).flatMap((value) => script.itemsOf(value));
	const declared = [...items(ALIASES).flatMap((item) => aliasOf(item, script)), ...setOneByOne(script)];
	const library = name.startsWith('svelte.') ? prefixAlias('$lib', paths(/^lib$/)) : [];
	return [
		{
			aliases: isNuxt ? withNuxtAliases(declared, paths(/^srcDir$/), file) : [...declared, ...library],
			// Nuxt's `modules` are its plugins.
			roots: isNuxt
				? []
				: [...paths(ROOTS), ...(file.text.includes('module-resolver') ? paths(/^root$/) : [])],
			isForTests: /^(jest|vitest|karma|cypress|playwright)\b/.test(name) || file.path.includes('.storybook/'),
		},
		{
			aliases: items(/^moduleNameMapper$/).flatMap(([key, , ...value]) =>
				key ? patternAlias(unquoted(key), script.pathsOf(value)) : [],
			),
			isForTests: true,
		},
	];
}

/** `name: path`, or `{ find: name, replacement: path }`. */
function aliasOf(item: Token[], script: ConfigScript): Aliases {
	const [first, colon, ...value] = item;
	if (!first) return [];
	if (first.text !== '{')
		return isPunctuation(colon, ':') ? aliasNamed(unquoted(first), script.pathsOf(value)) : [];
	const field = (name: RegExp) =>
		argumentsOf(first)
			.find(([key]) => key && name.test(unquoted(key)))
			?.slice(2) ?? [];
	const [[find], targets] = [field(/^(find|name)$/), script.pathsOf(field(/^(replacement|alias)$/))];
	if (find?.kind !== 'string') return [];
	return find.text.startsWith('/')
		? patternAlias(find.text.replace(/^\/|\/[a-z]*$/g, ''), targets, true)
		: aliasNamed(unquoted(find), targets);
}

/** `alias.set('@', path)`, `alias['@'] = path` and `alias.name = path`. */
function setOneByOne(script: ConfigScript): Aliases {
	return script.levels.flatMap((level) => {
		let isInChain = false;
		return level.flatMap(({ kind, text }, index): Aliases => {
			if (kind !== 'word') return [];
			const next = level[index + 1];
			isInChain = /(^|\.)alias(\.set)?$/.test(text) || (isInChain && text === 'set');
			const [[key] = [], value = []] = argumentsOf(next);
			const assigned = (at: number) =>
				isPunctuation(level[at], '=') ? script.pathsOf(expressionAt(level, at + 1)) : [];
			if (isInChain && key?.kind === 'string')
				return aliasNamed(unquoted(key), next?.text === '[' ? assigned(index + 2) : script.pathsOf(value));
			const name = /\.alias\.([\w$]+)$/.exec(text)?.[1];
			return name ? aliasNamed(name, assigned(index + 1)) : [];
		});
	});
}

function aliasNamed(name: string, targets: string[]): Aliases {
	if (name.startsWith('^')) return patternAlias(name, targets, true);
	// To webpack, this is the name alone.
	return /.\$$/.test(name) ? [[name.slice(0, -1), targets]] : prefixAlias(name, targets);
}

/**
 * A regular expression of the repository's is not run, so only plain text with one group for the rest is understood.
 * Unless it `keepsRest`, the target takes the place of the whole name.
 */
function patternAlias(pattern: string, targets: string[], keepsRest = false): Aliases {
	const key = pattern.replace(/^\^|\$$/g, '').replace(/\((\.[*+]\??)\)/, '\n');
	if (/[\\*+?()[\]{}|]/.test(key.replace(/\\\W/g, '')) || key.startsWith('\\.')) return [];
	const plain = key.replaceAll('\\', '').replace('\n', '*');
	const isOpen = keepsRest && !pattern.endsWith('$') && !plain.includes('*');
	return [isOpen ? [`${plain}*`, targets.map((target) => `${target}/*`)] : [plain, targets]];
}

function withNuxtAliases(declared: Aliases, sourceFolders: string[], { folder }: ConfigFile): Aliases {
	const source = [...sourceFolders, pathFrom(folder, 'app'), folder];
	// A target may begin with one of Nuxt's own aliases.
	const expanded = (target: string) => {
		const [, mark, rest = ''] = /(?:^|\/)([~@]{1,2})\/(.*)/.exec(target) ?? [];
		return mark ? (mark.length > 1 ? [folder] : source).map((base) => pathFrom(base, rest)) : target;
	};
	return [
		...declared.map(([key, targets]): Aliases[number] => [key, targets.flatMap(expanded)]),
		...['~', '@'].flatMap((name) => prefixAlias(name, source)),
		...['~~', '@@'].flatMap((name) => prefixAlias(name, [folder])),
		...['shared', 'server'].flatMap((name) => prefixAlias(`#${name}`, [pathFrom(folder, name)])),
	];
}
