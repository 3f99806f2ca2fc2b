/** Made at build time by `scripts/price-list.mjs`. */
declare module 'virtual:price-list' {
	/** Whose figures these are, and of what date. */
	export const source: string;
	export const models: {
		/** A regular expression for the model's names, in lower case. */
		names: string;
		price: { input: number; output: number; cacheRead?: number; cacheWrite?: number };
		window?: number;
		/** A request of more tokens than this is billed at a higher rate. */
		pricierAbove?: number;
	}[];
}
