import type { Changes, Choices } from '../../wiki/choices';
import type { PrepareOptions, RunReport } from '../events';
import type { Prepared } from '../prepare';
import type { LevelRow } from '../level-rows';
import type { TreeEditor } from './tree-editor';

/** Answers that every decision takes, besides its options. */
export const BACK = 'back';
export const PAUSE = 'pause';

export interface Option {
	id: string;
	/** One line. */
	label: string;
	/** It agrees to the estimate that is shown. */
	spends?: boolean;
}

export interface Sample {
	title: string;
	markdown: string;
}

/** One question of a guided run, with all that is needed to answer it. */
export interface Decision {
	project: string;
	question: string;
	/** Such as "Step 2 of 8". */
	place: string;
	facts?: [label: string, text: string][];
	/** Why the question is asked again. */
	fault?: string;
	/** Such as what a yes would send. */
	remarks?: string[];
	/** Lines that are indented to show a tree. */
	tree?: string[];
	/** Shown on request. */
	lists?: [label: string, lines: string[]][];
	samples?: Sample[];
	/** Two to four. */
	options: Option[];
	/** It never needs more input. */
	recommended: string;
	reason: string;
	/** The option that holds now, where one does. */
	current?: string;
	canGoBack: boolean;
	/** The run has been working alone, so the user may be elsewhere. */
	followsWork: boolean;
}

export interface TextRequest {
	title: string;
	label: string;
	hint: string;
	answer: string;
	fault?: string;
}

export type Wishes = Pick<Choices, 'focus' | 'language' | 'instructions' | 'lookUps' | 'excalidraw'>;

export const wishesIn = ({ focus, language, instructions, lookUps, excalidraw }: Wishes): Wishes => ({
	focus,
	language,
	instructions,
	lookUps,
	excalidraw,
});

/** Shows a guided run and answers it. An undefined answer changes nothing. */
export interface Front extends Pick<PrepareOptions, 'signal' | 'onStep'> {
	/** Gives an option's id, `BACK` or `PAUSE`. */
	decide(decision: Decision): Promise<string>;
	askText(request: TextRequest): Promise<string | undefined>;
	askWishes(wishes: Wishes, fault?: string): Promise<Wishes | undefined>;
	askLevels(rows: LevelRow[]): Promise<Changes['levels']>;
	/** Until the user is done with the tree. */
	regroup(editor: TreeEditor): Promise<void>;
	/** Carries out a run that the user has agreed to. */
	follow(prepared: Prepared): Promise<RunReport>;
}
