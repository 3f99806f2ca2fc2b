import type { Engine } from '../api/engine';
import type { OpenWiki } from '../api/open-wiki';
import { IDLE_MILLISECONDS } from '../api/options';
import { InputFailure } from '../base/failure';
import { nameOf } from '../base/vault-path';

/** Gives a wiki by its name, or the only one. It stays open until it has not been asked for in a while. */
export function wikiOpener(engine: Engine, idle = IDLE_MILLISECONDS): (name?: string) => Promise<OpenWiki> {
	const opened = new Map<string, { wiki: Promise<OpenWiki>; timer: NodeJS.Timeout }>();
	return async (name) => {
		const [folder = '', ...others] = await engine.find(name ? [name] : []);
		if (others.length > 0)
			throw new InputFailure(`Say which wiki: ${[folder, ...others].map(nameOf).join(', ')}.`);
		const last = opened.get(folder);
		clearTimeout(last?.timer);
		const wiki = last?.wiki ?? engine.open({ wiki: folder }, { prefersCache: true });
		// Not closed, since a call may still be at work on it. Its memory is freed after that.
		const forget = () => opened.get(folder)?.wiki === wiki && opened.delete(folder);
		opened.set(folder, { wiki, timer: setTimeout(forget, idle).unref() });
		wiki.catch(forget);
		return wiki;
	};
}
