/** IANA's special-purpose ranges, less 198.18.0.0/15, which proxy programs hand out as stand-ins for public names. */
const SPECIAL_V4 =
	`0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24
	192.88.99.0/24 192.168.0.0/16 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3`.split(/\s+/);
const GLOBAL_V6 = '2000::/3';
const SPECIAL_V6 = ['2001::/23', '2001:db8::/32', '2002::/16'];
/** These end in an IPv4 address, and lead to it. */
const HOLDING_V4 = ['::ffff:0:0/96', '64:ff9b::/96'];

export function isPublicAddress(address: string): boolean {
	const bits = bitsOf(address);
	if (bits.length === 32 || HOLDING_V4.some((range) => isIn(range, bits)))
		return !SPECIAL_V4.some((range) => isIn(range, bits.slice(-32)));
	return isIn(GLOBAL_V6, bits) && !SPECIAL_V6.some((range) => isIn(range, bits));
}

function isIn(range: string, bits: string): boolean {
	const [start = '', length] = range.split('/');
	return bits.startsWith(bitsOf(start).slice(0, Number(length)));
}

/** Empty for what is no IP address. The URL parser reads every spelling, and gives back one. */
function bitsOf(address: string): string {
	const url = address.includes(':') ? `http://[${address}]` : `http://${address}`;
	const plain = URL.canParse(url) ? new URL(url).hostname : '';
	const binary = (numbers: string[], radix: number, width: number) =>
		numbers.map((number) => parseInt(number, radix).toString(2).padStart(width, '0')).join('');
	if (!plain.startsWith('[')) return /^\d+(?:\.\d+){3}$/.test(plain) ? binary(plain.split('.'), 10, 8) : '';
	const halves = plain.slice(1, -1).split('::');
	const [head = '', tail = ''] = halves.map((half) => binary(half.split(':').filter(Boolean), 16, 16));
	return head + tail.padStart(128 - head.length, '0');
}
