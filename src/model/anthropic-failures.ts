import { APIConnectionError, APIError } from '@anthropic-ai/sdk';
import { ModelFailure } from './failure';
import type { ModelSettings } from './model';

const PASSING_TYPES = new Set(['rate_limit_error', 'overloaded_error', 'api_error', 'timeout_error']);

/** Turns whatever the SDK threw into one sentence with the cause and what to do. */
export function explain(error: unknown, settings: ModelSettings): ModelFailure {
	if (error instanceof ModelFailure) return error;
	const host = new URL(settings.baseUrl).host;
	if (!isApiError(error) || error instanceof APIConnectionError) {
		return new ModelFailure(
			'unreachable',
			`Could not reach ${host} (${deepestCause(error)}); check your network and the base URL.`,
		);
	}

	const { status = 0, type } = error;
	// Some gateways echo the key that they refuse.
	const said = (error.apiMessage ?? `HTTP ${status}`).replaceAll(settings.apiKey, '…').slice(0, 300);
	const reason = said.replace(/\s+/g, ' ').replace(/\.$/, '');
	const blocked = (message: string) => new ModelFailure('blocked', message);

	if (status === 401) return blocked(`${host} refused the API key (${reason}); check the key and try again.`);
	if (status === 403) return blocked(`${host} does not allow this (${reason}); check the key's permissions.`);
	if (status === 402 || type === 'billing_error' || /credit balance/i.test(reason)) {
		return blocked(`${host} wants payment (${reason}); add credit and resume.`);
	}
	if (status === 404) {
		return blocked(`${host} has no model "${settings.model}" (${reason}); check the model and the base URL.`);
	}
	if (status === 413 || /too long/i.test(reason)) {
		return new ModelFailure('too-long', `The request was too long for the model (${reason}).`);
	}
	if (status === 408 || status === 429 || status >= 500 || PASSING_TYPES.has(type ?? '')) {
		const seconds = Number(error.headers?.get('retry-after') ?? NaN);
		const wait = Number.isFinite(seconds) ? seconds * 1000 : undefined;
		return new ModelFailure('passing', `${host} is busy (${reason}); try again later.`, wait);
	}
	return new ModelFailure('bad-reply', `${host} rejected the request (${reason}).`);
}

function isApiError(error: unknown): error is APIError {
	return error instanceof APIError;
}

function deepestCause(error: unknown): string {
	if (!(error instanceof Error)) return String(error);
	if ('code' in error && typeof error.code === 'string') return error.code;
	return error.cause ? deepestCause(error.cause) : error.message.replace(/\.$/, '');
}
