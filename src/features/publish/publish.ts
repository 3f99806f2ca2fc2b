import { unique } from '../../base/collections';
import { codeOf, Failure } from '../../base/failure';
import { counted } from '../../base/plural';
import { nameOf } from '../../base/vault-path';
import { pacer } from '../../host/pacer';
import type { PrepareOptions } from '../../run/request';
import type { OpenOptions } from '../../source/source-kind';
import { wikiFolders } from '../../vault/library/find-wikis';
import { refuseIfLocked, WikiLock } from '../../vault/lock';
import { userText, parseNote } from '../../vault/note-text';
import { linkStyleIn } from '../../vault/relink';
import type { Workspace } from '../../vault/workspace';
import { authorOf, branchFor, commitOn, tipOf, unseenIn } from './branch';
import { type Change, changesSince, treeWith } from './changes';
import { ourFiles, type OurFiles } from './our-files';
import { fileCounts, type Publication, type PublishStep } from './publication';
import { asRefusal, send } from './send';
import { type Base, contact, knownBase, upstreamOf } from './upstream';
import { VaultRepository } from './vault-repository';

export interface PublishRequest {
	/** Their folders, as vault paths. */
	wikis: string[];
	upTo: PublishStep;
	/** Writes nothing, and asks no server. */
	isDryRun?: boolean;
}

/** Fails only where no commit could be made. What is refused after that is the publication's `refusal`. */
export async function publish(
	workspace: Workspace,
	request: PublishRequest,
	options: PrepareOptions = {},
): Promise<Publication> {
	const { host, vault } = workspace;
	const repository = await VaultRepository.around(vault.root, host, pacer(host.clock, options.signal));
	const wikis = unique(request.wikis).sort();
	const locks = request.isDryRun ? [] : wikis.map((wiki) => new WikiLock(workspace, wiki));
	try {
		for (const wiki of wikis) await refuseIfLocked(workspace, wiki);
		for (const lock of locks) await lock.hold();
		return await new Publishing(workspace, { ...request, wikis }, repository, {
			...workspace.access,
			...options,
		}).run();
	} catch (error) {
		throw codeOf(error) === 'NotFoundError' ? repository.unreadable(error) : error;
	} finally {
		for (const lock of locks) await lock.release();
	}
}

function cancelled({ isPushed, pullRequest }: Publication): Failure {
	const state = pullRequest
		? 'The pull request is open, and was not merged'
		: isPushed
			? 'The branch was pushed, and no pull request was opened'
			: 'The commit was made, and the push may not have arrived';
	return new Failure(`Publishing was cancelled. ${state}; publish again to go on.`);
}

class Publishing {
	private readonly now: Date;
	private readonly branch: string;
	private readonly title: string;

	constructor(
		private readonly workspace: Workspace,
		private readonly request: PublishRequest,
		private readonly repository: VaultRepository,
		private readonly options: OpenOptions,
	) {
		const { wikis } = request;
		this.now = new Date(workspace.host.clock.now());
		this.branch = branchFor(wikis, this.now);
		this.title =
			wikis.length > 1 ? `Publish ${wikis.length} wikis` : `Publish the wiki of ${nameOf(wikis[0] ?? '')}`;
	}

	async run(): Promise<Publication> {
		const { repository, options, request, title } = this;
		options.onStep?.('Reading the wiki');
		const files = await this.read();
		const upstream = await upstreamOf(repository);
		const known = await knownBase(repository, upstream);
		const pushes = request.upTo !== 'commit';

		// The remote is asked first, for the newest base. If it refuses, the commit is still made.
		const asksRemote = pushes && !request.isDryRun;
		if (asksRemote) options.onStep?.('Asking the remote');
		const reached = asksRemote
			? await contact(upstream, known.commit, repository, options).catch(asRefusal)
			: undefined;
		const trunk = reached instanceof Failure ? undefined : reached?.trunk;
		const base = trunk ? { name: `${upstream?.name}/${trunk.branch}`, commit: trunk.commit } : known;
		const { publication, conflict } = await this.commit(files, base);
		publication.remote = pushes ? (upstream?.address?.url ?? null) : null;
		if (pushes && request.isDryRun && !upstream)
			publication.warnings.push('This repository has no remote, so the commit can only stay on this device.');
		publication.warnings.push(...(await this.warnings(files)));

		const { commit } = publication;
		if (!reached) publication.warnings.push(...(conflict ? [conflict.message] : []));
		else if (reached instanceof Failure) publication.refusal = reached.message;
		else if (conflict) publication.refusal = conflict.message;
		else if (commit) {
			const sending = send({ ...request, title, commit, publication }, reached, repository, options);
			const stopped = await sending.catch((error: unknown) =>
				options.signal?.aborted ? cancelled(publication) : asRefusal(error),
			);
			publication.refusal = stopped?.message ?? null;
		}
		return publication;
	}

