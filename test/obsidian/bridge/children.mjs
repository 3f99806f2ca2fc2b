import { spawn } from 'node:child_process';

/** Node's side of `child_process.spawn` for one page. A child's input closes with the page, as in a crash. */
export function serveChildren(send) {
	const children = new Map();
	return {
		spawn(id, file, args, options) {
			const child = spawn(file, args, { ...options, env: { PATH: process.env.PATH, ...options.env } });
			children.set(id, child);
			for (const output of [child.stdout, child.stderr])
				output.on('data', (bytes) => send({ id, event: 'data', value: { bytes } }));
			child.on('exit', (code) => send({ id, event: 'data', value: { code } }));
			child.on('error', ({ message, code }) => send({ id, event: 'error', value: { message, code } }));
			child.on('close', () => send({ id, event: 'close' }));
		},
		closeInput: (id) => children.get(id)?.stdin.destroy(),
		closeAll: () => children.forEach((child) => child.stdin.destroy()),
	};
}
