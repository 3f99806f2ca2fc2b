import { annotationNamed } from '../code/annotations';
import { FUNCTION } from '../code/bindings';
import { callsNamed } from '../code/chains';
import { classesOf, type WrittenClass } from '../code/classes';
import { contentOf } from '../code/literals';
import { constantOf } from '../code/meaning';
import { symbolAt, type ParsedFile } from '../code/parsed-file';
import { above, wordsIn } from '../code/search';
import { kebabCase } from '../entities/inflection';
import { safeDefault } from '../environment/fallbacks';
import { defaultOf, type SettingDraft } from './setting-draft';

const MAX_DEPTH = 5;

/** `@ConfigurationProperties` classes, with the classes of the file that they hold, and `@Value("${a.b:c}")`. */
export function readSpringSettings(file: ParsedFile): SettingDraft[] {
	if (!/^(java|kotlin)$/.test(file.language) || !/@(ConfigurationProperties|Value)\b/.test(file.text))
		return [];
	const classes = classesOf(file);
	const byName = new Map(classes.map((one) => [one.name, one]));
	const fieldsOf = (
		written: WrittenClass,
		prefix: string,
		above: WrittenClass[],
		via?: string,
	): SettingDraft[] =>
		written.fields.flatMap(({ name: key, type, value, line, node, annotations }) => {
			if (node.find('modifiers')?.find('static')) return [];
			const name = [prefix, kebabCase(key)].filter(Boolean).join('.');
			const inner = byName.get(type?.text.replace(/\?$/, '') ?? '');
			if (inner && above.length < MAX_DEPTH && ![written, ...above].includes(inner))
				return fieldsOf(inner, name, [written, ...above], key);
			const given =
				annotationNamed(annotations, /^DefaultValue$/)?.values[0] ?? value ?? node.find('=')?.next;
			return {
				name,
				key,
				via,
				type: symbolAt(file, written.line),
				line,
				framework: 'Spring',
				fallback: defaultOf(name, given),
			};
		});
	const declared = classes.flatMap((written) => {
		const mark = annotationNamed(written.annotations, /^ConfigurationProperties$/);
		const given = mark?.named.get('prefix') ?? mark?.named.get('value') ?? mark?.values[0];
		const prefix = given ? constantOf(file, given) : '';
		return mark && prefix !== undefined ? fieldsOf(written, prefix, []) : [];
	});
	const injected = callsNamed(file, /(?<=@)Value\b/g).flatMap(({ node, values, line }) => {
		const [, name, given] = /\$\{([a-z][\w.-]*)(?::([^}]*))?\}/.exec(contentOf(values[0]) ?? '') ?? [];
		if (!name) return [];
		const fallback = given && safeDefault(name.replace(/[.-]/g, '_'), `"${given}"`);
		const setting = { name, key: name, framework: 'Spring', fallback };
		const field = classes
			.flatMap(({ fields }) => fields)
			.find((one) => one.annotations.some((mark) => mark.node === node));
		const uses = field
			? wordsIn(file, /\b[a-zA-Z_]\w*/g).filter((word) => word.text === field.name && above(word, FUNCTION))
			: [];
		return [line, ...uses.map((use) => use.line)].map((at, index) => ({
			...setting,
			line: at,
			reader: index === 0 && uses.length > 0 ? undefined : symbolAt(file, at),
		}));
	});
	return [...declared, ...injected];
}