	private async read(): Promise<OurFiles> {
		const { workspace, repository, request } = this;
		const files = await ourFiles(workspace, request.wikis, repository.copy, repository.pace);
		const hidden = request.wikis.find(
			(wiki) => ![...files.texts.keys()].some((path) => path.startsWith(`${wiki}/`)),
		);
		if (hidden === undefined) return files;
		throw new Failure(
			files.ignored.some((path) => path.startsWith(`${hidden}/`))
				? `Git ignores ${hidden}; take it out of .gitignore, and publish again.`
				: `${hidden} holds no generated note; refresh it, and publish again.`,
		);
	}

	private async commit(files: OurFiles, { name, commit: base }: Base) {
		const { repository, branch, now } = this;
		const tip = await tipOf(branch, base, repository);
		const changes = await changesSince(base, files, repository);
		const author = await authorOf(repository);
		const paths = (fits: (change: Change) => unknown) =>
			changes
				.filter(fits)
				.map(({ path }) => path)
				.sort();
		const publication: Publication = {
			repository: repository.copy.top,
			branch,
			base: name,
			remote: null,
			author: `${author.name} <${author.email}>`,
			files: {
				added: paths(({ before }) => !before),
				changed: paths(({ before, after }) => before && after),
				removed: paths(({ after }) => !after),
			},
			commit: null,
			isPushed: false,
			pullRequest: null,
			isMerged: false,
			refusal: null,
			warnings: [],
		};
		const [first, ...more] = base ? await unseenIn(base, changes, repository) : [];
		const others = more.length > 0 ? ` and ${counted(more.length, 'other file')}` : '';
		const conflict =
			first === undefined
				? undefined
				: new Failure(
						`${first}${others} changed on ${name}, and this would undo that; pull, and publish again.`,
					);
		const tree = changes.length > 0 && (await treeWith(base?.tree, changes, repository));
		if (this.request.isDryRun) return { publication, conflict };

		if (tree) {
			this.options.onStep?.('Committing');
			const message = `${this.title}\n\n${fileCounts(publication.files)}.`;
			publication.commit = await commitOn({ tip, base, tree, message, author, now }, repository);
			repository.setRef(`refs/heads/${branch}`, publication.commit);
		}
		await repository.save();
		return { publication, conflict };
	}

	private async warnings({ texts, ignored }: OurFiles): Promise<string[]> {
		const edited = [...texts].filter(
			([path, text]) => path.endsWith('.md') && userText(parseNote(text, path)) !== '',
		);
		const { vault, folder } = this.workspace;
		const others = (await wikiFolders(vault, folder)).filter((wiki) => !this.request.wikis.includes(wiki));
		return [
			edited.length > 0 &&
				`Your own words in ${counted(edited.length, 'generated note')} go too, such as in ${edited[0]?.[0]}.`,
			others.length > 0 && `The index and the concept pages also mention ${others.map(nameOf).join(', ')}.`,
			ignored.length > 0 &&
				`${counted(ignored.length, 'file')} left out by .gitignore, such as ${ignored[0]}.`,
			(await linkStyleIn(vault, folder)) === 'wikilinks' &&
				'GitHub does not follow wikilinks; to read the wiki there, refresh it with relative links.',
		].filter((warning) => warning !== false);
	}
}
