import { messageOf } from '../../base/failure';
import type { FromWorker, ToWorker } from '../parsing/messages';
import { Parsers } from './parsers';
import { readBatch } from './read-batch';

// The entry of the worker's own bundle: see scripts/parser-assets.mjs.
declare const self: {
	onmessage: (event: { data: ToWorker }) => void;
	postMessage(message: FromWorker): void;
};

const awaited = new Map<string, (bytes: Uint8Array) => void>();

const parsers = new Parsers(
	(name) =>
		new Promise((resolve) => {
			awaited.set(name, resolve);
			self.postMessage({ type: 'need', name });
		}),
);

self.onmessage = ({ data }) => {
	if (data.type === 'binary') return awaited.get(data.name)?.(data.bytes);
	readBatch(data, parsers).then(
		(result) => self.postMessage({ type: 'result', ...result }),
		(error) => self.postMessage({ type: 'crash', message: messageOf(error) }),
	);
};
