import type { FileFacts } from '../facts';
import type { Linker } from '../link/linker';
import type { CodeDetails } from './details';
import { linkEntities } from './entities/link-entities';
import { LinkedCode } from './linked-code';
import type { DetailsDraft } from './read-details';
import { linkRoutes } from './routes/link-routes';
import { withExercises } from './tests/link-tests';

export interface LinkedSource {
	/** With their symbols, imports and calls. */
	files: FileFacts[];
	/** By path. */
	drafts: ReadonlyMap<string, DetailsDraft>;
	names: Pick<Linker, 'resolve'>;
}

/** Runs once after linking, and sets each file's `details`. */
export async function linkDetails(
	{ files, drafts, names }: LinkedSource,
	pace: () => Promise<void>,
): Promise<void> {
	const code = new LinkedCode(files, names);
	const all = <Key extends keyof DetailsDraft>(key: Key) =>
		new Map([...drafts].flatMap(([path, { [key]: part }]) => (part ? [[path, part] as const] : [])));
	const routes = await linkRoutes(all('routing'), code, pace);
	const entities = await linkEntities(all('entities'), all('schema'), code, pace);
	for (const file of files) {
		const { environment, errors, todos, tests, entryPoint } = drafts.get(file.path) ?? {};
		const details: CodeDetails = {
			routes: routes.get(file.path),
			entities: entities.get(file.path),
			environment,
			errors,
			todos,
			tests: tests && withExercises(tests, file, code.files),
			entryPoint,
		};
		file.details = Object.fromEntries(
			Object.entries(details).filter(([, part]: [string, { length: number } | undefined]) => part?.length),
		);
		await pace();
	}
}
