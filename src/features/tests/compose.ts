import { at, entriesAt } from '../../facts/project/syntax/data';
import { yaml } from '../../facts/project/syntax/formats';

export const COMPOSE_FILE = 'docker-compose.test.yml';

/** `docker compose` and its own options, before the `up` or `run` that starts containers. */
const STARTING =
	/\bdocker[ -]compose(?: +-[\w-]+(?:[ =](?:"[^"$`]*"|'[^']*'|[\w./:@+][\w./:@+-]*))?)*?(?= +(?:up|run)\b)/;

const opening = (project: string) => `docker compose -f ${COMPOSE_FILE} -p ${project}`;

function read(text: string | undefined): unknown {
	try {
		return yaml(text ?? '');
	} catch {
		return undefined;
	}
}

/** In a Compose project of its own, so that taking it down touches none of the user's containers. */
export function composeCommand(file: string | undefined, project: string): string | undefined {
	if (file === undefined) return undefined;
	const services = entriesAt(read(file), 'services').map(([name]) => name);
	const testService =
		services.find((name) => /^(sut|tests?)$/.test(name)) ??
		services.find(
			(name) => /^[\w.-]*(tests?|runner)$/.test(name) && !/db|sql|postgres|redis|mongo/.test(name),
		);
	const ending = testService ? `--exit-code-from ${testService}` : '--abort-on-container-exit';
	return `${opening(project)} up --build --no-log-prefix ${ending}`;
}

/** What takes down the containers that a command starts, if it starts any. */
export function teardownOf(command: string, file: string | undefined, project: string): string | undefined {
	const start = STARTING.exec(command)?.[0];
	if (!start) return undefined;
	// A volume with a name of its own is shared with other projects, and may hold the user's data.
	const isAllOurs =
		start === opening(project) && !entriesAt(read(file), 'volumes').some(([, volume]) => at(volume, 'name'));
	return `${start} down${isAllOurs ? ' --volumes --remove-orphans' : ''}`;
}
