import type { Name, Term } from '../code/term';

/** Senders and handlers meet only within one of these. */
type EventKind = 'event' | 'queue' | 'topic' | 'task' | 'type';

/** One end of an event, as its file tells it. */
export interface EventEnd {
	line: number;
	kind: EventKind;
	/** A name, or a list of them. */
	name?: Term;
	/** In place of a name: the class of the event, the signal, or the task itself. */
	symbol?: Name;
	/** What is called: the emitter or the queue. */
	on?: Term;
	/** The kind of job, within a queue. */
	job?: Term;
	/** The function that is given to handle it. Without one, that is the code at `line`. */
	handler?: Name;
}

export interface EventDrafts {
	sent: EventEnd[];
	handled: EventEnd[];
}
