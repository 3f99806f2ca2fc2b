import { MASK, maskSecrets } from '../../source/secrets';
import { normalizeOutput } from './reports/read-reports';

const SECRET_NAME = /(key|token|secret|passw(or)?d|credentials?)$/i;
const MIN_SECRET_LENGTH = 8;
/** Past this the middle is left out, since a diff's end and the place of the failure come last. */
const MAX_LINES = 200;
const MAX_LINE_LENGTH = 240;
/** Frames of the runtime and of libraries, and the runners' own ornaments. */
const NOISE =
	/\bnode:[a-z_/]+:\d|node_modules\/.*:\d+:\d+|^(at )?(async )?(new )?Promise\b|\benviron\(\{|^[\s^~⎯_=|{}-]*$|^Node\.js v\d|^throw /;
const SYSTEM_PATH =
	/(?<![\w.:/-])(?:\/(?:usr|opt|tmp|var|private|home|Users|root|nix|rustc|Library)|[A-Z]:(?=[\\/]))(?:[\\/][^\s\\/'"():]+)*[\\/]([^\s\\/'"():]+)/g;

/** Makes what a test printed fit to show, keep and send. */
export class Scrubber {
	private readonly secrets: string[];
	private readonly roots: string[];

	constructor(
		root: string,
		private readonly home: string,
		environment: Record<string, string | undefined>,
		keys: string[],
	) {
		this.roots = [`file://${encodeURI(root)}`, `file://${root}`, root, root.replaceAll('/', '\\')];
		const named = Object.entries(environment).flatMap(([name, value = '']) =>
			SECRET_NAME.test(name) ? value : [],
		);
		this.secrets = [...keys, ...named].filter((secret) => secret.length >= MIN_SECRET_LENGTH);
	}

	masked(text: string): string {
		return maskSecrets(
			this.secrets.reduce((rest, secret) => rest.replaceAll(secret, MASK), normalizeOutput(text)),
		);
	}

	/** No note holds a path of this device. */
	name(text: string): string {
		let own = this.masked(text);
		for (const root of this.roots)
			own = own.replaceAll(`${root}/`, '').replaceAll(`${root}\\`, '').replaceAll(root, '.');
		own = own.replaceAll('file://', '');
		if (this.home.length > 1) own = own.replaceAll(`${this.home}/`, '~/');
		return own.replace(SYSTEM_PATH, '…/$1');
	}

	/** The lines that say something, as many as are worth keeping. */
	message(text: string): string {
		const lines = this.name(
			text.length > 50_000 ? `${text.slice(0, 25_000)}\n…\n${text.slice(-25_000)}` : text,
		)
			.split('\n')
			.map((line) => line.trim())
			.filter((line) => !NOISE.test(line))
			.map((line) => (line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line));
		const extra = lines.length - MAX_LINES;
		if (extra > 1) lines.splice(MAX_LINES / 2, extra, `… ${extra} lines are left out here …`);
		return lines.join('\n');
	}
}
