import { type Action, addButtons, addFacts } from './dialog';

/** Resolves to whether the repository is to be used. Once the dialog is cancelled, it never does. */
export function askAboutRepository(
	screen: HTMLElement,
	{ website, repository }: { website: string; repository: string },
	cancel: Action,
): Promise<boolean> {
	const addFact = addFacts(screen);
	addFact('Website', website);
	addFact('Repository', repository);
	screen.createEl('p', {
		cls: 'codebase-wiki-hint',
		text: 'Its code gives a full wiki. The website alone gives a few notes on what can be seen from outside.',
	});
	return new Promise((resolve) => {
		addButtons(screen, [
			{ text: 'Use the repository', primary: true, onClick: () => resolve(true) },
			{ text: 'Describe the website', onClick: () => resolve(false) },
			cancel,
		]);
	});
}
