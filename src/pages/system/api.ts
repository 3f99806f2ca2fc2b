import { unique } from '../../base/collections';
import { counted } from '../../base/plural';

import { centralFiles } from '../../codebase/importance';
import { entryModules, publicEntries } from '../../codebase/public-api';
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

import { listed } from '../prompt/material';
import { fileReferences, section } from '../sections';

const routesOf = ({ codebase }: Wiki) => detailsIn(codebase.files, 'routes');

export const api: Chapter = {
	name: 'api',
	title: 'API',
	about: 'Every route and public entry.',
	applies: (wiki) =>
		routesOf(wiki).length > 0 ||
		publicEntries(wiki.codebase).length > 0 ||
		wiki.codebase.files.some(({ details }) => details.requests ?? details.events),
	facts: {
		opening(wiki) {
			const [routes, entries] = [routesOf(wiki), publicEntries(wiki.codebase)];
			const guarded = routes.filter(({ guards }) => guards.length > 0).length;
			const modules = fileReferences(entryModules(wiki.codebase), 4);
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
			const rows = publicEntries(wiki.codebase).map(({ id, symbol }) => [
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
			publicEntries(wiki.codebase)
				.map(({ id }) => id)
				.sort(),
		],
		material(wiki) {
			const entries = publicEntries(wiki.codebase);
			const names = entries.slice(0, 300).map(({ symbol }) => symbol.name);
			const filesOf = (found: { file: FileFacts }[]) =>
				centralFiles(wiki.codebase, unique(found.map(({ file }) => file)));
			return [
				...routeLines(wiki, 40),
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
				...codeOf([...filesOf(routesOf(wiki)), ...filesOf(entries)].slice(0, 3), 2000, wiki.codebase),
			];
		},
	},
};
