/** Made at build time by `scripts/engine-version.mjs`. */
declare module 'virtual:engine-version' {
	/** Changes with any source file and any library. */
	export const engineVersion: string;
}
