import { join } from 'pathe';
import * as z from 'zod/mini';
import { longHash } from '../../base/hash';
import { parseJson } from '../../base/json';
import type { Host } from '../../host/ports';
import { MAX_MINUTES } from './time-limit';

const commandSchema = z.object({
	command: z.string(),
	minutes: z.number().check(z.gt(0), z.lte(MAX_MINUTES)),
});

/** What the user agrees to run, and for how long at most. */
export interface TestCommand {
	command: string;
	minutes: number;
}

/** A vault is synced and shared, so a command in it could be anyone's. This device keeps its own. */
const recordOf = (host: Host, root: string) => join(host.folders.data, 'test-commands', longHash(root));

export async function savedCommand(host: Host, root: string): Promise<TestCommand | undefined> {
	const bytes = await host.disk.read(recordOf(host, root)).catch(() => null);
	return bytes ? commandSchema.safeParse(parseJson(new TextDecoder().decode(bytes))).data : undefined;
}

/** False where this device cannot keep them. */
export function saveCommand(host: Host, root: string, testCommand: TestCommand): Promise<boolean> {
	return host.disk.write(recordOf(host, root), JSON.stringify(testCommand)).then(
		() => true,
		() => false,
	);
}
