import type { Usage } from '../model/model';

export const PHASES = ['facts', 'prose', 'concepts', 'index'] as const;
export type Phase = (typeof PHASES)[number];

export interface Progress {
	/** Several are joined by commas. */
	project: string;
	/** `pausing`: nothing new starts, and replies already paid for are still arriving. */
	state: 'running' | 'pausing' | 'paused' | 'ended';
	/** The phases of this run, in order. */
	phases: Phase[];
	phase: Phase;
	/** Of the whole run, from 0 to 1. */
	fraction: number;
	/** Pages of the current phase. */
	done: number;
	total: number;
	/** The vault path of the first wiki's overview, once it can be read. It is written before the other notes. */
	overview: string | null;
	/** The titles of the pages being written. */
	writing: string[];
	/** Of the whole run, with what it spent before it was resumed. */
	usage: Usage;
	/** Null until there is something to judge by. */
	secondsLeft: number | null;
	/** When finished work was last saved, in milliseconds since the epoch. */
	checkpointAt: number | null;
	/** Why the run paused by itself, such as a refused key. */
	notice: string | null;
	/** Resuming goes on only under a higher cap. */
	isAtCap: boolean;
	/** What requests are waiting for, such as a busy service or a batch. */
	waiting: string | null;
}
