import type { ParsedFile } from '../code/parsed-file';
import type { EventDrafts, EventEnd } from './event-draft';
import { type EventLibrary, EventReader } from './event-reader';
import { brokers } from './libraries/brokers';
import { bull } from './libraries/bull';
import { emitters } from './libraries/emitters';
import { signals } from './libraries/signals';
import { pythonTasks, rubyJobs } from './libraries/tasks';
import { typedEvents } from './libraries/typed-events';

const LIBRARIES: EventLibrary[] = [emitters, bull, brokers, pythonTasks, rubyJobs, typedEvents, signals];

/** Runs in the worker. What finds no other end is dropped after linking. */
export function readEvents(file: ParsedFile): EventDrafts | undefined {
	const reader = new EventReader(file);
	for (const library of LIBRARIES)
		if (library.languages.includes(file.language) && library.hint.test(file.text)) library.read(reader);
	const isNamed = ({ name, symbol, on }: EventEnd) => (name ?? symbol ?? on) !== undefined;
	const [sent, handled] = [reader.drafts.sent.filter(isNamed), reader.drafts.handled.filter(isNamed)];
	return sent.length + handled.length > 0 ? { sent, handled } : undefined;
}
