import { callOf, lastName } from '../code/calls';
import { stringOf } from '../code/literals';
import { imports, refersTo } from '../code/meaning';
import type { ClassFramework } from './class-framework';
import { fieldOf, relationKindOf, optionsOf, type Relation } from './entity-draft';
import { derivesFrom, innerClass, superclassesOf, valueOf } from './python-classes';

const MODELS = /^django\.(contrib\.gis\.)?db(\.models[\w.]*)?#/;
const BASE =
	/^django\.(contrib\.gis\.)?db(\.models)?#Model$|^django\.contrib\.auth\.\w+#Abstract(Base)?User$/;

export const djangoModels: ClassFramework = {
	languages: ['python'],
	mayBeIn: (file) => imports(file, /^django\.(db|contrib\.(gis\.db|auth\.(models|base_user)))\b/),
	read(written, file) {
		const { name, line } = written;
		const members = written.fields.flatMap(({ name: field, value }) => {
			const call = callOf(value);
			return call && /(Field|ForeignKey)$/.test(call.name) && !field.endsWith('output_field')
				? { field, call }
				: [];
		});
		const hasField = members.some(({ call }) => refersTo(file, call.target, MODELS));
		if (!derivesFrom(written, file, BASE) && !(hasField && superclassesOf(written).values.length > 0))
			return undefined;
		const meta = innerClass(file, written, 'Meta');
		return {
			name,
			line,
			role: 'entity',
			framework: 'Django',
			table: stringOf(valueOf(meta, 'db_table')),
			fields: members.map(({ field, call }) => fieldOf(field, call.name, optionsOf(call.named))),
			relations: members.flatMap(({ field, call }): Relation[] => {
				const kind = /(?<!Generic)ForeignKey$/.test(call.name) ? 'many-to-one' : relationKindOf(call.name);
				const given = call.values[0] ?? call.named.get('to');
				const target = lastName(stringOf(given) ?? given?.text ?? '');
				return kind && target ? [{ field, target: target === 'self' ? name : target, kind }] : [];
			}),
			isAbstract: valueOf(meta, 'abstract')?.text === 'True',
			isInherited: true,
		};
	},
};
