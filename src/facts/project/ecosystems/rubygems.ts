import { isPunctuation, type Token } from '../../syntax/tokens';
import { argumentsAt, callsOf, namesIn, stringOf, stringsIn, tokensOf, valueOf } from '../syntax/script';
import type { ManifestData, Ecosystem, ManifestFile, Requirement } from './ecosystem';
import { packagesMatching } from './lock-formats';
import { commandEntry, mainModuleEntry, originOf } from './manifest-fields';
import { byPrefix, indexBy, namesTable } from './matching';

const FILES = namesTable(`
	rails active_support active_record active_model active_job active_storage action_controller action_dispatch action_view action_mailer action_mailbox action_text action_cable
	railties rails, actionpack action_controller action_dispatch, rubyzip zip`);
const RUNTIME = /^(default|production|staging|assets)$/;
const BLOCK_OPENERS = /^(if|unless|case|begin|def|while|class|module)$/;

const normalize = (name: string) => name.toLowerCase().replace(/[-_]/g, '');

export const rubygems: Ecosystem = {
	name: 'rubygems',
	languages: ['ruby'],
	manifests: [
		{ path: /\.gemspec$/, read: readGemspec },
		{ path: /(^|\/)Gemfile$/, read: readGemfile },
	],
	// A platform may follow the version: `1.16.0-x86_64-linux`. Not @snyk/gemfile, which needs Node's `fs`.
	locks: { 'Gemfile.lock': packagesMatching(/^ {4}([\w.-]+) \(([\w.]+)/gm) },
	validName: /^\w[\w.-]*$/,
	matcher(packages) {
		const index = indexBy(
			packages,
			({ name }) => [normalize(name)],
			({ name, aliases }) =>
				[...aliases, ...(FILES.get(name) ?? [])].map((file) => normalize(file).replaceAll('/', '')),
			({ name }) => [normalize(name.replace(/^ruby-|-(ruby|rb|rails)$/, ''))],
		);
		return ({ specifier }) => byPrefix(index, specifier.split('/').map(normalize), '');
	},
	addresses: (name) => ({
		registryUrl: `https://rubygems.org/gems/${name}`,
		docsUrl: `https://www.rubydoc.info/gems/${name}`,
	}),
};

function readGemfile({ text }: ManifestFile): ManifestData {
	const tokens = tokensOf(text, 'Ruby', '#');
	const requirements: Requirement[] = [];
	/** Each open block by the statement that opened it. */
	const blocks: { verb: string; names: string[] }[] = [];
	let statement = 0;
	for (const [index, token] of tokens.entries()) {
		const before = tokens[index - 1];
		if (!before || isPunctuation(before, ';') || (token.line > before.line && !isPunctuation(before, ',')))
			statement = index;
		if (token.kind !== 'word' || isPunctuation(before, ':.')) continue;
		if (token.text === 'end') blocks.pop();
		else if (token.text === 'do' || (index === statement && BLOCK_OPENERS.test(token.text)))
			blocks.push({
				verb: tokens[statement]?.text ?? '',
				names: namesIn(tokens.slice(statement + 1, index)),
			});
		else if (token.text === 'gem') {
			const call = argumentsAt(tokens, index);
			const has = (key: string) => valueOf(call, key) ?? blocks.some(({ verb }) => verb === key);
			const groups = [
				...blocks.flatMap(({ verb, names }) => (verb === 'group' ? names : [])),
				...namesIn([valueOf(call, 'group'), valueOf(call, 'groups')]),
			];
			requirements.push({
				...gemOf(call),
				scope: groups.length === 0 || groups.some((group) => RUNTIME.test(group)) ? 'runtime' : 'dev',
				from: originOf(has('path'), has('git') || has('github')),
				aliases: [stringOf(call, 'require') ?? []].flat(),
			});
		}
	}
	const calls = callsOf(tokens, /^gem$/).filter(([first]) => first && first.kind !== 'punctuation');
	// Beside a gemspec, which holds what the gem needs, a Gemfile is for working on it.
	const isForGem = tokens.some(({ kind, text: word }) => kind === 'word' && word === 'gemspec');
	return {
		requirements: isForGem ? requirements.map((one) => ({ ...one, scope: 'dev' })) : requirements,
		hasComputedRequirements: calls.length > requirements.filter(({ name }) => name).length,
	};
}

function readGemspec({ text }: ManifestFile): ManifestData {
	const tokens = tokensOf(text, 'Ruby', '#');
	const field = (key: string) => callsOf(tokens, new RegExp(`^\\w+\\.${key}$`))[0] ?? [];
	const section = (call: RegExp, scope: Requirement['scope']) =>
		callsOf(tokens, call).map((one) => ({ ...gemOf(one), scope }));
	const [name] = stringsIn(field('name'));
	return {
		name,
		version: stringsIn(field('version'))[0],
		description: stringsIn(field('summary'))[0],
		requirements: [
			...section(/\.add_(runtime_)?dependency$/, 'runtime'),
			...section(/\.add_development_dependency$/, 'dev'),
		],
		entries: [
			...namesIn(field('executables')).map((command) =>
				commandEntry(command, [`exe/${command}`, `bin/${command}`]),
			),
			...(name ? [mainModuleEntry(name, [`lib/${name}.rb`, `lib/${name.replaceAll('-', '/')}.rb`])] : []),
		],
	};
}

function gemOf(call: Token[]): Pick<Requirement, 'name' | 'range'> {
	const options = call.findIndex(
		(token) => isPunctuation(token, ':') || (token.kind === 'word' && token.text !== 'freeze'),
	);
	const [name = '', ...ranges] = stringsIn(
		call.slice(0, options < 0 ? undefined : options).flatMap((one) => [one, ...one.items]),
	);
	return { name, range: ranges.filter((range) => !range.includes('#{')).join(', ') };
}
