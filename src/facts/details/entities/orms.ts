import { activeRecord } from './active-record';
import { djangoMapping } from './django-models';
import { drizzle } from './drizzle';
import { gorm } from './go-structs';
import { jpaMapping } from './jpa';
import type { Orm } from './orm';
import { prisma } from './prisma';
import { sqlAlchemyMapping } from './sqlalchemy';
import { typeOrmMapping } from './typeorm';

export const ORMS: Orm[] = [
	activeRecord,
	djangoMapping,
	drizzle,
	gorm,
	jpaMapping,
	prisma,
	sqlAlchemyMapping,
	typeOrmMapping,
];

export function ormOf(framework: string): Orm | undefined {
	return ORMS.find(({ frameworks }) => frameworks.includes(framework));
}
