import { decodeText } from './text';

export const CREDENTIALS_REASON = 'may hold credentials';

const SAMPLE = /[._-](?:example|sample|template|tpl|dist|defaults?|schema)(?:\.|$)/i;
/** `.env.ts` and `credentials.py` are about credentials, and `env.d.ts` declares them. */
const PROGRAM = /\.(?:[cm]?[jt]sx?|py|rb|go|rs|java|kt|cs|swift|dart|md)$/i;

const CREDENTIALS_PATHS = [
	/(?:^|\/)\.env(?:rc)?(?:[._-][^/]*)?$|\.env$|(?:^|\/)\.(?:flaskenv|dev\.vars)$/i,
	/(?:^|\/)(?:[._]netrc|\.(?:npmrc|pypirc|pgpass|my\.cnf|htpasswd|git-credentials|s3cfg|boto|dockercfg|vault-token))$/i,
	/(?:^|\/)id_(?:rsa|dsa|ecdsa|ed25519)(?![^/]*\.pub$)[^/]*$/i,
	/\.(?:pem|key|p8|p12|pfx|ppk|jks|jceks|keystore|kdbx|keytab|ovpn|tfvars|tfvars\.json|tfstate|tfstate\.backup)$/i,
	/(?:^|\/)\.?(?:credentials|secrets?)(?:\.(?:json|ya?ml|toml|ini|properties|txt|csv))?$/i,
	/(?:^|\/)(?:client_secret[^/]*\.json|service[-_]?account[^/]*\.json|kubeconfig|key(?:store)?\.properties)$/i,
	/(?:^|\/)(?:\.docker\/config\.json|\.kube\/config)$|(?:^|\/)\.(?:ssh|gnupg|aws\/sso)\//i,
];

const GENERIC_NAME =
	/(?:^|\/)\.?[^./]+$|\.(?:json|asc|crt|bak)$|(?:key|secret|priv|cert|ssh|rsa)[^/]*\.txt$/i;

export function isCredentialsPath(path: string): boolean {
	if (!CREDENTIALS_PATHS.some((pattern) => pattern.test(path))) return false;
	const name = path.slice(path.lastIndexOf('/') + 1);
	return !SAMPLE.test(name) && !PROGRAM.test(name);
}

/** Keys are often saved under a name that says nothing: `deploy`, `shop-4f2a9c.json`. These are worth a look. */
export function mayContainCredentials(path: string, size: number): boolean {
	return size > 100 && size < 16_000 && GENERIC_NAME.test(path);
}

export function containsCredentials(bytes: Uint8Array): boolean {
	const text = decodeText(bytes) ?? '';
	return (
		/^-----BEGIN [A-Z0-9 ]*PRIVATE KEY(?: BLOCK)?-----$|^PuTTY-User-Key-File-/m.test(text) ||
		(/"type":\s*"(?:service_account|authorized_user)"/.test(text) &&
			/"(?:private_key|refresh_token)":/.test(text))
	);
}
