import type { Language, Locator, Sources } from '../language';
import { words } from '../words';

const SPACE = '(jvm)';
const BUILT_IN =
	/^(java|jdk|sun|com\.sun|kotlin|org\.w3c\.dom|org\.xml\.sax|javax\.(annotation\.processing|crypto|imageio|lang|management|naming|net|script|security|sound|sql|swing|tools|xml))(\.|$)/;

export const java: Language = {
	locator: jvmLocator,
	exposes: 'symbols',
	implicitThis: true,
	flatPackages: true,
	library: {
		methods: {
			element: words(
				'get getFirst getLast getOrDefault computeIfAbsent getValue next peek poll pop take remove removeFirst removeLast orElse orElseGet orElseThrow join',
			),
			same: words(
				'stream parallelStream iterator filter sorted distinct limit skip findFirst findAny toList subList reversed',
			),
			values: ['values'],
			keys: ['keySet'],
			mapped: ['map', 'thenApply'],
		},
	},
};

export const kotlin: Language = {
	locator: jvmLocator,
	exposes: 'symbols',
	implicitThis: true,
	flatPackages: true,
	library: {
		methods: {
			element:
				words(`get getValue getOrNull getOrElse getOrPut getOrThrow first firstOrNull last lastOrNull single find
				next await orElseThrow removeFirst removeLast`),
			same: words(`filter filterNot filterNotNull sortedBy sortedWith distinct take drop reversed onEach toList
				toMutableList toSet asSequence iterator`),
			mapped: ['map', 'mapNotNull'],
		},
	},
};

/** Java and Kotlin share their packages, which are found by what files declare, not by folder. */
function jvmLocator({ files }: Sources): Locator {
	const packages = new Set(files.map(({ outline }) => outline.namespace));
	return {
		spaceOf: () => SPACE,
		locate({ specifier, form }) {
			const parts = specifier.split('.');
			// A companion's members are its class's.
			const name = (form === 'inside' ? parts.slice(0, -1) : parts)
				.filter((part) => part !== 'Companion')
				.join('.');
			const firstType = parts.findIndex((part, index) => index > 0 && /^[A-Z]/.test(part));
			const home = parts.slice(0, firstType);
			const isOwn = home.some(
				(_, at) => (at >= 2 || at === home.length - 1) && packages.has(home.slice(0, at + 1).join('.')),
			);
			const builtIn = BUILT_IN.test(specifier);
			if (isOwn && !builtIn) return { space: SPACE, name };
			const outside = { package: home.slice(0, prefixLength(home)).join('.') || specifier, builtIn };
			// A package that only holds the source's packages is still someone else's.
			return form === 'inside' && firstType < 0 && !isOwn ? outside : { space: SPACE, name, ...outside };
		},
	};
}

/** A reversed domain and a name, as in `com.google.gson`, or else two parts, as in `jakarta.persistence`. */
function prefixLength([first = '']: string[]): number {
	return first.length <= 3 && first !== 'jdk' && first !== 'sun' ? 3 : 2;
}
