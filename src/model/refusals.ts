import { codeOf, messageOf } from '../base/failure';
import { withIdleTimeout } from '../host/idle-timeout';
import type { Fetch, Host } from '../host/ports';
import { blocked, ModelFailure } from './failure';
import type { ModelSettings } from './model';

/** An error as a service gave it. One inside a stream or a batch may have no status. */
export interface ErrorResponse {
	status?: number;
	/** Its type and its code, in any order. */
	codes: string;
	message?: string;
	headers?: Headers;
}

const PAYMENT_REQUIRED = /billing_|insufficient_quota|spend_limit|credit.balance|usage limits|usage_limit_/i;
const NO_MODEL = /model_not_found|not a valid model|no models? loaded/i;
const TOO_LONG = /too.l(ong|arge)|context.(length|size|window|limit)|maximum context/i;
/** Their words may be "took too long". */
const TIMEOUTS = [408, 504, 524];
const WINDOW = /(?:> |context length (?:is|of only|of) |n_ctx: |context size \()(\d{3,8})/;

/** One sentence with the cause, in the service's own words, and what to do. */
export function responseFailure(details: ErrorResponse, settings: ModelSettings, now: number): ModelFailure {
	const { status, codes, message, headers } = details;
	const host = hostOf(settings);
	const said = message?.trim() || `HTTP ${status}`;
	// Some gateways echo the key that they refuse.
	const masked = settings.apiKey ? said.replaceAll(settings.apiKey, '…') : said;
	const reason = masked.slice(0, 300).replace(/\s+/g, ' ').replace(/\.$/, '');
	const says = (pattern: RegExp) => pattern.test(`${codes} ${said}`);
	const retryAfter = retryAfterOf(headers, now);

	if (says(/anthropic-workspace-id/i))
		return blocked(
			`${host} ${settings.workspaceId ? 'refused the' : 'needs a'} workspace ID for this key (${reason}); copy it from the Anthropic Console into “Workspace ID” under “Advanced” in the settings, or --workspace-id.`,
		);
	if (status === 401 || says(/authentication_error|invalid_api_key/))
		return blocked(`${host} refused the API key (${reason}); check the key and try again.`);
	if (status === 403 && says(/flagged|moderation/i))
		return new ModelFailure('bad-reply', `${host} rejected this page's code (${reason}).`);
	if (status === 403 || says(/permission_error/))
		return blocked(`${host} does not allow this (${reason}); check the key's permissions.`);
	if (status === 407)
		return blocked(
			'The proxy needs a login; give it under “Advanced” in the settings, or give HTTPS_PROXY an address like http://user:password@host:port.',
		);
	// OpenRouter's 402 with a time to wait is about requests in flight, not about the balance.
	if ((status === 402 && retryAfter === undefined) || says(PAYMENT_REQUIRED))
		return blocked(`${host} requires payment (${reason}); add credit or raise its limit, and resume.`);
	const isMissing = status === 404 || says(/not_found_error/);
	// A server may repeat the path that it lacks, which has the word too.
	if (says(NO_MODEL) || (isMissing && /model|deployment/i.test(said.replace(/\S*\/\S*/g, ''))))
		return new ModelFailure(
			'blocked',
			`${host} has no model "${settings.model}" (${reason}); check the model's name.`,
			{ isNoModel: true },
		);
	if (isMissing)
		return blocked(
			`${host} has no model service at ${new URL(settings.baseUrl).pathname} (${reason}); check the base URL.`,
		);
	if (isSchemaRefused(details))
		return new ModelFailure('bad-reply', `${host} refused the reply's schema (${reason}).`);
	if (status === 413 || (says(TOO_LONG) && !TIMEOUTS.includes(status ?? 0))) {
		const window = Number(WINDOW.exec(said)?.[1]) || undefined;
		return new ModelFailure('too-long', `The request was too long for the model (${reason}).`, { window });
	}
	if (status === 402 || status === 429 || status === 529 || says(/rate_limit|overloaded/))
		return new ModelFailure('busy', `${host} is busy (${reason}); try again later.`, { retryAfter });
	if (status === undefined ? !says(/invalid_request/) : status === 408 || status >= 500)
		return new ModelFailure('passing', `${host} had a server error (${reason}); try again later.`, {
			retryAfter,
		});
	return new ModelFailure('bad-reply', `${host} rejected the request (${reason}).`, { isRejected: true });
}

/** A shorter prompt would not help with this, though its words are "too large". */
export const isSchemaRefused = ({ message = '' }: ErrorResponse): boolean =>
	/(grammar|schema)[^.]*too (large|complex|big|many)/i.test(message);

/** For an error that is no answer from the service. */
export function connectionFailure(error: unknown, settings: ModelSettings): ModelFailure {
	const cause = deepestCause(error);
	if (cause instanceof ModelFailure) return cause;
	const reason = codeOf(cause) ?? messageOf(cause);
	if (/CERT|UNABLE_TO_VERIFY/.test(reason))
		return blocked(
			`The certificate of ${hostOf(settings)} is not trusted (${reason}); if your network inspects TLS, add its authority to the system's certificates.`,
		);
	return new ModelFailure(
		'unreachable',
		`Could not reach ${hostOf(settings)} (${reason.replace(/\.$/, '')}); check your network and the base URL.`,
	);
}

/** A silent service is a fault that is worth retrying. */
export function timedFetch(host: Host, idleMinutes: number): Fetch {
	return withIdleTimeout(
		host,
		idleMinutes * 60_000,
		(server) =>
			new ModelFailure('passing', `${server} sent nothing for ${idleMinutes} minutes; try again later.`),
	);
}

export function notAService(settings: ModelSettings): ModelFailure {
	return blocked(`${hostOf(settings)} did not answer as a model service; check the base URL.`);
}

export const hostOf = ({ baseUrl }: ModelSettings): string => new URL(baseUrl).host;

function deepestCause(error: unknown): unknown {
	return error instanceof Error && error.cause && !codeOf(error) ? deepestCause(error.cause) : error;
}

/** The header holds seconds or a date. */
function retryAfterOf(headers: Headers | undefined, now: number): number | undefined {
	const text = headers?.get('retry-after')?.trim();
	if (!text) return undefined;
	const wait = Number.isFinite(Number(text)) ? Number(text) * 1000 : Date.parse(text) - now;
	return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}
