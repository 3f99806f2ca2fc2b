import { unique } from '../../base/collections';
import { counted } from '../../base/plural';
import { symbolId } from '../../codebase/ids';
import { centralFiles } from '../../codebase/importance';
import { isTopLevel } from '../../codebase/symbols';
import type { FileFacts } from '../../facts/facts';
import { docSentence } from '../../render/doc-comment';
import { code, reference } from '../../render/document';
import type { Wiki } from '../../wiki/wiki';
import { codeOf } from '../central-code';
import type { Chapter } from '../chapter';
import { routeLines } from '../parts/background';
import { detailsIn, shortTable } from '../parts/detail-tables';
import { eventTable, serviceTable } from '../parts/request-tables';
import { routeTable } from '../parts/route-table';
import { rustExports } from '../parts/rust-exports';
import { listed } from '../prompt/material';
import { fileReferences, section } from '../sections';

const ENTRY_MODULE = /^(src\/)?(index\.[cm]?[jt]sx?|([^/]+\/)?__init__\.py|lib\.rs)$/;

/** The files that importers of the project see. */
function entryModules({ facts, codebase }: Wiki): FileFacts[] {
	const declared = facts.project.entryPoints.map(({ path }) => path);
	return codebase.files.filter(
		({ path, details }) => !details.entryPoint && (declared.includes(path) || ENTRY_MODULE.test(path)),
	);
}

/** What the public entry files declare, or pass on from other files. */
function publicEntries(wiki: Wiki) {
	const { codebase } = wiki;
	const namesIn = (file?: FileFacts) => file?.symbols.filter(isTopLevel).map(({ name }) => name) ?? [];
	const others = entryModules(wiki).filter(({ language }) => language !== 'rust');
	const ids = others.flatMap((entryModule) => [
		...namesIn(entryModule).map((name) => symbolId(entryModule.path, name)),
		...entryModule.imports
			.filter(({ passesOn }) => passesOn || entryModule.hasNoCode || entryModule.path.endsWith('.py'))
			.flatMap(({ names, path, declaredIn }) =>
				[...(declaredIn ?? []), ...(path ? [path] : [])].flatMap((target) => {
					const all = names.length === 0 || names.includes('*');
					const offered = all ? namesIn(codebase.file(target)) : names;
					return offered.map((name) => symbolId(target, name));
				}),
			),
	]);
	return unique([...ids, ...rustExports(entryModules(wiki), codebase)]).flatMap((id) => {
		const { file, symbol } = codebase.place(id) ?? {};
		return file && symbol?.visibility === 'public' ? { id, file, symbol } : [];
	});
}

const routesOf = ({ codebase }: Wiki) => detailsIn(codebase.files, 'routes');

export const api: Chapter = {
	name: 'api',
	title: 'API',
	about: 'Every route and public entry.',
	applies: (wiki) =>
		routesOf(wiki).length > 0 ||
		publicEntries(wiki).length > 0 ||
		wiki.codebase.files.some(({ details }) => details.requests ?? details.events),
	facts: {
		opening(wiki) {
			const [routes, entries] = [routesOf(wiki), publicEntries(wiki)];
			const guarded = routes.filter(({ guards }) => guards.length > 0).length;
			const modules = fileReferences(entryModules(wiki), 4);
			const requests = detailsIn(wiki.codebase.files, 'requests');
			const own = requests.filter(({ route }) => route).length;
			return [
				routes.length > 0
					? `${wiki.project} declares ${counted(routes.length, 'route')}${guarded > 0 ? `, ${guarded} with a guard of their own` : ''}. `
					: '',
				requests.length > 0
					? `Its code sends ${counted(requests.length, 'HTTP request')}${own > 0 ? `, ${own} of them to its own routes` : ''}. `
					: '',
				...(entries.length > 0
					? [`Importers get ${counted(entries.length, 'public name')}, through `, ...modules, '.']
					: []),
			];
		},
		sections(wiki) {
			const rows = publicEntries(wiki).map(({ id, symbol }) => [
				[reference(id)],
				[code(symbol.signature)],
				docSentence(symbol.doc),
			]);
			return [
				section('routes', 'Routes', routeTable(wiki.codebase.files, wiki)),
				section('services', 'Outside services', serviceTable(wiki.codebase.files, 100)),
				section('events', 'Events and jobs', eventTable(wiki.codebase.files, 200)),
				section('entries', 'Public entries', shortTable(['Name', 'Signature', 'Doc comment'], rows, 600)),
			];
		},
	},
	prose: {
		task: 'Explain the public interface to someone who must call it or extend it. The note already has a table of every route and public name, so do not list them again.',
		parts: [
			{
				id: 'shape',
				heading: 'How it is organised',
				ask: 'The families of routes or names, and the few to learn first.',
			},
			{
				id: 'conventions',
				heading: 'Conventions',
				ask: 'What they share: access checks, input, errors, paging; and the ones that break the convention.',
			},
		],
		subject: (wiki) => [
			routesOf(wiki).map(({ method, path, guards }) => [method, path, guards]),
			publicEntries(wiki)
				.map(({ id }) => id)
				.sort(),
		],
		material(wiki) {
			const entries = publicEntries(wiki);
			const names = entries.slice(0, 300).map(({ symbol }) => symbol.name);
			const filesOf = (found: { file: FileFacts }[]) =>
				centralFiles(wiki.codebase, unique(found.map(({ file }) => file)));
			return [
				...routeLines(wiki, 80),
				...listed(
					'Requests to other services',
					unique(
						detailsIn(wiki.codebase.files, 'requests').flatMap(({ route, method, address }) =>
							route ? [] : `${method} ${address}`,
						),
					),
					30,
				),
				...listed('Public names', names.length > 0 ? [names.join(', ')] : []),
				...codeOf([...filesOf(routesOf(wiki)), ...filesOf(entries)], 5000, wiki.codebase),
			];
		},
	},
};
