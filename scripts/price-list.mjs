// Makes the module `virtual:price-list`. The whole of @pydantic/genai-prices would add 600 KB to the plugin.
import { calcPrice, findProvider } from '@pydantic/genai-prices';
import { noticeOf } from './licences.mjs';
import { virtualModule } from './virtual-module.mjs';

/** The package does not say when it was published. A test fails until both follow an upgrade. */
export const EDITION = { version: '0.1.13', date: '2026-10-15' };

const escape = (text) => text.toLowerCase().replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

function patternOf(match) {
	if (match.or) return match.or.map(patternOf).join('|');
	if (match.and) return `^${match.and.map((each) => `(?=.*(?:${patternOf(each)}))`).join('')}`;
	if (match.equals) return `^${escape(match.equals)}$`;
	if (match.starts_with) return `^${escape(match.starts_with)}`;
	if (match.ends_with) return `${escape(match.ends_with)}$`;
	return match.regex ?? escape(match.contains);
}

function entryOf(provider, model) {
	const alone = { ...provider, models: [{ ...model, match: { equals: 'it' } }] };
	const rates = calcPrice({}, 'it', { provider: alone, timestamp: new Date(EDITION.date) }).model_price;
	const [input, output, cacheRead, cacheWrite] = ['input', 'output', 'cache_read', 'cache_write']
		.map((name) => rates[`${name}_mtok`])
		.map((rate) => rate?.base ?? rate);
	// Open weights run on the user's own machine under the same name.
	if (!input || !output || model.id.startsWith('gpt-oss')) return [];
	return {
		names: patternOf(model.match),
		price: { input, output, cacheRead, cacheWrite },
		window: model.context_window,
		pricierAbove: rates.input_mtok.tiers?.[0]?.start,
	};
}

function makeModule() {
	const models = ['anthropic', 'openai']
		.map((providerId) => findProvider({ providerId }))
		.flatMap((provider) => provider.models.flatMap((model) => entryOf(provider, model)));
	const code = [
		`export const source = "list prices of ${EDITION.date}, from @pydantic/genai-prices";`,
		`export const models = ${JSON.stringify(models)};`,
	].join('\n');
	return { code, notices: [noticeOf('node_modules/@pydantic/genai-prices')] };
}

export const { esbuild: esbuildPriceList, vite: vitePriceList } = virtualModule('price-list', makeModule);
