export const DEFAULT_MINUTES = 15;
export const MAX_MINUTES = 1440;
export const MINUTES_ERROR = `Give a number of minutes above 0, up to ${MAX_MINUTES}.`;

/** Undefined for what is no time limit. */
export function parseMinutes(text: string): number | undefined {
	const minutes = /^\d*[.,]?\d+$/.test(text.trim()) ? Number(text.replace(',', '.')) : 0;
	return minutes > 0 && minutes <= MAX_MINUTES ? minutes : undefined;
}
