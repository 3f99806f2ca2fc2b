import { symbolId } from '../../codebase/ids';
import type { FileFacts } from '../../facts/facts';
import { type Block, code, reference } from '../../render/document';
import { codes, detailsIn, lineOf, shortTable } from './detail-tables';

export function routeTable(files: readonly FileFacts[], most = Infinity): Block[] {
	const rows = detailsIn(files, 'routes').map(({ method, path, guards, handler, file, line }) => [
		[method],
		[code(path)],
		codes(guards),
		handler ? [handler.path ? reference(symbolId(handler.path, handler.name)) : code(handler.name)] : [],
		[lineOf(file.path, line)],
	]);
	return shortTable(['Method', 'Path', 'Guards', 'Handler', 'Declared at'], rows, most);
}
