import { readJsonc } from '../../../jsonc';
import { entriesAt, textAt } from '../../../project/syntax/data';
import { FormatError } from '../../../project/syntax/formats';
import { callsOf, stringOf, tokensOf } from '../../../project/syntax/script';
import type { Token } from '../../../syntax/tokens';
import { folderOf, pathFrom } from '../../folders';
import type { Sources } from '../../language';
import { type AliasTable, type ConfigFile, prefixAlias } from './alias-table';

export const DENO_CONFIG = /(^|\/)(deno\.jsonc?|import[-_]?map\.json)$/;
export const RAILS_IMPORT_MAP = /(^|\/)config\/importmap\.rb$/;

/** Not `vendor/javascript`, where a pin is a copy of a package. */
const RAILS_ASSETS = ['app/javascript', 'app/assets/javascripts', 'lib/assets/javascripts'];

/** The local entries of Deno's or a browser's import map. */
export async function readImportMap({ folder, text }: ConfigFile, sources: Sources): Promise<AliasTable[]> {
	const config: unknown = readJsonc(text).data;
	const named = textAt(config, 'importMap');
	const path = named && pathFrom(folder, named);
	const map: unknown = path ? readJsonc(await sources.read(path)).data : config;
	const base = path ? folderOf(path) : folder;
	const aliases = entriesAt(map, 'imports').flatMap(([key, value]): AliasTable['aliases'] => {
		const target = textAt(value) ?? '';
		if (!/^\.{0,2}\//.test(target)) return [];
		return key.endsWith('/')
			? [[`${key}*`, [pathFrom(base, `${target}/*`)]]]
			: [[key, [pathFrom(base, target)]]];
	});
	return [{ aliases: aliases.sort(([one], [other]) => other.length - one.length) }];
}

/** The `pin` and `pin_all_from` of importmap-rails. */
export function readRailsImportMap({ path, folder, text }: ConfigFile, sources: Sources): AliasTable[] {
	const app = folderOf(folder);
	let tokens: Token[];
	try {
		tokens = tokensOf(text, 'Ruby', '#');
	} catch (error) {
		if (!(error instanceof FormatError)) throw error;
		sources.warn(`${path} ${error.message}, so imports that depend on it may be missing.`);
		return [];
	}
	const pins = callsOf(tokens, /^pin$/).flatMap((call): AliasTable['aliases'] => {
		const [name] = call;
		if (name?.kind !== 'string') return [];
		return [
			[
				name.text,
				RAILS_ASSETS.map((assets) => pathFrom(app, `${assets}/${stringOf(call, 'to') ?? name.text}`)),
			],
		];
	});
	const folders = callsOf(tokens, /^pin_all_from$/).flatMap((call): AliasTable['aliases'] => {
		// It may be inside `Rails.root.join(…)`.
		const from = call.flatMap((token) => [token, ...token.items]).find(({ kind }) => kind === 'string')?.text;
		if (from === undefined || from.startsWith('vendor/')) return [];
		const under = stringOf(call, 'under');
		return under ? prefixAlias(under, [pathFrom(app, from)]) : [['*', [pathFrom(app, `${from}/*`)]]];
	});
	return [{ aliases: [...pins, ...folders] }];
}
