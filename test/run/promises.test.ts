import { spawnSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { basename, dirname } from 'pathe';
import { expect, test } from 'vitest';
import { diskVault } from '../../src/host/disk-vault';
import { Run } from '../../src/run/run';
import { undoLastRun } from '../../src/run/undo';
import { FORMATTERS, formatVault } from '../harness/formatters';
import { seededRandom } from '../harness/random';
import { filesIn, standIn, TestVault } from '../harness/vault';
import { ChangingSource } from './changing-source';
import { TRAILER, User } from './user';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0);
const SEEDS = Array.from({ length: Number(process.env.FUZZ ?? 8) }, (_, index) => FIRST_SEED + index);
const AGREE = { confirmRemoval: async () => true };
/** Without its state a wiki has no earlier prose, and a locked note cannot follow a move. */
const LEFT_OUT = ['loseState', 'lock'];
const COPY = 'Saved';

/** A source and its wiki, to which anything may happen. */
class World {
	readonly source: ChangingSource;
	readonly vault = new TestVault();
	readonly user: User;
	/** The requests whose reply arrived. */
	readonly paid: string[] = [];
	private readonly commits: (() => void)[] = [];
	private runs = 0;

	constructor(
		private readonly random: ReturnType<typeof seededRandom>,
		readonly server,
	) {
		this.source = new ChangingSource(random);
		this.user = new User(this.vault, random);
	}

	/** By its source, so that both have to be found. With `crashAt`, the disk does nothing from that change on. */
	async refresh(withModel: boolean, crashAt = Infinity) {
		const { vault, server } = this;
		const { workspace } = vault;
		const [healthy, asked] = [workspace.vault, server.requests.length];
		const { disk } = workspace.host;
		let writes = 0;
		const failing =
			(name) =>
			(...values) => {
				if (++writes < crashAt) return disk[name](...values);
				run.abort();
				return Promise.reject(new Error('The power has gone'));
			};
		const faulty = { ...disk, write: failing('write'), rename: failing('rename'), remove: failing('remove') };
		workspace.vault = diskVault(faulty, vault.root);
		const options = { model: withModel ? server.model : undefined, concurrency: 1 };
		const run = new Run(await vault.prepare([{ source: this.source.folder }], options, AGREE));
		await run.start().catch((error) => {
			if (writes < crashAt) throw error;
		});
		workspace.vault = healthy;
		const arrived = server.requests.slice(asked, writes < crashAt ? undefined : -1);
		this.paid.push(...arrived.map(({ pages, turns, prefix }) => JSON.stringify([pages, turns, prefix])));
		this.commits.push(this.source.commit());
		this.runs++;
	}

	async happen(): Promise<string> {
		const { vault, source, user, random } = this;
		const ours = () =>
			Object.entries(vault.notes()).filter(
				([path, text]) => path.includes('/modules/') && TRAILER.test(text) && !path.includes(COPY),
			);
		const moveIfThere = (from: string, to: string) =>
			vault.has(from) && !vault.has(to) && vault.move(from, to);
		const events = {
			switchBranch: () => random.pick(this.commits)(),
			switchAndBack: async () => {
				await this.refresh(true);
				const [back, had] = [source.commit(), JSON.stringify(vault.notes())];
				random.pick(this.commits)();
				source.change();
				await this.refresh(true);
				back();
				const before = this.paid.length;
				await this.refresh(true);
				// A topic that the other branch brought in stays, and is new for this one.
				const pages = this.paid.slice(before).flatMap((request) => JSON.parse(request)[0]);
				expect(pages.filter((id) => !id.startsWith('topic:') || had.includes(id))).toEqual([]);
			},
			moveSource: async () => {
				// It is known again by its files, of which a few changes would leave too few.
				await this.refresh(false);
				renameSync(source.folder, (source.folder += '2'));
				await this.refresh(false);
			},
			moveWiki: () => {
				const to = random.pick(['Wiki/till', 'Wiki/Shops/till', 'Projects/register']);
				if (!vault.has(to)) vault.move(user.wiki, (user.wiki = to));
			},
			renameShared: () => {
				moveIfThere('Wiki/_concepts', 'Wiki/Ideas');
				moveIfThere('Wiki/_index.md', 'Wiki/Home.md');
				moveIfThere(`${user.wiki}/map.canvas`, `${user.wiki}/Picture.canvas`);
			},
			deleteSettings: () => rmSync(vault.path(`${user.wiki}/_settings.md`), { force: true }),
			copyNote: () => {
				const [path, text] = random.pick(ours());
				const word = `word${user.words.length}x`;
				user.words.push(word);
				vault.write(`${dirname(path)}/${COPY} ${word} ${basename(path)}`, `${text}\n${word}\n`);
				return this.refresh(false);
			},
			emptyNote: () => {
				const [path, text] = random.pick(ours());
				if (!/word\d+x/.test(text)) vault.write(path, '');
			},
			format: () => formatVault(vault, random.pick(Object.keys(FORMATTERS))),
			crash: () => this.refresh(true, 2 + random.below(60)),
			undo: async () => {
				// To undo the first run is to delete the wiki.
				const planned = await undoLastRun(vault.workspace, user.wiki, { dryRun: true }).catch(
					() => undefined,
				);
				if (planned && !planned.removesWiki) await undoLastRun(vault.workspace, user.wiki);
			},
			merge: () => this.mergeBranchesOfVault(),
		};
		const kind = random.below(6);
		if (kind < 2) return user.act(LEFT_OUT);
		if (kind < 3) return source.change();
		const name = random.pick(Object.keys(events));
		await events[name]();
		return name;
	}

