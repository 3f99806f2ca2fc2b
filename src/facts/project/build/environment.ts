import type { ProjectFacts } from '../project-facts';
import { compact, sanitize } from '../sanitize';
import type { BuildKind, Variable } from './build-kind';

/** Stricter than the masking of code, as nothing is lost by leaving a sample's value out. */
const SECRET_NAME = /secret|pass|pwd|token|key|auth|credential|salt|private|signature|webhook|dsn/i;
/** `TOKEN_TTL`, `AUTH_ENABLED`: about a secret, and none. */
const SETTING_NAME =
	/_(ttl|seconds|minutes|hours|days|length|timeout|enabled|port|rounds|algorithm|expir[a-z]+(_in)?)$/i;
const RANDOM = /(?=[a-z]{0,40}\d)(?=\d{0,40}[a-z])[a-z\d]{20}/i;

/** Not dotenv: it needs Node's `fs`, and cuts `postgres://app:pass#word@db` at the `#`, which defeats the masking. */
export const ENV_SAMPLE: BuildKind = {
	path: /(^|\/)(\.?env([._-]\w+)*[._-](example|sample|template|dist|defaults?)|\.?(example|sample|template)\.env)$/i,
	read: (text) => ({
		variables: [...text.matchAll(/^[ \t]*(?:export +)?(\w+)[ \t]*=[ \t]*(?:"([^"]*)"|'([^']*)'|(.*))/gm)].map(
			([, name = '', double, single, bare]) => ({
				name,
				value: double ?? single ?? bare?.replace(/(^|\s)#.*/, ''),
			}),
		),
	}),
};

/** Spring fills in `${NAME:default}` from the environment. A name in lower case is another of its own settings. */
export const SPRING_SETTINGS: BuildKind = {
	path: /(^|\/)(application|bootstrap)(-[\w-]+)?\.(properties|ya?ml)$/,
	read: (text) => ({
		variables: [
			...text.replace(/^[ \t]*[#!].*/gm, '').matchAll(/\$\{([A-Z][A-Z\d_]*)(?::([^{}\n]*)\})?/g),
		].map(([, name = '', value]) => ({ name, value })),
	}),
};

/** Each variable once, with its value only where that is surely no secret. */
export function environmentOf(variables: Variable[], path: string): ProjectFacts['environment'] {
	const fallbacks = new Map<string, string | undefined>();
	for (const { name, value = '' } of variables) {
		if (!/^[a-z_][\w.]{0,99}$/i.test(name) || RANDOM.test(name) || sanitize(name) !== name) continue;
		const isSecret =
			(SECRET_NAME.test(name) && !SETTING_NAME.test(name)) || RANDOM.test(value) || value.includes('\n');
		fallbacks.set(name, fallbacks.get(name) || (isSecret ? undefined : sanitize(value, 120)));
	}
	return [...fallbacks].map(([name, fallback]) => compact({ name, path, fallback }));
}
