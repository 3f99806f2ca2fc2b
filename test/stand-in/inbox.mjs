import { createHash } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL = 200;

/** Writes `<hash>.request.md`, and waits for `<hash>.reply.json` beside it to hold whole JSON. */
export async function askInbox(folder, { prefix, turns, schema }, signal) {
	const text = [
		`===== SYSTEM =====\n\n${prefix}`,
		...turns.map(({ role, text: said }) => `===== ${role.toUpperCase()} =====\n\n${said}`),
		`===== THE REPLY IS JSON UNDER THIS SCHEMA =====\n\n${JSON.stringify(schema)}\n`,
	].join('\n\n');
	const name = createHash('sha256').update(text).digest('hex').slice(0, 12);
	await mkdir(folder, { recursive: true });
	await writeFile(join(folder, `${name}.request.md`), text);
	for (;;) {
		try {
			return JSON.stringify(JSON.parse(await readFile(join(folder, `${name}.reply.json`), 'utf8')));
		} catch {
			await sleep(POLL, undefined, { signal });
		}
	}
}
