/** `error`: the test never came to a verdict, as when its file cannot be loaded or its set-up fails. */
export type Status = 'passed' | 'failed' | 'skipped' | 'error';

/** One result, in the runner's own words. */
export interface Reported {
	/** Its suites, then its own name. Empty where a whole file, package or build could not be collected. */
	names: string[];
	status: Status;
	message: string;
	/** As the runner spells it: absolute, relative or inside a container. */
	file?: string;
	/** Whatever else says where it is: a class with its package, a Go package, a Cargo target. */
	suite?: string;
}

/** Gives nothing for text that is not in its format, and never throws. */
export type ReportReader = (text: string) => Reported[];

export const looksLikeFile = (name: string): boolean =>
	/^(?:[A-Za-z]:\\|\/|\S+$)/.test(name) && /\.(?:[cm]?[jt]sx?|py|rb|php|t)$/.test(name);

export const isFailure = (status: Status): boolean => status === 'failed' || status === 'error';
