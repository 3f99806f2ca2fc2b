import { looksLikeAddress, parseAddress } from './address';
import { websiteOf } from './forges';

/** What looks like `owner/name` on a forge, and is one of the forge's own pages. */
const NO_OWNER =
	/^\/(?:sponsors|orgs|users|groups|topics|features|marketplace|apps|about|settings|login|explore|site|user-attachments|-)\//;

/** In a link these are pages, though a repository in a subgroup could have such a name. */
const LAST_PAGE = /^(https?:\/\/[^/]+\/[^/]+\/.+)\/(?:issues|pulls|merge_requests|releases|tags|wikis?)$/;

/** The repository that a link in fetched content leads into, without any login. */
export function linkedRepository(address: string): string | undefined {
	return parseAddress(address.replace(/#.*/, ''))?.url.replace(LAST_PAGE, '$1');
}

/** The web page of a repository that a package names. It is only linked, never opened. */
export function repositoryPage(address: string, folder?: string): string | null {
	const url = looksLikeAddress(address) && linkedRepository(address);
	if (!url) return null;
	const path = folder?.split('/').filter((name) => !/^\.*$/.test(name));
	return (path?.length && websiteOf(url)?.folder(path.join('/'))) || url;
}

/** Whether an address leads into a repository on a site that is known to host them. */
export function isOnForge(address: string): boolean {
	const url = /^https?:/i.test(address) && parseAddress(address)?.url;
	if (!url || !websiteOf(url)) return false;
	const { pathname } = new URL(url);
	return pathname.split('/').length > 2 && !NO_OWNER.test(pathname);
}
