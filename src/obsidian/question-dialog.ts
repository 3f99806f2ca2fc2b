import type { App } from 'obsidian';
import { Dialog } from './dialog';
import { drawTextQuestion, type TextQuestion } from './text-question';

type Question = Pick<TextQuestion, 'label' | 'hint' | 'errorText' | 'mayBeEmpty'> & { answer?: string };

/** Asks for one line of text, and closes. */
export class QuestionDialog extends Dialog {
	private onCancel?: () => void;

	override onClose(): void {
		this.onCancel?.();
	}

	static ask(
		app: App,
		title: string,
		question: Question,
		onAnswer: (answer: string, askAgain: (errorText: string) => void) => void,
		onCancel?: () => void,
	): void {
		const dialog = new QuestionDialog(app);
		dialog.onCancel = onCancel;
		dialog.open();
		const submit = ([answer = '']: string[]) => {
			dialog.onCancel = undefined;
			dialog.close();
			onAnswer(answer, (errorText) =>
				QuestionDialog.ask(app, title, { ...question, answer, errorText }, onAnswer),
			);
		};
		drawTextQuestion(
			dialog.newScreen(title),
			{ ...question, answers: [question.answer ?? ''], onAnswer: submit },
			dialog.cancel,
		);
	}
}
