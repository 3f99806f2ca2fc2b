import { readFile } from 'node:fs/promises';
import * as tls from 'node:tls';
import { unique } from '../base/collections';
import { memoize } from '../base/memoize';

/** Node's own 250 ms for each address but the last fails on a slow link that works. */
const CONNECT_MILLISECONDS = 2500;

/** Where Linux systems keep their authorities. */
const BUNDLES = [
	'/etc/ssl/certs/ca-certificates.crt',
	'/etc/pki/tls/certs/ca-bundle.crt',
	'/etc/ssl/cert.pem',
];

/** From Node 22.15 on, and so in Obsidian. */
type NewerTls = { getCACertificates?: (type: 'default' | 'system') => string[] };

/** By the files that the environment names. */
const contexts = memoize(async (files) => {
	const { getCACertificates: listed } = tls as NewerTls;
	const paths = [...(JSON.parse(files) as (string | null)[]), ...(listed ? [] : BUNDLES)];
	const texts = await Promise.all(
		paths.map((path) => (path ? readFile(path, 'utf8').catch(() => '') : Promise.resolve(''))),
	);
	const known = listed ? [...listed('default'), ...listed('system')] : tls.rootCertificates;
	return tls.createSecureContext({ ca: unique([...known, ...texts.filter(Boolean)]) });
});

/** Trusts the system's certificate authorities beside Node's, as a network that inspects TLS needs. */
export async function connectionOptions({ protocol }: URL) {
	const { SSL_CERT_FILE, NODE_EXTRA_CA_CERTS } = process.env;
	return {
		autoSelectFamilyAttemptTimeout: CONNECT_MILLISECONDS,
		...(protocol === 'https:' && {
			secureContext: await contexts(JSON.stringify([SSL_CERT_FILE, NODE_EXTRA_CA_CERTS])),
		}),
	};
}
