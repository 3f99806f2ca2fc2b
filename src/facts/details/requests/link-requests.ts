import { rankBy } from '../../../base/collections';
import { getOrInsert } from '../../../base/memoize';
import type { FileFacts } from '../../facts';
import type { Outline } from '../../outline/outline';
import { textFrom } from '../code/constant';
import { joinedPath } from '../code/text-functions';
import type { Request, Route } from '../details';
import type { LinkedCode } from '../linked-code';
import { partOf } from '../open-file';
import { addressesOf, isOpen, isWritten } from './address';
import { GeneratedUses } from './generated-uses';
import { matchRoute, sharedFolders } from './match-route';
import type { CallDraft, RequestDrafts } from './request-draft';
import { RouteIndex, type Served } from './route-index';
import { Senders, type Sending } from './senders';

/** In a test's hook, with the lines of the tests that it runs for. */
export type SuiteRequest = Request & Pick<CallDraft, 'suite'>;

/** Joins requests to the routes that answer them. */
export class RequestLinker {
	private readonly index = new RouteIndex();
	private readonly actions = new Map<string, Served>();
	private readonly senders: Senders;
	private readonly generated: GeneratedUses;
	private readonly defaultBases;

	constructor(
		private readonly drafts: ReadonlyMap<string, RequestDrafts>,
		private readonly routes: ReadonlyMap<string, Route[]>,
		private readonly code: LinkedCode,
	) {
		this.senders = new Senders(drafts, code);
		this.generated = new GeneratedUses(partOf(drafts, 'operations'), code);
		this.defaultBases = [...partOf(drafts, 'defaultBase')];
	}

	async prepare(pace: () => Promise<void>): Promise<void> {
		for (const [file, routes] of this.routes) {
			for (const route of routes) {
				this.index.add({ file, route });
				const { path, name = '' } = route.handler ?? {};
				const action = path
					? `${/controllers\/(.*)_controller\.rb$/.exec(path)?.[1]}#${name.split('.').at(-1)}`
					: name;
				if (route.framework === 'Rails')
					getOrInsert(this.actions, `${route.method} ${action.replaceAll('_', '')}`, () => ({ file, route }));
			}
			await pace();
		}
	}

	async requestsIn(
		file: FileFacts,
		outline: Outline | undefined,
		pace: () => Promise<void>,
	): Promise<SuiteRequest[]> {
		const { path } = file;
		const { calls = [], declared = [], passed } = this.drafts.get(path) ?? {};
		const routeLines = new Set(this.routes.get(path)?.map(({ line }) => line));
		const known = { isKnown: true, origin: '', mayHaveBase: true };
		const found: SuiteRequest[] = [
			...declared.flatMap(({ line, method, parts }) => {
				const url = joinedPath(parts.map((part) => this.code.constants.value(path, part)));
				return this.linked(file, line, { ...known, methods: [method], url });
			}),
			...this.generated
				.usesIn(file, outline, passed)
				.flatMap(({ line, method, path: url }) =>
					this.linked(file, line, { ...known, methods: [method], url: textFrom([url]) }),
				),
		];
		for (const draft of calls) {
			const sent = draft.controller === undefined ? this.senders.sentBy(path, draft) : [];
			const own = sent
				.filter(({ url, isKnown }) => !isOpen(url) && (isKnown || !routeLines.has(draft.line)))
				.flatMap((one) => this.linked(file, draft.line, one));
			found.push(
				...[...own, ...this.toAction(path, draft)].map((request) => ({ ...request, suite: draft.suite })),
			);
			await pace();
		}
		const unique = new Map(
			found.map((one) => [`${one.line} ${one.method} ${one.route?.path ?? one.address}`, one]),
		);
		return [...unique.values()]
			.sort((one, other) => one.line - other.line)
			.map((one) => ({ ...one, symbol: this.code.symbolAt(path, one.line) }));
	}

	private linked({ path: from, isTest }: FileFacts, line: number, sending: Sending): Request[] {
		const { methods, isKnown, origin } = sending;
		const [nearest] =
			origin === 'axios' && sending.mayHaveBase
				? rankBy(this.defaultBases, ([path]) => sharedFolders(path, from))
				: [];
		const written = addressesOf(sending.url, (gap) => this.index.pathNamedBy(gap));
		const isNear = nearest && (sharedFolders(nearest[0], from) > 0 || !nearest[0].includes('/'));
		const isRelative = isNear && written.every(({ host, base }) => host === undefined && !base);
		const addresses = isRelative
			? addressesOf(joinedPath([this.code.constants.value(...nearest), sending.url]), () => undefined)
			: written;
		const all = addresses.filter(isWritten).flatMap((address) =>
			(methods.length > 0 ? methods : [undefined]).map((method): Request => {
				const match = matchRoute(this.index, {
					from,
					method,
					address,
					isTest,
					mayHaveBase: sending.mayHaveBase,
				});
				const own = { line, method: method ?? match?.route.method ?? 'ANY', address: address.text };
				if (match) return { ...own, route: reached(match), certain: match.certain && isKnown };
				return { ...own, service: address.host ?? address.base?.text, certain: true };
			}),
		);
		// Of the ways that a choice may go, as between servers, those that reach a route are the ones to tell.
		const matched = all.filter(({ route }) => route);
		return matched.length > 0 || !isKnown || isTest
			? matched
			: all.filter(({ address }) => /\//.test(address));
	}

	/** A test of a Rails controller says `get :index`. */
	private toAction(path: string, { line, call, controller }: CallDraft): Request[] {
		const { callee, values } = call;
		if (controller === undefined || typeof callee === 'string' || callee.kind !== 'name') return [];
		const name = controller
			.replace(/Controller$/, '')
			.replaceAll('::', '/')
			.toLowerCase();
		const action = this.code.constants.text(path, values[0] ?? '')?.replaceAll('_', '');
		const served = this.actions.get(`${callee.text.toUpperCase()} ${name}#${action}`);
		return served
			? [
					{
						line,
						method: served.route.method,
						address: served.route.path,
						route: reached(served),
						certain: true,
					},
				]
			: [];
	}
}

function reached({ file, route: { method, path, line, handler } }: Served): Request['route'] {
	return {
		method,
		path,
		file,
		line,
		handler: handler?.path === undefined ? undefined : { path: handler.path, name: handler.name },
	};
}
