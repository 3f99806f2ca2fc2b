import type * as z from 'zod/mini';
import { Failure } from '../../base/failure';
import type { Host } from '../../host/ports';
import { MAX_ARCHIVE_BYTES, MEGABYTE } from '../limits';
import { serverTrouble } from '../network/failures';
import { blockPrivateNetworks } from '../network/guard';
import { basicLogin, isSameServer, tokenAdvice, tokenHostOf } from '../network/tokens';
import { readUpTo, transfer, withRequests } from '../network/transfer';
import type { OpenOptions } from '../source-kind';

const REFUSED = [401, 403];
const MISSING = [404, 410];

/** Requests to one registry. Its token goes to its own host alone, and only once it is wanted. */
export class RegistryClient {
	readonly server: string;
	private readonly host: Host;

	constructor(
		/** Without a last slash. */
		readonly address: string,
		private readonly login: (token: string) => string,
		host: Host,
		private readonly options: OpenOptions,
	) {
		this.server = new URL(address).host;
		this.host = blockPrivateNetworks(host, address);
	}

	/** Null where the registry has no such thing. */
	async read<Shape>(url: string, accept: string, shape: z.ZodMiniType<Shape>): Promise<Shape | null> {
		const bytes = await this.get(url, accept, `The answer of ${this.server}`);
		try {
			return bytes && shape.parse(JSON.parse(new TextDecoder().decode(bytes)));
		} catch (cause) {
			throw this.notARegistry(cause);
		}
	}

	async download(url: string, label: string): Promise<Uint8Array> {
		let shown = '';
		this.options.onStep?.('Downloading');
		const bytes = await this.get(url, '*/*', label, (count) => {
			const step = `Downloading (${(count / MEGABYTE).toFixed(1)} MB)`;
			if (step !== shown) this.options.onStep?.((shown = step));
		});
		if (bytes) return bytes;
		throw new Failure(`${this.server} lists ${label} but does not have its archive; choose another version.`);
	}

	/** An archive's address may be relative to the answer that named it. */
	resolve(archive: string, answer: string): string {
		if (!URL.canParse(archive, answer)) throw this.notARegistry();
		return new URL(archive, answer).href;
	}

	missing(name: string): Failure {
		return new Failure(
			`${this.server} has no package named ${name}; check its spelling, or add an access token if it is private.`,
		);
	}

	missingVersion(name: string, version: string, latest: string | undefined): Failure {
		const advice = latest ? `choose another, such as the latest, ${latest.slice(0, 40)}` : 'choose another';
		return new Failure(`${name} has no version ${version}; ${advice}.`);
	}

	private notARegistry(cause?: unknown): Failure {
		return new Failure(
			`${this.server} does not answer as a package registry; check the registry's address.`,
			{
				cause,
			},
		);
	}

	private get(url: string, accept: string, label: string, onBytes?: (count: number) => void) {
		return withRequests(this.options.signal, async (signal) => {
			let answer = await transfer(this.host, url, { headers: { accept }, signal });
			// A registry may deny that a private package exists.
			const authorization = [...REFUSED, ...MISSING].includes(answer.response.status) && this.loginFor(url);
			if (authorization)
				answer = await transfer(this.host, url, { headers: { accept, authorization }, signal });
			const { status } = answer.response;
			if (MISSING.includes(status)) return null;
			if (REFUSED.includes(status)) throw this.refusal(url, Boolean(authorization));
			if (status !== 200) throw serverTrouble(status, url) ?? this.notARegistry();
			const { bytes, isWhole } = await readUpTo(answer, MAX_ARCHIVE_BYTES, onBytes);
			if (isWhole) return bytes;
			throw new Failure(
				`${label} is larger than ${MAX_ARCHIVE_BYTES / MEGABYTE} MB; give the package's repository instead.`,
			);
		});
	}

	private loginFor(url: string): string | undefined {
		const token =
			isSameServer(this.address, url) && this.options.tokenFor?.(tokenHostOf(this.address))?.trim();
		if (!token) return undefined;
		return token.includes(':') ? basicLogin(token) : this.login(token);
	}

	private refusal(url: string, hadLogin: boolean): Failure {
		if (!isSameServer(this.address, url))
			return new Failure(`${new URL(url).host} refused the download; try again later.`);
		const server = tokenHostOf(this.address);
		return new Failure(
			hadLogin
				? `${server} refused the login; check that the token is valid and may read that package.`
				: `${server} wants a login; ${tokenAdvice(this.address, this.options.tokenPlace)}.`,
		);
	}
}
