import type { Host } from '../../host/ports';
import { contactRemote } from '../git/remote';
import { isOnForge, linkedRepository } from '../git/repository-page';
import type { FetchedPage } from './fetch-page';

const MAX_ATTEMPTS = 3;
const SOURCE_LABEL = /\b(?:source|repo|repository|git|github|gitlab|fork me|edit this page)\b/i;
/** "Made with Sphinx" and its kin link the tools, and not the project. */
const CREDIT = /\b(?:theme|powered|made with|built with)\b/i;

const lettersOf = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** The likeliest of the repositories that these pages link, among those that answer as one. */
export async function findRepository(
	pages: FetchedPage[],
	host: Host,
	signal?: AbortSignal,
): Promise<string | null> {
	for (const url of candidatesIn(pages).slice(0, MAX_ATTEMPTS)) {
		// With no token: a page must not be able to choose where one is sent.
		const remote = await contactRemote({ url, login: null, refAndPath: [] }, host, { signal }).catch(
			() => null,
		);
		signal?.throwIfAborted();
		if (remote?.refs.length) return url;
	}
	return null;
}

/** A link counts only if its words or its name tie it to the site, which may link any number of others' projects. */
export function candidatesIn(pages: FetchedPage[]): string[] {
	const ownWords = pages.slice(0, 1).flatMap(({ url, title }) => [new URL(url).hostname, title]);
	const own = lettersOf(ownWords.join(''));
	const scores = new Map<string, number>();
	for (const { url: target, label } of pages.flatMap(({ links }) => links)) {
		const url = linkedRepository(target);
		const isClone = /\.git\/?$/.test(target);
		const saysSo = isClone || (label.length < 40 && SOURCE_LABEL.test(label));
		if (!url || CREDIT.test(label) || !(saysSo || isOnForge(target))) continue;
		const [name = '', owner = ''] = new URL(url).pathname.split('/').reverse().map(lettersOf);
		const isNamed = (word: string) => word.length > 2 && own.includes(word);
		const score = (isNamed(name) ? 4 : 0) + (saysSo ? 2 : 0) + (isNamed(owner) ? 1 : 0);
		if (name && score > (scores.get(url) ?? 0)) scores.set(url, score);
	}
	return [...scores].sort((one, other) => other[1] - one[1]).map(([url]) => url);
}
