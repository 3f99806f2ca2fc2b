import ipaddr from 'ipaddr.js';

/** Not a network: proxy programs hand these out as stand-ins for public names. */
const FAKE_IP_RANGE = '198.18.0.0/15';

export function isPublicAddress(text: string): boolean {
	if (!ipaddr.isValid(text)) return false;
	const address = ipaddr.process(text);
	if (address.kind() === 'ipv4')
		return address.range() === 'unicast' || address.match(ipaddr.parseCIDR(FAKE_IP_RANGE));
	// On a network with only IPv6, every IPv4 server has an address that ends in its own.
	if (address.match(ipaddr.parseCIDR('64:ff9b::/96')))
		return isPublicAddress(address.toByteArray().slice(-4).join('.'));
	return address.range() === 'unicast' && address.match(ipaddr.parseCIDR('2000::/3'));
}
