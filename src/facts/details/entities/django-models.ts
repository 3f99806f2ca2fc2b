import { basename, dirname } from 'pathe';
import { callOf, lastName, type Call } from '../code/calls';
import { callsAfter, callsNamed } from '../code/chains';
import { declaredHandler, handlerOf, nameAt } from '../code/handler';
import { itemsOf, stringOf } from '../code/literals';
import { imports, refersTo } from '../code/meaning';
import { originOf } from '../code/origin';
import type { ClassFramework } from './class-framework';
import { fieldOf, relationKindOf, optionsOf, type Relation } from './entity-draft';
import type { Orm } from './orm';
import { derivesFrom, innerClass, superclassesOf, valueOf } from './python-classes';
import { placeOf, type Access } from './queries/query-draft';

const MODELS = /^django\.(contrib\.gis\.)?db(\.models[\w.]*)?#/;
const BASE =
	/^django\.(contrib\.gis\.)?db(\.models)?#Model$|^django\.contrib\.auth\.\w+#Abstract(Base)?User$/;

export const djangoModels: ClassFramework = {
	languages: ['python'],
	mayBeIn: (file) =>
		/\b(db_table|proxy) = /.test(file.text) ||
		imports(file, /^django\.(db|contrib\.(gis\.db|auth\.(models|base_user)))\b/),
	read(written, file) {
		const { name, line } = written;
		const members = written.fields.flatMap(({ name: field, value }) => {
			const call = callOf(value);
			return call && /(Field|ForeignKey)$/.test(call.name) && !field.endsWith('output_field')
				? { field, call }
				: [];
		});
		const hasField = members.some(({ call }) => refersTo(file, call.target, MODELS));
		const isModel =
			derivesFrom(written, file, BASE) || (hasField && superclassesOf(written).values.length > 0);
		const meta = innerClass(file, written, 'Meta');
		// A class below a model of the project may only say where it is stored.
		if (!isModel && !valueOf(meta, 'db_table') && !valueOf(meta, 'proxy')) return undefined;
		const app = stringOf(valueOf(meta, 'app_label'));
		return {
			name,
			line,
			role: 'entity',
			framework: 'Django',
			table: stringOf(valueOf(meta, 'db_table')) ?? (app && `${app}_${name}`.toLowerCase()),
			fields: members.map(({ field, call }) => fieldOf(field, call.name, optionsOf(call.named))),
			relations: members.flatMap(({ field, call }): Relation[] => {
				const kind = /(?<!Generic)ForeignKey$/.test(call.name) ? 'many-to-one' : relationKindOf(call.name);
				const given = call.values[0] ?? call.named.get('to');
				const target = lastName(stringOf(given) ?? given?.text ?? '');
				return kind && target ? [{ field, target: target === 'self' ? name : target, kind }] : [];
			}),
			isAbstract: valueOf(meta, 'abstract')?.text === 'True',
			isInherited: true,
			needsEntityBase: !isModel,
			isProxy: valueOf(meta, 'proxy')?.text === 'True',
			joinFields: members.flatMap(({ field, call }) =>
				call.name === 'ManyToManyField' && !call.named.has('through') ? field : [],
			),
		};
	},
};

const READS =
	/(?<=(?:objects|_set|_manager)\s{0,40}\.)a?(?:all|get|filter|exclude|order_by|values(?:_list)?|only|defer|annotate|aggregate|count|exists|first|last|latest|earliest|in_bulk|raw|distinct|(?:select|prefetch)_related|select_for_update|get_or_create)(?=\()|\ba?get_(?:object|list)_or_404(?=\()/g;
const WRITES =
	/(?<=\.)a?(?:save|delete|create|update|(?:get|update)_or_create|bulk_(?:create|update))(?=\()/g;
const SIGNALS = [
	'pre_init',
	'post_init',
	'pre_save',
	'post_save',
	'm2m_changed',
	'pre_delete',
	'post_delete',
];

export const djangoMapping: Orm = {
	frameworks: ['Django'],
	languages: ['python'],
	tableNames({ path, name }) {
		const app = /([^/]+)\/models(?:\.py$|\/)/.exec(path)?.[1] ?? basename(dirname(path));
		return [`${app === '.' ? '' : `${app}_`}${lastName(name)}`.toLowerCase()];
	},
	keepsEntity:
		/^(objects|_\w+_manager|a?(all|get|filter|exclude|order_by|only|defer|annotate|first|last|latest|earliest|distinct|using|create|iterator|(select|prefetch)_related|select_for_update))$/,
	queries(file) {
		const query = (call: Call, access: Access) => {
			const origin = originOf(file, call.name.endsWith('404') ? call.values[0] : call.receiver);
			// A dictionary of models has `update` too.
			const isOfModel =
				origin && (access === 'read' || origin.steps.length > 0 || /save|delete/.test(call.name));
			return isOfModel ? { ...origin, ...placeOf(file, call.line, access) } : [];
		};
		const changes = ({ node }: Call) => callsAfter(node).some(({ name }) => /^a?(update|delete)$/.test(name));
		return [
			...callsNamed(file, READS).flatMap((call) => (changes(call) ? [] : query(call, 'read'))),
			...callsNamed(file, WRITES).flatMap((call) => query(call, 'write')),
		];
	},
	callbacks(file) {
		if (!file.text.includes('sender')) return [];
		return callsNamed(file, /\b(?:receiver|connect)(?=\()/g).flatMap((call) => {
			const decorated = call.node.parent?.parent?.get('definition');
			const sender = call.named.get('sender') ?? call.values[1];
			const signals = call.name === 'connect' ? itemsOf(call.receiver) : itemsOf(call.values[0]);
			if (!sender) return [];
			const handler = decorated ? declaredHandler(file, decorated.line) : handlerOf(file, call.values[0]);
			return signals.flatMap(({ text }) => {
				const event = lastName(text);
				const stage = SIGNALS.indexOf(event);
				// A through table's signal is about the model that has the field.
				const model = sender.text.endsWith('.through') ? sender.get('object')?.get('object') : sender;
				return stage < 0 || !model
					? []
					: { of: nameAt(file, model), isExact: true, event, stage, handler, line: call.line };
			});
		});
	},
};
