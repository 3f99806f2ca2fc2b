import { rankBy, sortBy } from '../../../base/collections';
import { type Address, GAP, QUERY_NAME } from './address';
import { type Match, MIXED, PLAIN, REST, type RouteIndex, type Served } from './route-index';

export interface Asking {
	/** The file that sends it. */
	from: string;
	/** Absent where it is not known. */
	method?: string;
	address: Address;
	mayHaveBase: boolean;
	isTest: boolean;
}

const LOCAL_HOST =
	/^(localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1\]|host\.docker\.internal|test(server)?|backend|api|app|web|server)$/;
const EXAMPLE_HOST = /(^|\.)example\.(com|org|net)$|\.(test|localhost)$/;
/** A base that is named in these words alone is taken for the project's own server. */
const OWN_BASE =
	/^(api|base|ur[il]|root|host(name)?|port|origin|endpoint|backend|back|end|server|address|addr|prefix|path|public|next|nuxt|vite|react|vue|expo|app|env|environ(ment)?|process|import|meta|os|get|getenv|this|self|config|settings|window|location|href|site|v?\d*|str|web|rest|http|\w)$/;

/** The route that answers a request. It is not `certain` where a prefix or the server had to be assumed. */
export function matchRoute(index: RouteIndex, asking: Asking): (Served & { certain: boolean }) | undefined {
	const { address, isTest, mayHaveBase } = asking;
	const { host, base, path } = address;
	const isLocal = host === undefined || LOCAL_HOST.test(host) || (isTest && EXAMPLE_HOST.test(host));
	// A name without a dot is one service among others, as in a Compose file.
	if (!isLocal && /\./.test(host.replace(/\.(svc|local|internal|default)\b.*/, ''))) return undefined;
	const words = base && !isTest ? wordsOf(base.text).filter((word) => !OWN_BASE.test(word)) : [];
	const services = isLocal ? words.filter((word) => word !== 'service') : host.split('.', 1);
	const isOfService = ({ file }: Served) =>
		file
			.toLowerCase()
			.split('/')
			.slice(0, -1)
			.some((folder) => services.some((name) => name.length > 2 && folder.includes(name)));
	// A program that asks `${GITHUB_URL}/users` does not mean its own route. One in another folder may, if the path is a long one.
	const mayBeMeant = (one: Served) =>
		words.length === 0 ||
		isOfService(one) ||
		(sharedFolders(one.file, asking.from) === 0 &&
			asking.from.includes('/') &&
			/^\/?[^/]+\/[^/\0]/.test(path));

	const forms = [
		path,
		path.replace(/(?<=[^/\0])\0+$/, ''),
		path.replace(/\.(json|xml|html|rss|atom|csv|js|txt)$/, ''),
	];
	const find = (where: 'whole' | 'endings', cut = /^/) =>
		[...new Set(forms)]
			.flatMap((form) => index.matching(form.replace(cut, ''), where))
			.filter((one) => answers(one, asking));
	const attempts = [
		() => {
			const found = find('whole');
			return found.length === 0 && QUERY_NAME.test(address.gaps.at(-1)?.text ?? '')
				? find('whole', /\0$/)
				: found;
		},
		() =>
			base !== undefined || (host === undefined && (mayHaveBase || !path.startsWith('/')))
				? find('endings', /^(\/\0(?=\/))*/)
				: [],
		// A proxy or a gateway may take the first segments off.
		() => find('whole', /^\/?api(?=\/)|^(\/\0(?=\/))+/),
		() => behindGateway(index, asking, isOfService),
	];
	for (const [attempt, matches] of attempts.entries()) {
		const all = matches().filter(mayBeMeant);
		const own = all.some(isOfService) ? all.filter(isOfService) : all;
		const [best, ...others] = closest(own, asking);
		if (!best) continue;
		const isAlone = others.every(
			({ file, route }) => file === best.file && (attempt === 0 || route.path === best.route.path),
		);
		// Of several routes that only end alike, none is known to be meant.
		if (attempt > 0 && others.some(({ route }) => route.path !== best.route.path)) return undefined;
		const hasOneMethod = asking.method !== undefined || others.length === 0;
		// Their test clients go past the prefix that the application is served under.
		const isExact =
			attempt === 0 || (attempt === 1 && isTest && /^(Spring|NestJS)$/.test(best.route.framework));
		const certain =
			isExact && isAlone && hasOneMethod && ((isLocal && words.length === 0) || isOfService(best));
		return { file: best.file, route: best.route, certain };
	}
	return undefined;
}

/** The routes of the service that the host, or else the start of the path, names: `/api/orders/…` for `order-service/`. */
function behindGateway(index: RouteIndex, asking: Asking, isOfService: (served: Served) => boolean): Match[] {
	const [, name = '', rest = ''] = /^\/?(?:api\/)?([\w-]{3,})(\/.*)$/.exec(asking.address.path) ?? [];
	const isNamed = ({ file }: Served) =>
		file
			.split('/', 2)
			.some(
				(folder) =>
					/service|server|api/i.test(folder) && folder.toLowerCase().includes(name.replace(/s$/, '')),
			);
	return name
		? index
				.matching(rest, 'whole')
				.filter(
					(one) => hasMethod(one, asking) && !one.fit.includes(REST) && (isOfService(one) || isNamed(one)),
				)
		: [];
}

function hasMethod({ route }: Match, { method }: Asking): boolean {
	return (
		method === undefined ||
		route.method === 'ANY' ||
		route.method === method.replace('HEAD', route.method === 'GET' ? 'GET' : method)
	);
}

/** A route that takes any path, such as the page of a single-page application, says nothing of a request. */
function answers(match: Match, asking: Asking): boolean {
	const { fit } = match;
	const isFirm = fit.includes(PLAIN) || fit.includes(MIXED) || (asking.isTest && !fit.includes(REST));
	const isRoot = fit === '' && (asking.isTest || !asking.address.base) && !asking.address.path.includes(GAP);
	return hasMethod(match, asking) && (isRoot || (fit !== '' && isFirm));
}

/** Those that fit best: by their segments, then by their method and last slash, then by how near their file is. */
function closest(matches: Match[], { from, method = 'GET', address }: Asking): Match[] {
	const fit = sortBy(matches, (one) => one.fit)[0]?.fit;
	const scoreOf = ({ file, route }: Match) =>
		(route.method === method ? 2000 : 0) +
		(route.path.endsWith('/') === address.path.endsWith('/') ? 1000 : 0) +
		sharedFolders(file, from);
	const ranked = rankBy(
		matches.filter((one) => one.fit === fit),
		scoreOf,
	);
	return ranked.filter((one) => ranked[0] && scoreOf(one) === scoreOf(ranked[0]));
}

export function sharedFolders(one: string, other: string): number {
	const folders = other.split('/');
	return one.split('/').findIndex((name, index, all) => index === all.length - 1 || name !== folders[index]);
}

function wordsOf(name: string): string[] {
	return name
		.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
		.toLowerCase()
		.split(/[^a-z\d]+/);
}
