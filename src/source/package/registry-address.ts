export const PUBLIC_REGISTRIES = { npm: 'https://registry.npmjs.org', pypi: 'https://pypi.org' };

/** Why this cannot be a registry's address, if it cannot. Empty text stands for the public registry. */
export function registryError(address: string): string | undefined {
	if (!address.trim()) return undefined;
	const url = URL.canParse(address) ? new URL(address) : null;
	if (!url || !/^https?:$/.test(url.protocol))
		return "This is not a registry's address; enter one that starts with https:// or http://.";
	return url.username || url.password || url.search || url.hash
		? "A registry's address cannot hold a login or a query; add an access token for its host instead."
		: undefined;
}
