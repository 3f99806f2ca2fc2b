import { findMap } from '../../../base/collections';
import { FUNCTION } from '../code/bindings';
import { classesOf } from '../code/classes';
import { symbolAt, type ParsedFile } from '../code/parsed-file';
import { above } from '../code/search';
import { readActiveRecords } from './active-record';
import type { ClassFramework } from './class-framework';
import { classValidator } from './class-validator';
import { djangoModels } from './django-models';
import { readDrizzleTables } from './drizzle';
import type { EntityDraft } from './entity-draft';
import { readGoStructs } from './go-structs';
import { jpa } from './jpa';
import { pydantic } from './pydantic';
import { readCoreTables, sqlAlchemy } from './sqlalchemy';
import { typeOrm } from './typeorm';

const FRAMEWORKS: ClassFramework[] = [
	// One a line. The first that knows a class has it.
	typeOrm,
	classValidator,
	djangoModels,
	sqlAlchemy,
	pydantic,
	jpa,
];

export function readEntities(file: ParsedFile): EntityDraft[] {
	if (file.language === 'go') return readGoStructs(file);
	if (file.language === 'ruby') return readActiveRecords(file);
	return [...readClasses(file), ...readDrizzleTables(file), ...readCoreTables(file)];
}

function readClasses(file: ParsedFile): EntityDraft[] {
	const likely = FRAMEWORKS.filter((one) => one.languages.includes(file.language) && one.mayBeIn(file));
	return (likely.length === 0 ? [] : classesOf(file)).flatMap((written) => {
		if (above(written.node, FUNCTION)) return [];
		const entity = findMap(likely, (framework) => framework.read(written, file));
		if (!entity) return [];
		// A nested class goes by its whole name, as its symbol does.
		const symbol = symbolAt(file, entity.line);
		return { ...entity, name: symbol?.endsWith(`.${entity.name}`) ? symbol : entity.name };
	});
}
