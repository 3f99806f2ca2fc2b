import { rmSync } from 'node:fs';
import { join } from 'pathe';
import { expect } from 'vitest';
import { writeFiles } from './sources';
import { filesIn } from './vault';

const RECORDED = join(import.meta.dirname, '../recorded');

type Files = Record<string, string>;

/** Collects a vault's notes and a model's prompts, stage by stage, to compare with `test/recorded/<name>/`. */
export class Recording {
	private readonly files: Files = {};
	private notes: Files = {};
	private shared: Files = {};
	private stages = 0;

	constructor(private readonly name: string) {}

	/** Keeps only what differs from the stage before, and takes the requests out of their list. */
	add(stage: string, notes: Files, requests = []) {
		const folder = `${++this.stages}-${stage}`;
		const removed = Object.keys(this.notes).filter((path) => !(path in notes));
		if (removed.length > 0) this.files[`${folder}/removed.txt`] = `${removed.join('\n')}\n`;
		for (const [path, text] of Object.entries(notes))
			if (text !== this.notes[path]) this.files[`${folder}/notes/${path}`] = text;
		this.notes = notes;

		for (const { prefix, schema, turns, pages, isRepair } of requests.splice(0)) {
			const shared = { 'system.txt': prefix, 'schema.json': JSON.stringify(schema ?? null, null, 2) };
			for (const [name, text] of Object.entries(shared))
				if (text !== this.shared[name]) this.addPrompt(folder, `_${name}`, text);
			this.shared = shared;
			const name = `${pages[0].replace(/[^\w.]+/g, '-')}${isRepair ? '.repair' : ''}.txt`;
			this.addPrompt(folder, name, turns.map(({ role, text }) => `===== ${role} =====\n${text}`).join('\n'));
		}
	}

	/** With RECORD set it writes the files, and still fails if they changed, so that somebody reads the diff. */
	compare() {
		const folder = join(RECORDED, this.name);
		const recorded = filesIn(folder);
		if (process.env.RECORD) {
			rmSync(folder, { recursive: true, force: true });
			writeFiles(folder, this.files);
		}
		const advice = 'If this is intended, run "npm run record" and read the diff';
		expect(Object.keys(this.files).sort(), advice).toEqual(Object.keys(recorded).sort());
		for (const [path, text] of Object.entries(this.files))
			expect.soft(text, `${path}. ${advice}`).toBe(recorded[path]);
	}

	private addPrompt(folder: string, name: string, text: string) {
		let path = `${folder}/prompts/${name}`;
		for (let copy = 2; path in this.files; copy++) path = `${folder}/prompts/${copy}-${name}`;
		this.files[path] = `${text}\n`;
	}
}
