/** An answer other than 200, which each protocol words in its own way. */
export class Refusal extends Error {
	constructor({ status, type, code, message = `The stand-in was told to answer ${status}.`, headers = {} }) {
		super(message);
		Object.assign(this, { status, type, code, headers });
	}
}

export function refuse(status, message, code) {
	throw new Refusal({ status, message, code });
}

export function sendJson(response, body, status = 200, headers = {}) {
	response.writeHead(status, { 'content-type': 'application/json', ...headers });
	response.end(JSON.stringify(body));
}

export function beginStream(response) {
	response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-cache' });
}

/** Cuts the connection once what was written has left. */
export function drop(response) {
	response.write('\n', () => response.destroy());
}

export const piecesOf = (text) => text.match(/[^]{1,400}/gu) ?? [];

export const textOf = (content) =>
	typeof content === 'string' ? content : (content ?? []).map(({ text }) => text).join('');
