/** Made at build time by `scripts/parser-assets.mjs`. */
declare module 'virtual:parser-assets' {
	export const workerScript: string;
	/** WebAssembly as Brotli in base64: each grammar by its name, and tree-sitter itself as `runtime`. */
	export const compressedBinaries: Record<string, string>;
	/** Changes with the worker's code and with any grammar. */
	export const readerVersion: string;
}
