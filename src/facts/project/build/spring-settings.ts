import type { BuildKind } from './build-kind';

/** Spring fills in `${NAME:default}` from the environment. A name in lower case is another of its own settings. */
export const SPRING_SETTINGS: BuildKind = {
	path: /(^|\/)(application|bootstrap)(-[\w-]+)?\.(properties|ya?ml)$/,
	read: (text) => ({
		variables: [
			...text.replace(/^[ \t]*[#!].*/gm, '').matchAll(/\$\{([A-Z][A-Z\d_]*)(?::([^{}\n]*)\})?/g),
		].map(([, name = '', value]) => ({ name, value })),
	}),
};