	private async mergeBranchesOfVault() {
		const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
		const git = (...words: string[]) => spawnSync('git', [...identity, ...words], { cwd: this.vault.root });
		const commit = () => [git('add', '-A'), git('commit', '-m', 'Notes')];
		await this.refresh(false);
		git('init', '-b', 'main');
		commit();
		const [branch, base] = [`branch-${this.runs}`, this.source.commit()];
		git('checkout', '-b', branch);
		this.source.change();
		await this.refresh(true);
		commit();
		git('checkout', 'main');
		base();
		this.source.change();
		await this.refresh(true);
		this.user.act([...LEFT_OUT, 'renameFolder']);
		commit();
		git('merge', branch);
		commit();
	}
}

test.each(SEEDS)(
	'whatever happens, no word is lost, no note doubled, no reply paid twice, and nothing stale is complete (seed %i)',
	async (seed) => {
		const random = seededRandom(500 + seed);
		const world = new World(random, await standIn({ summaryChanged: seed % 4 === 0 }));
		const { vault, user, source, paid } = world;
		await world.refresh(true);
		const story: string[] = [];
		for (let round = 0; round < 4; round++) {
			for (let step = 0; step < 4; step++) story.push(await world.happen());
			const withModel = random.below(3) > 0;
			story.push(withModel ? 'refresh with a model' : 'refresh');
			await world.refresh(withModel);
			const told = story.join('\n');

			const notes = Object.entries(vault.notes());
			const seen = notes.map(([, text]) => text.replace(new RegExp(TRAILER, 'g'), '')).join('\n');
			expect(
				user.words.filter((word) => !seen.includes(word)),
				told,
			).toEqual([]);

			const ours = notes.flatMap(([path, text]) => {
				const id = /<!-- codebase-wiki \{"v":\d+,"id":("[^"]+")/.exec(text)?.[1];
				return id && !path.includes(COPY) ? { id: JSON.parse(id), path, text } : [];
			});
			const doubled = ours.filter((note) => ours.some((other) => other !== note && other.id === note.id));
			expect(
				doubled.map(({ path }) => path),
				told,
			).toEqual([]);

			const repeated = paid.filter((request, index) => paid.indexOf(request) < index);
			expect(
				repeated.map((request) => request.slice(0, 100)),
				told,
			).toEqual([]);

			// A file's note is complete only if the model has read the file's function as it is now.
			const code = filesIn(source.folder);
			const read = world.server.requests.map(({ turns }) => turns[0].text).join('\n');
			const stale = ours.filter(({ id, text }) => {
				if (!/^status: complete/m.test(text) || !/^type: file/m.test(text)) return false;
				const [name, sum] =
					/function (work\d+)[^]*?(\+ \d+;)/.exec(code[decodeURIComponent(id)] ?? '')?.slice(1) ?? [];
				return !name || !new RegExp(`function ${name}\\(.*\\n.*\\${sum}`).test(read);
			});
			expect(
				stale.map(({ path }) => path),
				told,
			).toEqual([]);
		}
	},
);
