import { expect, test } from 'vitest';
import { SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const FILES = {
	'mill/errors.py':
		'class MillError(Exception):\n    pass\n\nclass Jammed(MillError):\n    pass\n\nclass Empty(MillError):\n    pass\n',
	'mill/mill.py': `from .errors import Empty, Jammed

GAP = 3

def weigh(sack):
    if not sack:
        raise Empty("no grain")
    return int(sack)

def sift(flour, timeout=30, pause_ms=2000, mesh=None):
    return flour[: mesh or 12]

def crush(grain, gap=GAP):
    if grain > 9:
        raise Jammed("too much")
    return grain

def grind(sack, rollers):
    rollers.polish()
    return crush(weigh(sack))

def polish():
    return 0

def bake(sack):
    return sift(grind(sack, None)) + weigh(sack)
`,
};
const at = (name: string) => `[[mill/mill.py#${name}]]`;

const TRUE = [
	`${at('grind')} calls ${at('weigh')} and ${at('crush')}.`,
	`${at('bake')} calls ${at('crush')} on the way.`,
	`${at('grind')} calls ${at('polish')} on what it is given.`,
	`${at('grind')} raises \`Empty\` for no grain.`,
	`${at('crush')} raises \`MillError\` when overfull.`,
	`${at('weigh')} raises \`ValueError\` for a word.`,
	'`timeout` defaults to 30.',
	'`pause_ms` defaults to 2 seconds.',
	'`mesh` defaults to 12.',
	'`gap` defaults to `3`.',
	`${at('crush')} is only called by ${at('grind')}.`,
	`${at('weigh')} is used only in [[mill/mill.py]].`,
	'The README says that `timeout` defaults to 99.',
	`Whoever is given ${at('sift')} calls ${at('weigh')} too.`,
];
const FALSE = [
	[
		`${at('sift')} calls ${at('weigh')} first.`,
		'neither sift nor anything that it calls has a call of weigh',
	],
	[`It is simple, and ${at('weigh')} then calls ${at('crush')}.`, 'has a call of crush'],
	[`${at('crush')} raises \`Empty\` for no grain.`, 'raises Empty; it raises Jammed'],
	['`timeout` defaults to 60 seconds.', 'the code gives timeout the default 30'],
	['`gap` defaults to `5`.', 'the code gives gap the default 3'],
	[`${at('weigh')} is only used by ${at('grind')}.`, 'weigh is also called by mill/mill.py#bake'],
	[`Only ${at('bake')} calls ${at('weigh')}.`, 'weigh is also called by mill/mill.py#grind'],
];

async function written(parts, mend = (page) => page) {
	const { model, requests } = await standIn({
		edit: (page, { isRepair }) =>
			page.id !== 'mill/mill.py' ? page : (isRepair ? mend : (own) => own)({ ...page, ...parts }),
	});
	const vault = new TestVault();
	const report = await vault.generate(makeFolder(FILES, 'mill'), { model });
	return {
		report,
		vault,
		note: vault.readNamed('mill.py').replace(/<!--[^]*/, ''),
		repairs: requests.filter(({ isRepair }) => isRepair),
	};
}

const bullets = (id: string, sentences: string[]) => ({
	id,
	text: sentences.map((sentence) => `- ${sentence}`).join('\n'),
});

test('what the code bears out, or does not rule out, stands', async () => {
	const { repairs, note } = await written({
		outsideNames: ['ValueError'],
		parts: [bullets('gotchas', TRUE), bullets('mismatches', ['`timeout` defaults to 99 in the guide.'])],
	});
	expect(repairs.map(({ turns }) => turns.at(-1).text)).toEqual([]);
	expect(note).toMatch(/## Where the documents and the code disagree\n\n- `timeout` defaults to 99/);
});

test('a false claim goes back with its reason and its code, and is dropped if it stays', async () => {
	const described = [{ id: 'mill/mill.py#weigh', text: 'Raises `Jammed` when heavy.' }];
	const { repairs, note, vault } = await written({
		parts: [bullets('gotchas', [TRUE[6], ...FALSE.map(([claim]) => claim)])],
		described,
	});
	expect(repairs).toHaveLength(1);
	const [first, , faults] = repairs[0].turns.map(({ text }) => text);
	for (const [, reason] of [...FALSE, [0, 'raises Jammed; it raises Empty']])
		expect(faults).toContain(reason);
	expect(first).toContain('def sift(');
	expect(first).not.toContain('def bake(');
	expect(note).toContain('## Gotchas\n\n- `timeout` defaults to 30.\n\n#');
	expect(note).not.toContain('when heavy');
	expect(vault.readNamed('verification')).toContain('a false claim, since');
});

test('a repair gives only the part that it mends', async () => {
	const parts = [{ id: 'how', text: 'It grinds slowly.' }, bullets('gotchas', [FALSE[3][0]])];
	const { note, report } = await written({ parts }, (page) => ({
		...page,
		summary: '',
		parts: [bullets('gotchas', [TRUE[6]])],
	}));
	expect(note).toMatch(/The file mill py [^]*It grinds slowly\.[^]*defaults to 30/);
	expect(report.references).toMatchObject({ corrected: 1, dropped: 0 });
});

test('a fact that an earlier note has told goes back, and keeps its one home', async () => {
	const fact =
		'Stock is reserved before the gateway charges the card, so a declined payment only releases the reservation.';
	const again =
		'Because stock is reserved before the card is charged, a declined payment releases only a reservation.';
	const pointer = 'A declined card is cheap, as [[module:src/billing]] explains.';
	const texts = {
		'module:src/billing': fact,
		'src/billing/checkout.ts': `${again} ${pointer}`,
		'page:key-decisions': again,
		'page:overview': fact,
	};
	const { model, requests } = await standIn({
		edit(page) {
			if (texts[page.id]) page.parts.at(-1).text = texts[page.id];
		},
	});
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model });
	const repairs = requests.filter(({ isRepair }) => isRepair);
	expect(repairs.flatMap(({ pages }) => pages)).toEqual(['src/billing/checkout.ts', 'page:key-decisions']);
	expect(repairs[0].turns.at(-1).text).toContain('already told in module:src/billing');
	const homes = Object.entries(vault.notes()).flatMap(([path, text]) =>
		/^Stock is reserved|^(> )?Because stock/m.test(text) ? path : [],
	);
	expect(homes.sort()).toEqual(['Wiki/shop/_shop_overview.md', 'Wiki/shop/modules/billing/billing.md']);
	expect(vault.readNamed('checkout.ts')).toContain('A declined card is cheap');
});

test('any field may be left empty', async () => {
	const { model, requests } = await standIn({
		edit: (page) =>
			page.id === 'page:quality'
				? page
				: {
						...page,
						title: '',
						traits: [],
						described: [],
						diagrams: [],
						parts: [],
						summary: /^(page|module|topic|concept):/.test(page.id) ? page.summary : '',
					},
	});
	const report = await new TestVault().generate(makeFolder(SHOP), { model });
	expect(report).toMatchObject({ outcome: 'done', awaitingProse: 0, failed: [] });
	expect(requests.filter(({ isRepair }) => isRepair)).toEqual([]);
});
