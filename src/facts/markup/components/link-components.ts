import { dottedName } from '../../details/code/meaning';
import { likeliestSites } from '../../link/definitions';
import { Evaluator } from '../../link/evaluator';
import type { Program } from '../../link/program';
import type { Expression } from '../../outline/expression';
import { ByName } from '../by-name';
import type { Helper, Links } from '../links';
import { pascalCase, type NameUse } from '../names';
import type { AutoImports } from './auto-imports';
import type { Registrations } from './registrations';

/** `name` is a symbol, where the component is not the whole file. */
interface Component {
	path: string;
	name?: string;
}

/** Finds each tag's component as the framework does: in the file, then among the build's, then among the global ones. */
export async function linkComponents(
	{ tags, registrations }: { tags: Map<string, NameUse[]>; registrations: Map<string, Registrations> },
	program: Program,
	autoImports: AutoImports,
	links: Links,
): Promise<void> {
	if (tags.size === 0) return;
	const values = new Evaluator(program);
	const resolve = (path: string, meaning: Expression, owner = -1): Component | undefined => {
		const unit = program.units.get(path);
		const value = unit && values.ask(unit, owner, meaning);
		if (value?.kind === 'module') return program.isFile(value.path) ? { path: value.path } : undefined;
		const site = unit && value?.kind === 'named' ? likeliestSites(value.definition, unit)[0] : undefined;
		return (
			site && { path: site.unit.path, name: site.symbol.name === 'default' ? undefined : site.symbol.name }
		);
	};
	const globals = new ByName<Helper>();
	for (const [path, { everywhere }] of registrations)
		for (const one of everywhere) globals.add(one.name, { ...one, path });

	function find(from: string, tag: string): Component | undefined {
		if (!/\.vue$/i.test(from) || tag.includes('.')) return resolve(from, dottedName(tag));
		const name = pascalCase(tag);
		const local = registrations.get(from)?.local.find((one) => one.name === name);
		if (local) return resolve(from, local.meaning, local.owner);
		const { bindings, top } = program.units.get(from) ?? {};
		const camelCase = tag.replace(/-(.)/g, (_, first: string) => first.toUpperCase());
		const own = [name, camelCase].find((one) => bindings?.has(one) || top?.members?.has(one));
		if (own) return resolve(from, own);
		const path = autoImports.component(name, from);
		if (path !== undefined) return { path };
		const global = globals.nearest(name, from);
		return global && resolve(global.path, global.meaning, global.owner);
	}

	for (const [from, uses] of tags) {
		for (const { name, line } of uses) {
			const component = find(from, name);
			const shown = component?.name ?? (name.includes('.') ? name : pascalCase(name));
			links.render(from, { name: shown, line }, component?.path);
		}
		await links.pace();
	}
}
