import { FINDING_KINDS } from '../api/options';
import type { Finding, FindingKind } from '../api/types';
import { byKind, findingText } from '../api/wording/check';

/** More would make the dialog slow. Those beyond follow their kind's box. */
const MAX_SHOWN = 200;
const MAX_UNFOLDED = 12;

/** Findings by kind, each with a box. The result gives those that are ticked. */
export function drawFindings(screen: HTMLElement, findings: Finding[], folder: string): () => Finding[] {
	const list = screen.createDiv('codebase-wiki-findings');
	const pickers = [...byKind(findings)].map(([kind, own]) =>
		drawKind(list, kind, own, { folder, isOpen: findings.length <= MAX_UNFOLDED }),
	);
	return () => pickers.flatMap((picked) => picked());
}

function drawKind(
	list: HTMLElement,
	kind: FindingKind,
	own: Finding[],
	shown: { folder: string; isOpen: boolean },
) {
	const open = own.filter(({ repair }) => repair !== 'none');
	const group = list.createEl('fieldset', 'codebase-wiki-picks');
	const heading = group.createEl('legend').createEl('label', 'codebase-wiki-pick');
	const all = heading.createEl('input', { type: 'checkbox' });
	heading.createEl('strong', { text: `${FINDING_KINDS[kind].title} (${own.length.toLocaleString('en')})` });
	all.checked = open.some(({ isOptional }) => !isOptional);
	all.disabled = open.length === 0;

	const details = group.createEl('details');
	details.open = shown.isOpen;
	details.createEl('summary', { cls: 'codebase-wiki-hint', text: FINDING_KINDS[kind].repair });
	const boxes = new Map<Finding, HTMLInputElement>();
	for (const finding of own.slice(0, MAX_SHOWN)) {
		const hasBox = kind !== 'library' && finding.repair !== 'none';
		const row = details.createEl(hasBox ? 'label' : 'div', 'codebase-wiki-pick');
		if (hasBox)
			boxes.set(
				finding,
				Object.assign(row.createEl('input', { type: 'checkbox' }), { checked: all.checked }),
			);
		const words = row.createSpan();
		const { note } = finding;
		words.createDiv({
			text: note.startsWith(`${shown.folder}/`) ? note.slice(shown.folder.length + 1) : note,
		});
		words.createDiv({ cls: 'codebase-wiki-hint', text: findingText(finding) });
	}
	if (own.length > MAX_SHOWN)
		details.createDiv({
			cls: 'codebase-wiki-hint',
			text: `And ${(own.length - MAX_SHOWN).toLocaleString('en')} more.`,
		});

	all.addEventListener('change', () => boxes.forEach((box) => (box.checked = all.checked)));
	details.addEventListener('change', () => {
		const ticked = [...boxes.values()].filter((box) => box.checked).length;
		all.checked = ticked > 0;
		all.indeterminate = ticked > 0 && ticked < boxes.size;
	});
	return () => open.filter((finding) => (boxes.get(finding) ?? all).checked);
}
