import { memoizeWeakly } from '../../../../base/memoize';
import { member } from '../../../outline/expression';
import type { SyntaxNode } from '../../../syntax/syntax-node';
import { FUNCTION, globalsOf } from '../../code/bindings';
import { callOf, lastName, memberOf, type Call } from '../../code/calls';
import { itemsIn, wholeText } from '../../code/constant';
import { isList, sidesOf, stringOf } from '../../code/literals';
import { imports, refersTo } from '../../code/meaning';
import { above } from '../../code/search';
import type { LinkedCode } from '../../linked-code';
import { nameOf } from '../paths';
import type { Framework, RouteReader } from '../route-reader';
import type { OpenRoute, Path, RoutePlace, Router } from '../routing';
import { viewRoutes, viewSetRoutes } from './python-views';

export const django: Framework = {
	name: 'Django',
	languages: ['python'],
	mayBeIn: (file) =>
		imports(file, /^(django\.(conf\.)?urls|rest_framework(\.routers)?$)/) &&
		/urlpatterns|[rR]outer|\b(re_)?path\(/.test(file.text),
	read(reader) {
		// `urlpatterns = own + router.urls`
		const added = reader.file.root
			.descendants('augmented_assignment')
			.filter((node) => node.get('left')?.text === 'urlpatterns');
		const given =
			globalsOf(reader.file)
				.get('urlpatterns')
				?.map(({ node }) => node) ?? [];
		for (const node of [...given, ...added]) {
			for (const child of termsOf(node.get('right')).flatMap((term) => routersIn(term, reader)))
				reader.mount({ parent: reader.create('urlpatterns', 'Django'), child, path: [], at: node.start });
		}
	},
	calls: [
		[/^(path|re_path|url)$/, readPattern],
		[
			/^(Default|Simple)Router$/,
			(call, reader) =>
				reader.create(
					`@${call.at}${call.named.get('trailing_slash')?.text === 'False' ? ' bare' : ''}`,
					'Django',
				),
		],
		[
			/^register$/,
			(call, reader) => {
				const [prefix, view] = call.values;
				const router = reader.receiverOf(call);
				const slash = 'id' in router && router.id.endsWith(' bare') ? '' : '/';
				if (stringOf(prefix) === undefined || !view) return undefined;
				return reader.route(call, ['ANY'], [...readable(reader.path(prefix)), slash], view, {
					form: 'set',
					name: stringOf(call.named.get('basename') ?? call.values[2]),
				});
			},
		],
	],
};

const middlewareOf = memoizeWeakly(({ constants }: LinkedCode) =>
	itemsIn(constants.djangoSetting('MIDDLEWARE')).flatMap((item) => {
		const name = wholeText(item);
		return name === undefined ? [] : { name: lastName(name), isRoutine: true };
	}),
);

export function finishDjangoRoute(route: OpenRoute, { draft, code }: RoutePlace): OpenRoute[] {
	const guards = [...middlewareOf(code), ...route.guards];
	return (draft.form === 'set' ? viewSetRoutes : viewRoutes)({ ...route, guards }, code);
}

function readPattern(call: Call, reader: RouteReader): Router | undefined {
	if (!refersTo(reader.file, call.target, /^django\.(conf\.)?urls(\.conf)?#/)) return undefined;
	const written = reader.path(call.values[0] ?? call.named.get('route'));
	const path = call.name === 'path' ? written : readable(written);
	const view = call.values[1] ?? call.named.get('view');
	const list = listAround(call.node);
	if (list === undefined) return undefined;
	const router = reader.create(list, 'Django');
	const included = callOf(view)?.name === 'include' ? callOf(view) : undefined;
	const [given] = included?.values ?? [];
	const listed = given?.type === 'tuple' ? given.firstPart : given;
	const isUrls = memberOf(view)?.name === 'urls';
	const children = routersIn(included ? listed : isUrls ? view : undefined, reader);
	if (included && isList(listed)) children.push({ id: `@${included.at}` });
	for (const child of children) reader.mount({ parent: router, child, path, at: call.at });
	return included
		? router
		: reader.route(call, ['ANY'], path, view, {
				router,
				forwardsTo: children.slice(0, 1),
				name: stringOf(call.named.get('name')),
			});
}

/** The list that a pattern is put in: a variable, or the argument of an `include`. */
function listAround(pattern: SyntaxNode): string | undefined {
	const suffix = above(pattern, FUNCTION) ? `@${above(pattern, FUNCTION)?.start}` : '';
	for (let at = pattern.parent; at; at = at.parent) {
		const call = callOf(at);
		if (call?.name === 'include') return `@${call.at}`;
		if (call?.receiver && /^(append|extend|insert)$/.test(call.name)) return call.receiver.text + suffix;
		if (at.type.endsWith('assignment')) return `${at.get('left')?.text}${suffix}`;
	}
	return undefined;
}

function termsOf(node: SyntaxNode | undefined): SyntaxNode[] {
	return sidesOf(node, ['+'])?.flatMap(termsOf) ?? (node && stringOf(node) === undefined ? [node] : []);
}

/** A name may be a list of patterns or a module that has one. */
function routersIn(node: SyntaxNode | undefined, reader: RouteReader): Router[] {
	const module = stringOf(node);
	if (module !== undefined) return [{ module }];
	const halves = memberOf(node);
	if (!node || !(halves || node.type === 'identifier')) return [];
	const name = nameOf(reader.file, node);
	const owner = halves?.name === 'urls' ? reader.of(halves.owner) : undefined;
	return [
		...(owner ? [owner] : []),
		{ name },
		{ name: { ...name, meaning: member(name.meaning, 'urlpatterns') } },
	];
}

/** A pattern in the terms of `path`: `^a/(?P<id>\d+)/$` is `a/<id>/`. */
function readable(path: Path): Path {
	return path.map((piece) =>
		typeof piece === 'string'
			? piece
					.replace(/\(\?P(<\w+>)(?:[^()]|\([^()]*\))*\)/g, '$1')
					.replace(/^\^|(?<=\/)\?(?=\$?$)|\$$|\\Z$|\\(?=[./-])/g, '')
			: piece,
	);
}
