// A vault is synced and shared, so a command in it could be anyone's. This device keeps its own.

export const DEFAULT_MINUTES = 15;
export const MAX_MINUTES = 1440;

/** Undefined for what is no time limit. */
export function parseMinutes(text: string): number | undefined {
	const minutes = /^\d*[.,]?\d+$/.test(text.trim()) ? Number(text.replace(',', '.')) : 0;
	return minutes > 0 && minutes <= MAX_MINUTES ? minutes : undefined;
}
