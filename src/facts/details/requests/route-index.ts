import { addTo } from '../../../base/collections';
import { getOrInsert } from '../../../base/memoize';
import { lastName } from '../code/calls';
import { type Gap, wholeText } from '../code/constant';
import type { Route } from '../details';
import { GAP } from './address';

export interface Served {
	/** The file that declares it. */
	file: string;
	route: Route;
}

export interface Match extends Served {
	/** A letter for each segment of the path, so that the closest fit sorts first. */
	fit: string;
}

interface Branch {
	plain: Map<string, Branch>;
	/** By what stands around the parameter: `@\0.json`. */
	patterns: Map<string, Branch>;
	ends: Served[];
	/** Routes that take all that is left. */
	rests: Served[];
}

export const [PLAIN, MIXED, REST] = ['a', 'b', 'd'];
const PARAMETER = 'c';

const REST_SEGMENT = /^(\*|\{\*|\[\[?\.\.\.|<path:|\{\w+(:path|\.\.\.|:\.[*+])\}|:\w+[*+]$|\(?\.\*)/;
const PARAMETERS = /\$?\{(?:[^{}]|\{[^{}]*\})*\}|<[^<>]*>|\[[^[\]]*\]|:\w+(\([^()]*\))?|\([^()]*\)/g;
const MAX_FORMS = 16;

const branch = (): Branch => ({ plain: new Map(), patterns: new Map(), ends: [], rests: [] });
const segmentsOf = (path: string) => path.split('/').filter(Boolean);

/** Every route, by the segments of its path. */
export class RouteIndex {
	private readonly whole = branch();
	/** Without their first segments, for a client whose base we do not know. */
	private readonly endings = branch();
	private readonly byName = new Map<string, Served[]>();

	add(served: Served): void {
		const { path, name, framework, handler } = served.route;
		for (const form of formsOf(served.route)) {
			const segments = segmentsOf(framework === 'ASP.NET' ? form.toLowerCase() : form);
			insert(this.whole, segments, served);
			for (let cut = 1; cut < segments.length && cut <= 3 && !/^[:{<[*]/.test(segments[cut - 1] ?? ''); cut++)
				insert(this.endings, segments.slice(cut), served);
			// Go's mux takes all that lies below a pattern with a last slash.
			if (framework === 'net/http' && path.endsWith('/')) insert(this.whole, [...segments, '*'], served);
		}
		const known =
			name ?? (/^(Flask|FastAPI)$/.test(framework) && handler ? lastName(handler.name) : undefined);
		if (known) addTo(this.byName, known, served);
	}

	matching(path: string, where: 'whole' | 'endings'): Match[] {
		const matches: Match[] = [];
		const segments = segmentsOf(path);
		const walk = (at: Branch, fit: string) => {
			const segment = segments[fit.length];
			for (const one of at.rests) matches.push({ ...one, fit: fit + REST });
			if (segment === undefined) return void matches.push(...at.ends.map((one) => ({ ...one, fit })));
			const plain = at.plain.get(segment) ?? at.plain.get(segment.toLowerCase());
			if (plain) walk(plain, fit + PLAIN);
			for (const [pattern, next] of at.patterns) {
				const [start = '', ...rest] = pattern.split(GAP);
				if (
					segment.startsWith(start) &&
					segment.endsWith(rest.at(-1) ?? '') &&
					rest.every((part) => segment.includes(part))
				)
					walk(next, fit + (pattern === GAP ? PARAMETER : MIXED));
			}
		};
		walk(this[where], '');
		return matches;
	}

	/** The path that `reverse('shop:cart')`, `url_for('shop.cart')` or `cart_path` gives. */
	pathNamedBy({ outside }: Gap): string | undefined {
		const { name = '', given } = outside?.steps.at(-1) ?? {};
		const isAsked = /^(reverse(_lazy)?|url_for|url_path_for|resolve_url)$/.test(name);
		const written = isAsked
			? wholeText(given?.values[0] ?? given?.named.get('viewname'))
			: /^(\w+)_(path|url)$/.exec(name)?.[1];
		const spaces = written?.split(/[:.]/) ?? [];
		const all = this.byName.get(spaces.pop() ?? '') ?? [];
		const near = all.filter(({ file, route }) =>
			spaces.some((space) => `/${file}${route.path}`.includes(`/${space}`)),
		);
		const paths = new Set((near.length > 0 ? near : all).map(({ route }) => formsOf(route)[0]));
		const [path] = paths;
		// Several patterns may share a name, and then their arguments tell them apart.
		const isOneHandler = new Set(all.map(({ route }) => route.handler?.name)).size === 1;
		return paths.size === 1 || isOneHandler
			? path?.replace(PARAMETERS, '{}').replace(/\*\w*/g, '{}')
			: undefined;
	}
}

function insert(root: Branch, segments: string[], served: Served): void {
	let at = root;
	for (const [index, segment] of segments.entries()) {
		const isOne = segment === '*' && index < segments.length - 1;
		if (!isOne && REST_SEGMENT.test(segment)) return void at.rests.push(served);
		const pattern = isOne ? GAP : segment.replace(PARAMETERS, GAP);
		at = getOrInsert(pattern.includes(GAP) ? at.patterns : at.plain, pattern, branch);
	}
	at.ends.push(served);
}

/** A path with and without each optional part, the shortest first. */
function formsOf({ path, framework }: Route): string[] {
	const optional = framework === 'Rails' ? /\(([^()]*)\)/ : /(\/:\w+)\?|(\/\{[\w:]+)\?\}|\{(\/[^{}]*)\}/;
	const plain = path.replace('{$}', '').replace(/\[\^\/\]/g, '');
	// A prefix from the settings is most often empty.
	let forms = plain.startsWith('/${') ? [plain.slice(plain.indexOf('}') + 1), plain] : [plain];
	while (forms.length < MAX_FORMS && forms.some((form) => optional.test(form))) {
		const kept = (_: string, one?: string, braced?: string, group?: string) =>
			one ?? (braced ? `${braced}}` : (group ?? ''));
		forms = [...new Set(forms.flatMap((form) => [form.replace(optional, ''), form.replace(optional, kept)]))];
	}
	return forms;
}
