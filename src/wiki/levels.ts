import { isPartOf } from '../codebase/technologies';
import type { FileFacts } from '../facts/facts';
import type { Technology } from '../facts/project/project-facts';
import { technologyOf } from '../facts/project/technologies';
import { type Level, levelIn, LEVELS } from './choices';
import type { Wiki } from './wiki';

/** The stack, and any other dependency in which the reader has named a level. */
export function technologiesIn({ facts, choices }: Wiki): Technology[] {
	const { stack, dependencies } = facts.project;
	const others = Object.keys(choices.levels).flatMap((named): Technology[] => {
		const isNamed = ({ name }: { name: string }) => name.toLowerCase() === named.toLowerCase();
		const { name, docsUrl } = (!stack.some(isNamed) && dependencies.find(isNamed)) || {};
		return name ? [{ name, category: 'library', dependency: name, docsUrl }] : [];
	});
	return [...stack, ...others];
}

/** The languages that these files are written in, and the libraries that they import. */
export function technologiesOf(files: readonly FileFacts[], wiki: Wiki): Technology[] {
	const languages = new Set(
		[...new Set(files.map(({ language }) => language))].map((language) =>
			(technologyOf('language', language)?.name ?? language).toLowerCase(),
		),
	);
	const packages = [...new Set(files.flatMap(({ path }) => wiki.codebase.packagesOf(path)))];
	return technologiesIn(wiki).filter(
		(technology) =>
			languages.has(technology.name.toLowerCase()) || packages.some((used) => isPartOf(used, technology)),
	);
}

/** The language that most of the code is in. */
export function mainLanguage({ facts }: Wiki): Technology[] {
	return facts.project.stack.filter(({ category }) => category === 'language').slice(0, 1);
}

/** The lowest, since that is what holds the reader back. */
export function levelAcross(technologies: Technology[], { choices }: Wiki): Level {
	const levels = technologies.map(({ name }) => levelIn(name, choices.levels));
	return LEVELS.find((level) => levels.includes(level)) ?? levelIn('*', choices.levels);
}

/** In what one must know to read any of the project: its language and its frameworks. */
export function overallLevel(wiki: Wiki): Level {
	const frameworks = wiki.facts.project.stack.filter(({ category }) => category === 'framework');
	return levelAcross([...mainLanguage(wiki), ...frameworks], wiki);
}
