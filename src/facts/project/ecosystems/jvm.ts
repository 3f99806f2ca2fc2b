import type { Ecosystem, Package } from './ecosystem';
import { readGradle } from './gradle';
import { packagesMatching } from './lock-formats';
import { bestMatch, namesTable } from './matching';
import { readPom } from './maven';

/** Artifacts whose packages cannot be told from their coordinates. */
const PACKAGES = namesTable(`
	guava com.google.common, junit org.junit junit, jsr305 javax.annotation, guice com.google.inject
	mysql-connector-j com.mysql, mysql-connector-java com.mysql, httpclient org.apache.http, httpclient5 org.apache.hc
	rxjava io.reactivex, bcprov-jdk18on org.bouncycastle, bcprov-jdk15to18 org.bouncycastle, jjwt-api io.jsonwebtoken
	kafka-clients org.apache.kafka, hilt-android dagger, kotlin-stdlib kotlin, kotlin-test kotlin.test
	spring-boot-starter-web org.springframework.web org.springframework.http org.springframework.ui jakarta.servlet
	spring-boot-starter-webmvc org.springframework.web org.springframework.http org.springframework.ui jakarta.servlet
	spring-boot-starter-webflux org.springframework.web.reactive reactor
	spring-boot-starter-data-jpa org.springframework.data org.springframework.dao jakarta.persistence javax.persistence
	spring-boot-starter-validation org.springframework.validation jakarta.validation javax.validation
	spring-boot-starter-test org.springframework.test org.junit.jupiter org.mockito org.assertj org.hamcrest`);

/** Words that many coordinates and packages have, and that tell none apart. */
const STOP_WORDS = new Set(
	'com org net io dev github java jvm jdk android ktx core api starter all lib'.split(' '),
);

export const jvm: Ecosystem = {
	name: 'maven',
	languages: ['java', 'kotlin'],
	manifests: [
		{ path: /(^|\/)pom\.xml$/, read: readPom },
		{ path: /(^|\/)build\.gradle(\.kts)?$/, read: readGradle },
	],
	locks: { 'gradle.lockfile': packagesMatching(/^([\w.-]+:[\w.-]+):([^=\n]+)=/gm) },
	validName: /^\w[\w.-]*(:\w[\w.-]*)?$/,
	matcher(packages) {
		const find = bestMatch(packages, scorerOf);
		return (entry) => {
			const name = entry.specifier.replace(/\.[A-Z*].*/, '');
			const found = find(name);
			// `javax.cache` is a library's, though most of `javax` is the platform's.
			const isClaimed = !entry.builtIn || /^(javax|kotlin\.test)\b/.test(name);
			return isClaimed ? found : undefined;
		};
	},
	addresses(name) {
		const [group, artifact] = name.split(':');
		if (!artifact) return {};
		if (/^(androidx|com\.(google\.)?android|com\.google\.firebase)\b/.test(name))
			return { registryUrl: `https://maven.google.com/web/index.html#${name}` };
		return {
			registryUrl: `https://central.sonatype.com/artifact/${group}/${artifact}`,
			docsUrl: `https://javadoc.io/doc/${group}/${artifact}`,
		};
	},
};

/** A package is an artifact's if it begins with its owner's name, and has one that sets it apart in its group. */
function scorerOf({ name }: Package): (imported: string) => number {
	const [group = '', artifact] = name.split(':');
	if (!artifact) return () => 0;
	const [groupWords, artifactWords] = [wordsOf(group), wordsOf(artifact)];
	const own = artifactWords.filter((word) => !groupWords.some((other) => other.startsWith(word)));
	const distinctive = own.length > 0 ? own : [...groupWords.slice(-1), ...artifactWords.slice(-1)];
	const all = new Set([...groupWords, ...artifactWords]);
	const prefixes = PACKAGES.get(artifact.replace(/(?<=^spring-boot-starter)-.*(?=-test$)/, '')) ?? [];
	return (imported) => {
		const listed = prefixes.find((prefix) => `${imported}.`.startsWith(`${prefix}.`));
		if (listed) return wordsOf(listed).length + 0.5;
		const words = wordsOf(imported);
		const isOwners = [...groupWords, artifactWords[0]].includes(words[0]);
		if (!isOwners || !distinctive.some((word) => words.includes(word))) return 0;
		const missed = own.filter((word) => !words.includes(word)).length;
		return [...all].filter((word) => words.includes(word)).length - missed * 0.6;
	};
}

/** Without the numbers that packages and artifacts put in different places: `okhttp3`. */
function wordsOf(name: string): string[] {
	const words = name.toLowerCase().split(/[-_.]/);
	return words.map((word) => word.replace(/\d{1,3}$/, '')).filter((word) => word && !STOP_WORDS.has(word));
}
