import * as z from 'zod/mini';
import { Failure } from '../../base/failure';
import { parseJson } from '../../base/json';
import type { Host } from '../../host/ports';
import { websiteOf } from '../../source/git/forges';
import { MEGABYTE } from '../../source/limits';
import { serverTrouble } from '../../source/network/failures';
import { isSameServer, tokenAdvice } from '../../source/network/tokens';
import { readUpTo, transfer, withRequests } from '../../source/network/transfer';
import type { OpenOptions } from '../../source/source-kind';
import { quoted, tokensFor } from './server-message';
import type { Contact } from './upstream';

const API_VERSION = '2022-11-28';
const MAX_RESPONSE_BYTES = 10 * MEGABYTE;

const pullSchema = z.object({ number: z.int(), html_url: z.string().check(z.regex(/^https?:\/\/\S+$/)) });
const mergeSchema = z.object({ merged: z.literal(true) });
const stateSchema = z.object({ mergeable: z.nullable(z.boolean()), mergeable_state: z.optional(z.string()) });
const errorSchema = z.object({
	message: z.string(),
	errors: z.optional(
		z.array(
			z.union([
				z.string(),
				z.partial(z.object({ message: z.string(), field: z.string(), code: z.string() })),
			]),
		),
	),
});

/** In seconds. After a push, GitHub takes a while to work out whether it can merge. */
const MERGE_WAITS = [1, 2, 4, 8, 15];

class NotMergeable extends Failure {}

export interface PullRequest {
	number: number;
	url: string;
}

interface Call<Answer> {
	method: string;
	path: string;
	body?: object;
	schema: z.ZodMiniType<Answer>;
	/** As in "GitHub refused to …". */
	act: string;
	permission: string;
	/** What is left to do when it is refused for a reason of the repository's. */
	advice: string;
}

/** The address of a repository's pull requests in the API. Null for one that cannot be on GitHub. */
export function pullsApiOf(repository: string): string | null {
	const { origin, host, pathname } = new URL(repository);
	const isHosted = host === 'github.com' || host.endsWith('.ghe.com');
	const isOtherForge = !isHosted && !host.startsWith('github.') && websiteOf(repository) !== null;
	if (isOtherForge || pathname.split('/').length !== 3) return null;
	return `${isHosted ? `https://api.${host}` : `${origin}/api/v3`}/repos${pathname}/pulls`;
}

/** The pull requests of one repository, on github.com or GitHub Enterprise. */
export class GitHub {
	/** A repository that was renamed answers at its new address. */
	private readonly repository: string;

	constructor(
		private readonly contact: Contact,
		private readonly host: Host,
		private readonly options: OpenOptions,
	) {
		const { url, endpoint } = contact.remote;
		this.repository = isSameServer(url, endpoint) ? endpoint.replace(/\.git$/, '') : url;
	}

	/** One that is open already is used again. */
	async open(wanted: { head: string; base: string; title: string; body: string }): Promise<PullRequest> {
		const owner = new URL(this.repository).pathname.split('/')[1] ?? '';
		const query = new URLSearchParams({ state: 'open', head: `${owner}:${wanted.head}`, base: wanted.base });
		const about = {
			act: 'open a pull request',
			permission: 'pull requests',
			advice: `open it at ${this.repository}`,
		};
		const [found] = await this.call({
			...about,
			method: 'GET',
			path: `?${query}`,
			schema: z.array(pullSchema),
		});
		const pull =
			found ?? (await this.call({ ...about, method: 'POST', path: '', body: wanted, schema: pullSchema }));
		return { number: pull.number, url: pull.html_url };
	}

	/** Only while its head is `commit`, so that nothing unseen is merged. */
	async squash(pull: PullRequest, commit: string, title: string): Promise<void> {
		const about = {
			act: 'merge the pull request',
			permission: 'contents',
			advice: `merge it at ${pull.url}, or publish again later`,
		};
		const body = {
			merge_method: 'squash',
			sha: commit,
			commit_title: `${title} (#${pull.number})`,
			commit_message: '',
		};
		for (const seconds of [...MERGE_WAITS, undefined]) {
			try {
				await this.call({
					...about,
					method: 'PUT',
					path: `/${pull.number}/merge`,
					body,
					schema: mergeSchema,
				});
				return;
			} catch (error) {
				if (!(error instanceof NotMergeable) || seconds === undefined) throw error;
				const state = await this.call({
					...about,
					method: 'GET',
					path: `/${pull.number}`,
					schema: stateSchema,
				}).catch(() => undefined);
				// It may have become known in the meantime.
				if (state?.mergeable !== null && state?.mergeable_state !== 'clean') throw error;
				await this.host.clock.sleep(seconds * 1000, this.options.signal);
			}
		}
	}

	private call<Answer>(call: Call<Answer>): Promise<Answer> {
		const { repository, options } = this;
		const api = pullsApiOf(repository);
		const [token] = tokensFor(this.contact, options);
		if (!api) throw this.noGitHub();
		if (!token)
			throw new Failure(`A pull request needs a login; ${tokenAdvice(repository, options.tokenPlace)}.`);
		options.signal?.throwIfAborted();
		// One that has been sent is waited for, since only its answer says what has happened.
		return withRequests(undefined, async (signal) => {
			const answer = await transfer(this.host, api + call.path, {
				method: call.method,
				headers: {
					accept: 'application/vnd.github+json',
					authorization: `Bearer ${token}`,
					'x-github-api-version': API_VERSION,
					...(call.body && { 'content-type': 'application/json' }),
				},
				body: call.body && new Blob([JSON.stringify(call.body)]),
				signal,
			});
			const data = parseJson(new TextDecoder().decode((await readUpTo(answer, MAX_RESPONSE_BYTES)).bytes));
			const parsed = call.schema.safeParse(data);
			if (answer.response.ok && parsed.success) return parsed.data;
			throw this.refusal(answer.response, data, call);
		});
	}

	private refusal(
		{ status, headers }: Response,
		data: unknown,
		{ act, permission, advice }: Call<unknown>,
	): Failure {
		const error = errorSchema.safeParse(data).data;
		// GitHub limits requests with 403 as well.
		const isLimit = headers.get('x-ratelimit-remaining') === '0' || /rate limit/i.test(error?.message ?? '');
		const trouble = serverTrouble(status === 403 && isLimit ? 429 : status, this.repository);
		if (trouble || !error) return trouble ?? this.noGitHub();
		const details = (error.errors ?? []).map((each) =>
			typeof each === 'string' ? each : (each.message ?? `${each.field} ${each.code}`),
		);
		const reason = quoted([error.message, ...details].join(': '), this.contact, this.options);
		const fix = [401, 403, 404].includes(status)
			? `check that the token is valid and may write ${permission}`
			: advice;
		return new (status === 405 ? NotMergeable : Failure)(`GitHub refused to ${act} (${reason}); ${fix}.`);
	}

	private noGitHub(): Failure {
		return new Failure(`${this.repository} is not on GitHub; open the pull request on its own site.`);
	}
}
