import { excerptOf } from '../../syntax/signature';
import type { Member } from '../code/classes';
import { imports, isImported } from '../code/meaning';
import type { ClassFramework } from './class-framework';
import { fieldOf } from './entity-draft';

export const classValidator: ClassFramework = {
	languages: ['javascript'],
	mayBeIn: (file) => imports(file, /^class-validator$/),
	read({ name, line, fields: members }, file) {
		const checksOf = ({ annotations }: Member) =>
			annotations
				.filter((one) => /^Is[A-Z]/.test(one.name) || isImported(file, one.callee, /^class-validator#/))
				.map(({ node }) => excerptOf(node).replace(/\(\)$/, ''));
		const fields = members.map((member) => fieldOf(member.name, member.type, checksOf(member)));
		if (fields.every(({ constraints }) => constraints.length === 0)) return undefined;
		return {
			name,
			line,
			role: 'dto',
			framework: 'class-validator',
			fields,
			relations: [],
			isInherited: true,
		};
	},
};
