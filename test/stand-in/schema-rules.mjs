const REFUSED = ['oneOf', 'not', 'minimum', 'maximum', 'multipleOf', 'minLength', 'maxLength', 'maxItems'];

/** Why a service would not compile this schema, if it would not. */
export function schemaFault(schema) {
	if (typeof schema !== 'object' || schema === null) return 'a schema must be an object';
	const keyword = REFUSED.find((name) => name in schema);
	if (keyword) return `'${keyword}' is not supported`;
	if (schema.$ref === '#') return 'recursive schemas are not supported';
	if (schema.minItems > 1) return "'minItems' values other than 0 or 1 are not supported";
	if (schema.type === 'object' && schema.additionalProperties !== false)
		return "for 'object' type, 'additionalProperties' must be explicitly set to false";
	return [
		...Object.values(schema.properties ?? {}),
		...Object.values(schema.$defs ?? {}),
		...(schema.anyOf ?? []),
		...(schema.items ? [schema.items] : []),
	]
		.map(schemaFault)
		.find(Boolean);
}
