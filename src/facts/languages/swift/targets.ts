import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

export const TARGET = 'target';

/** Notes for the locator each target that a Package.swift puts in a folder of its own choosing. */
export function readTargets(root: SyntaxNode, out: Outliner): void {
	for (const call of root.descendants('call_expression')) {
		if (!/\.(target|testTarget|executableTarget|macro)$/.test(call.firstPart?.text ?? '')) continue;
		const given = call.find('call_suffix')?.find('value_arguments')?.parts ?? [];
		const [name, folder] = ['name', 'path'].map(
			(label) =>
				given
					.find((one) => one.get('name')?.text === label)
					?.get('value')
					?.find('line_str_text')?.text,
		);
		if (name && folder) out.import(call, { specifier: name, names: [folder], form: TARGET, isHidden: true });
	}
}
