declare module 'semver/ranges/max-satisfying' {
	export default function maxSatisfying(versions: string[], range: string): string | null;
}
