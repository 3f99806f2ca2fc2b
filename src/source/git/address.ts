import { hasLoosePassword } from '../network/tokens';
import { websiteOf } from './forges';

/** A git address as it was pasted, taken apart. */
export interface Address {
	/** The repository over HTTP(S), without credentials or `.git`. */
	url: string;
	/** What stood before the `@`: `user:password`, a token, or only a user's name. */
	login: string | null;
	/** A ref, then perhaps a path. Only the server can tell where a branch with slashes ends. */
	refAndPath: string[];
}

const COMMAND =
	/^(?:\$ *)?(?:git|gh repo) clone(?: +(?:--depth[= ]\d+|--(?:recursive|recurse-submodules|single-branch)))* +(\S+)(?: +[^\s-]\S*)?$/;
const WITH_SCHEME = /^(?:git\+)?(?:https?|ssh|git):\/\//i;
const SCP_LIKE = /^[\w.-]+@([\w.-]+):\/?(.+)$/;
const PREFIXED = /^(github|gitlab|bitbucket):(?!\/)(.+)$/;
const WITHOUT_SCHEME = /^(?:[^\s/]+@[\w.-]+|(?:[\w-]+\.)+[a-z]{2,})(?::\d+)?\/./i;
/** With no path, only the usual endings tell a domain from a folder such as `three.js`. */
const DOMAIN = /^(?:www\.[\w.-]+|(?:[\w-]+\.)+(?:com|org|net|io|dev|app|ai|co))\/?$/i;
/** GitHub's own heading has spaces around the slash. */
const OWNER_AND_NAME = /^[a-z\d][a-z\d-]*(?:\/| \/ )(?!\.+\/?$)[\w.-]+\/?$/i;
/** With the other names that they go by, an SSH alias such as `github.com-work` among them. */
const PUBLIC_HOST = /^(?:www\.|ssh\.|altssh\.)?(github\.com|gitlab\.com|bitbucket\.org)(?:-[\w-]+)?$/;

/** Hosts on which a repository is always `owner/name`, whatever follows. */
const TWO_LEVELS = ['github.com', 'bitbucket.org', 'codeberg.org'];
/** Elsewhere, where the repository's address ends and that of one of its pages begins. */
const PAGE =
	/^(?:-|tree|blob|commits?|releases|issues|pulls?|merge_requests)(?:\/|$)|^src\/(?:branch|tag|commit)\//;
const PAGE_OF_REF =
	/^(?:-\/)?(?:(?:src|commits)\/(?:branch|tag|commit)|tree|blob|blame|src|commits?|branch|tags|releases\/tag)\/(.+)/;

/** `certainly`, or `perhaps` for what could also be a relative path, such as `owner/repo`. */
export function looksLikeAddress(input: string): 'certainly' | 'perhaps' | null {
	if ([COMMAND, WITH_SCHEME, SCP_LIKE, PREFIXED].some((form) => form.test(input))) return 'certainly';
	return [WITHOUT_SCHEME, DOMAIN, OWNER_AND_NAME].some((form) => form.test(input)) ? 'perhaps' : null;
}

/** False where the form, a login or the host shows that a repository was meant. */
export function mayBeWebsite(input: string): boolean {
	const isWebAddress = /^https?:\/\//i.test(input) || WITHOUT_SCHEME.test(input) || DOMAIN.test(input);
	const address = isWebAddress && !/\.git(?:[/?#]|$)/.test(input) && parseAddress(input);
	return Boolean(address && !address.login && !websiteOf(address.url));
}

export function parseAddress(input: string): Address | null {
	try {
		const typed = COMMAND.exec(input)?.[1] ?? input;
		const address = overHttp(typed);
		if (!/^https?:/i.test(address) || [typed, address].some(hasLoosePassword)) return null;
		const url = new URL(address);
		url.hostname = PUBLIC_HOST.exec(url.hostname)?.[1] ?? url.hostname;
		if (PUBLIC_HOST.test(url.host)) url.protocol = 'https:';
		const names = url.pathname.split('/').filter(Boolean);
		const length = TWO_LEVELS.includes(url.host) ? 2 : lengthOfRepository(names);
		const path = names.slice(0, length).join('/');
		// No repository has one in its name, so it ends a password.
		if ((path || url.search + url.hash).includes('@')) return null;
		if (/(?:^|\/)\.+(?:\.git)+$/.test(path)) return null;
		const page = PAGE_OF_REF.exec(names.slice(length).join('/'))?.[1];
		return {
			url: url.origin + `/${path}`.replace(/(?:\.git|\/)+$/, ''),
			login: decodeURIComponent(url.password ? `${url.username}:${url.password}` : url.username) || null,
			refAndPath: page ? decodeURIComponent(page).split('/') : [],
		};
	} catch {
		return null;
	}
}

function overHttp(address: string): string {
	const plain = address.replace(/^git\+/i, '');
	if (/^https?:\/\//i.test(plain)) return plain;
	// The user and the port belong to SSH.
	if (WITH_SCHEME.test(plain))
		return plain.replace(/^\w+:\/\/(?:[^/]*@)?([^/:]+)(?::\d+)?[:/]/, 'https://$1/');
	const [, site, repository] = PREFIXED.exec(plain) ?? [];
	if (site) return `https://${site}.${site === 'bitbucket' ? 'org' : 'com'}/${repository}`;
	if (SCP_LIKE.test(plain)) return plain.replace(SCP_LIKE, 'https://$1/$2');
	return OWNER_AND_NAME.test(plain) ? `https://github.com/${plain.replaceAll(' ', '')}` : `https://${plain}`;
}

function lengthOfRepository(names: string[]): number {
	const marked = names.findIndex((name, at) => name === '-' || names[at - 1]?.endsWith('.git'));
	if (marked > 0) return marked;
	const page = names.findIndex(
		(_, at) => at >= 2 && at < names.length - 1 && PAGE.test(names.slice(at).join('/')),
	);
	return page < 0 ? names.length : page;
}
