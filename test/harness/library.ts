import { parse } from 'yaml';

/** Where the registry, "Seen In", the connections, the overviews and the index do not tell the same story. */
export function disagreements(files: Record<string, string>, folder = 'Wiki'): string[] {
	const yaml = (name: string) => parse(files[`${folder}/_concepts/${name}.yaml`]) ?? {};
	const section = (text: string, heading: string) =>
		text.split(`\n## ${heading}\n`)[1]?.split(/\n## |<!--/)[0] ?? '';
	const linked = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, name]) => name);
	const [PROJECT, CONCEPT] = [/\/([^/]+)\/_[^/]+_overview/g, /_concepts\/([^|\\]+)/g];
	const faults: string[] = [];
	const same = (what: string, one: string[], other: string[]) => {
		if ([...one].sort().join() !== [...other].sort().join()) faults.push(`${what}: ${one} against ${other}`);
	};

	const registry = yaml('_registry');
	const slugs = Object.keys(registry);
	const overviews = Object.keys(files).filter((path) => path.endsWith('_overview.md'));
	const projects = linked(overviews.join('\n'), PROJECT);
	const index = files[`${folder}/_index.md`];
	same('pages', slugs, linked(Object.keys(files).join('|'), /_concepts\/([^|]+)\.md/g));
	same('concepts in the index', slugs, linked(index, CONCEPT));
	same('projects in the index', projects, linked(section(index, 'Wikis'), PROJECT));
	same('projects in the vault state', projects, Object.keys(yaml('_vault-state').projects));
	for (const slug of slugs) {
		same(
			`Seen In of ${slug}`,
			registry[slug].projects,
			linked(section(files[`${folder}/_concepts/${slug}.md`], 'Seen In'), PROJECT),
		);
	}
	for (const [place, project] of projects.entries()) {
		const own = slugs.filter((slug) => registry[slug].projects.includes(project));
		const shared = (other: string) =>
			own.filter((slug) => other !== project && registry[slug].projects.includes(other));
		const overview = files[overviews[place]];
		same(`concepts of ${project}`, own, linked(section(overview, 'Concepts'), CONCEPT));
		same(
			`connections shown by ${project}`,
			projects.flatMap(shared),
			linked(section(overview, 'Connections'), CONCEPT),
		);
		for (const other of projects)
			same(`${project} with ${other}`, shared(other), yaml('_connections')[project]?.[other] ?? []);
	}
	return faults;
}
