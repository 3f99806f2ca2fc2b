export const CREDENTIALS_REASON = 'holds credentials';

export function holdsCredentials(path: string): boolean {
	return /(^|\/)(\.env(\.(?!example$)[^/]+)?|\.npmrc|\.netrc|id_rsa|[^/]+\.(pem|key))$/.test(path);
}
