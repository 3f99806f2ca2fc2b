import { assignedSecrets } from './masking/assignments';
import { knownKeys, privateKeyBodies, urlPasswords } from './masking/formats';

export const MASK = '***masked***';

const FINDERS = [assignedSecrets, knownKeys, privateKeyBodies, urlPasswords];

/** Replaces each secret with `MASK`. Every line stays where it was, and code that parsed still does. */
export function maskSecrets(text: string): string {
	const secrets = FINDERS.flatMap((find) => [...find(text)]).sort((a, b) => a.start - b.start);
	let masked = '';
	let position = 0;
	for (const { start, end, needsQuotes } of secrets) {
		if (start >= position) masked += text.slice(position, start) + (needsQuotes ? `"${MASK}"` : MASK);
		position = Math.max(position, end);
	}
	return masked + text.slice(position);
}
