import { counted } from '../../base/plural';
import { dollars } from '../../model/prices';
import type { Estimate } from '../../plan/estimate';
import type { Wishes } from './decision';

const LONGEST_SHOWN = 60;

/** An estimate that fits into an option's line. */
export function priceText({ requests, inputTokens, outputTokens, cost }: Estimate): string {
	const tokens = (inputTokens + outputTokens.high).toLocaleString('en', { maximumSignificantDigits: 2 });
	const [low, high] = cost ? [dollars(cost.low), dollars(cost.high)] : [];
	const price = !cost ? `up to about ${tokens} tokens` : low === high ? high : `${low} to ${high}`;
	return `${counted(requests, 'request')}, ${price}`;
}

export function wishesText({ focus, language, instructions, lookUps, excalidraw }: Wishes): string {
	const shown =
		instructions.length > LONGEST_SHOWN ? `${instructions.slice(0, LONGEST_SHOWN)}…` : instructions;
	const parts = [
		focus || 'The whole project',
		language || 'English',
		shown && `“${shown}”`,
		!lookUps && 'No look-ups',
		excalidraw && 'Excalidraw drawings',
	];
	return parts.filter(Boolean).join(' · ');
}
