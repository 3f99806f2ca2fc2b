/** Made at build time from `src/features/export/viewer` by `scripts/viewer.mjs`. */
declare module 'virtual:viewer' {
	export const script: string;
	/** Its SHA-256 in base64, for the page's content security policy. */
	export const scriptHash: string;
	export const style: string;
}
