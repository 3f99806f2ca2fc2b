import { annotationNamed } from '../code/annotations';
import { classesOf } from '../code/classes';
import { declaredHandler } from '../code/handler';
import { itemsOf, stringOf, stringsOf } from '../code/literals';
import { classNamedBy } from '../code/origin';
import { ownerAt } from '../code/parsed-file';
import type { CommandLibrary } from './command-reader';

export const picocli: CommandLibrary = {
	name: 'picocli',
	languages: ['java', 'kotlin'],
	mayBeIn: ({ text }) => text.includes('picocli.'),
	read(reader) {
		const { file } = reader;
		for (const { node, line, annotations, fields, methods } of classesOf(file)) {
			const named = annotationNamed(annotations, /^Command$/)?.named;
			if (!named) continue;
			const run = methods.find(({ name }) => name === 'call' || name === 'run');
			const command = reader.add(node, {
				name: stringOf(named.get('name')),
				help: reader.text(itemsOf(named.get('description'))[0]),
				handler: run && declaredHandler(file, run.line),
				holder: file.outline.symbols[ownerAt(file, line)]?.name,
				line,
			});
			for (const { text } of itemsOf(named.get('subcommands')))
				reader.nest(
					{ meaning: classNamedBy(text.replace(/(\.|::)class$/, '')), owner: ownerAt(file, line) },
					command,
				);
			for (const field of fields) {
				const mark = annotationNamed(field.annotations, /^(Option|Parameters)$/);
				if (!mark) continue;
				const names = mark.name === 'Option' ? stringsOf(mark.named.get('names')) : [`<${field.name}>`];
				reader.flag(
					command,
					names,
					itemsOf(mark.named.get('description'))[0],
					mark.named.get('defaultValue') ?? field.value,
				);
			}
		}
	},
};
