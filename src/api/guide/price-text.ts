import { counted } from '../../base/plural';
import { dollars } from '../../model/prices';
import type { Estimate } from '../../plan/estimate';

/** An estimate that fits into an option's line. */
export function priceText({ requests, inputTokens, outputTokens, cost }: Estimate): string {
	const tokens = (inputTokens + outputTokens.high).toLocaleString('en', { maximumSignificantDigits: 2 });
	const [low, high] = cost ? [dollars(cost.low), dollars(cost.high)] : [];
	const price = !cost ? `up to about ${tokens} tokens` : low === high ? high : `${low} to ${high}`;
	return `${counted(requests, 'request')}, ${price}`;
}
