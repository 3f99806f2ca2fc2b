import { dirname } from 'pathe';
import { rankBy, unique } from '../../../../base/collections';
import { memoizeWeakly } from '../../../../base/memoize';
import { globalsOf } from '../../code/bindings';
import { callOf } from '../../code/calls';
import type { LinkedCode } from '../../linked-code';
import { layersOf } from '../handlers';
import type { Framework } from '../route-reader';
import type { OpenRoute, RoutePlace } from '../routing';

const ROUTE_FILE = /(^|\/)(app\/(.*\/)?(route|page)|pages\/.*)\.[jt]sx?$/;
const VERB = /^(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/;

export const next: Framework = {
	name: 'Next.js',
	languages: ['javascript'],
	mayBeIn: ({ path }) => ROUTE_FILE.test(path) && !path.endsWith('.d.ts'),
	read({ file, routing }) {
		const hasVerbs = /(^|\/)app\/(.*\/)?route\.\w+$/.test(file.path);
		for (const [exported, meaning] of file.outline.exports) {
			if (hasVerbs ? !VERB.test(exported) : exported !== 'default' && exported !== '=') continue;
			const local = typeof meaning === 'string' ? meaning : undefined;
			const index = Array.isArray(meaning) && meaning[0] === 'symbol' ? meaning[1] : -1;
			const symbol = file.outline.symbols[index] ?? file.outline.symbols.find(({ name }) => name === local);
			const value = local
				? globalsOf(file).get(local)?.[0]?.value
				: file.root
						.findAll('export_statement')
						.find((one) => one.find('default'))
						?.get('value');
			// `withAuth(async () => …)` is a guard around the symbol's own code.
			const wrapped = callOf(value) ? layersOf(file, value) : [];
			const own = { text: symbol?.name ?? exported, name: { meaning, owner: -1 } };
			const isWrapped = wrapped.length > 1 && wrapped.at(-1)?.text === undefined;
			const guards = isWrapped ? wrapped.flatMap(({ text }) => text ?? []) : [];
			const layers =
				isWrapped || wrapped.length < 2 || /^NextAuth/.test(wrapped[0]?.text ?? '') ? [own] : wrapped;
			const line = symbol?.line ?? 1;
			const methods = [hasVerbs ? exported : 'GET'];
			routing.routes.push({
				router: { id: '@' },
				assumed: 'Next.js',
				methods,
				path: [],
				line,
				at: line,
				guards,
				layers,
			});
		}
	},
};

/** Each ends in a slash, or is empty. The deepest come first. */
const applicationRoots = memoizeWeakly(({ files }: LinkedCode): string[] => {
	const configured: string[] = [];
	const implied: string[] = [];
	for (const { path, imports } of files.values()) {
		if (/(^|\/)next\.config\.\w+$/.test(path)) configured.push(`${dirname(path)}/`.replace(/^\.\/$/, ''));
		else if (imports.some((entry) => entry.package === 'next'))
			implied.push(...(/^(.*?\/)??(?=(src\/)?(app|pages)\/)/.exec(path)?.slice(0, 1) ?? []));
	}
	return rankBy(unique([...configured, ...implied]), ({ length }) => length);
});

/** The path comes from the folders, if they are those of a Next.js application. */
export function finishNextRoute(route: OpenRoute, { path: file, code }: RoutePlace): OpenRoute[] {
	for (const root of applicationRoots(code)) {
		const [, folder, rest] =
			(file.startsWith(root) && /^(?:src\/)?(app|pages)\/(.*)\.\w+$/.exec(file.slice(root.length))) || [];
		if (rest === undefined) continue;
		const segments = rest.split('/');
		const isApp = folder === 'app';
		if (
			isApp
				? !/^(route|page)$/.test(segments.pop() ?? '') || segments.some((one) => /^_|^\(\./.test(one))
				: /^_/.test(rest)
		)
			return [];
		if (!isApp && segments.at(-1) === 'index') segments.pop();
		const path = `/${segments.filter((one) => !isApp || !/^\(.*\)$|^@/.test(one)).join('/')}`;
		return [{ ...route, path, method: !isApp && segments[0] === 'api' ? 'ANY' : route.method }];
	}
	return [];
}
