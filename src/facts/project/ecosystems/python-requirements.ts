// Not pip-requirements-js, which adds 140 kB and is under the MPL.
import { formatError } from '../syntax/formats';
import type { ManifestData, EntryPoint, ManifestFile, Requirement } from './ecosystem';
import { commandEntry, mainModuleEntry } from './manifest-fields';

const DEV_WORDS =
	/(^|[^a-z])(dev|develop|development|tests?|testing|docs?|lint|linting|typing|types|mypy|ci|build|release|bench|benchmarks?|coverage|local|style|qa)([^a-z]|$)/i;
const NAME = /^([a-z\d][\w.-]*) ?(?:\[[^\]]*\])? ?(?=$|[(<>=!~@])/i;

/** One requirement as PEP 508 writes it: `flask[async] >= 3.0; python_version > "3.8"`. */
export function requirementsOf(
	lines: string[],
	scope: Requirement['scope'],
	optional = false,
): Requirement[] {
	return lines.flatMap((line) => {
		const [spec = ''] = line.replace(/\s+/g, ' ').split(/;| #| --/, 1);
		const [head, name] = NAME.exec(spec.trim()) ?? [];
		if (!head || !name) return [];
		const rest = spec.trim().slice(head.length);
		if (!rest.startsWith('@')) return { name, scope, optional, range: rest.replace(/[() ]/g, '') };
		const from = rest.includes('file:') ? 'local' : 'elsewhere';
		return { name, scope, optional, range: rest.slice(1), from };
	});
}

/** An extra is for development if its name says so, and otherwise an option at run time. */
export function extraOf(name: string, lines: string[]): Requirement[] {
	return DEV_WORDS.test(name) ? requirementsOf(lines, 'dev') : requirementsOf(lines, 'runtime', true);
}

/** `target` is `package.module:function`. */
export function commandOf(name: string, target: string): EntryPoint {
	return commandEntry(name.trim(), moduleFiles(target.split(':', 1)[0]?.trim() ?? ''));
}

export function packageEntry(name: string | undefined): EntryPoint[] {
	return name ? [mainModuleEntry(name, moduleFiles(name.toLowerCase().replaceAll('-', '_')))] : [];
}

function moduleFiles(module: string): string[] {
	const stem = module.replaceAll('.', '/');
	return ['', 'src/', 'lib/'].flatMap((root) => [`${root}${stem}/__init__.py`, `${root}${stem}.py`]);
}

export function readRequirements({ path, text }: ManifestFile): ManifestData {
	const scope = DEV_WORDS.test(/(requirements\/)?[^/]*$/.exec(path)?.[0] ?? '') ? 'dev' : 'runtime';
	// Each with the indented comments below it, in which a compiled file says what asked for it.
	const blocks = text.replaceAll('\\\n', ' ').split(/\n(?![ \t]+#)/);
	const requirements = blocks.flatMap((block): Requirement[] => {
		const line = block.split('\n', 1)[0]?.trim() ?? '';
		const egg = /#egg=([\w.-]+)/.exec(line)?.[1];
		if (egg && !line.startsWith('#'))
			return [{ name: egg, scope, from: /\w\+\w+:|https?:/.test(line) ? 'elsewhere' : 'local' }];
		const found = requirementsOf([line], scope);
		const isOther = /^($|[#.$/-]|[\w+]+:|[\w.-]+\/)/.test(line);
		if (found.length === 0 && !isOther)
			throw formatError('for pip', text.split('\n').findIndex((one) => one.trim() === line) + 1);
		const indirect = block.includes('# via') && !/ -r |\((pyproject\.toml|setup\.\w+)\)/.test(block);
		return found.map((one) => ({ ...one, indirect, version: /^===?([^,*]+)$/.exec(one.range ?? '')?.[1] }));
	});
	return { requirements };
}
