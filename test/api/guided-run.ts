import { expect } from 'vitest';
import { type Decision, PAUSE } from '../../src/api/guide/decision';
import { proposalOf } from '../../src/api/proposal';
import type { TestVault } from '../harness/vault';

/**
 * A guided run with a user who gives these answers in turn, and then pauses. An answer is an option's id,
 * what a form asks for, or a function that gives one. `'*'` takes every recommendation from there on.
 */
export async function guided(vault: TestVault, source: string, answers: unknown[], options = {}) {
	const waiting = [...answers];
	const decisions: Decision[] = [];
	const faults: string[] = [];
	const next = async (shown, fault?) => {
		if (fault) faults.push(fault);
		const answer = waiting[0] === '*' ? (shown.current ?? shown.recommended) : waiting.shift();
		return typeof answer === 'function' ? answer(shown) : answer;
	};
	const ui = {
		async decide(decision) {
			decisions.push(decision);
			const ids = decision.options.map(({ id }) => id);
			expect(ids.length, decision.question).toBeGreaterThanOrEqual(2);
			expect(ids.length, decision.question).toBeLessThanOrEqual(4);
			expect(ids).toContain(decision.recommended);
			expect(decision.reason).toMatch(/\w.*\.$/);
			const answer = (await next(decision, decision.errorText)) ?? PAUSE;
			expect([...ids, 'back', PAUSE], decision.question).toContain(answer);
			return answer;
		},
		askText: (request) => next(request, request.errorText),
		askReaderOptions: next,
		askLevels: next,
		regroup: next,
		follow: (proposal) => proposal.start({ unattended: true }).finished,
	};
	// Inherited, as the methods of a class are.
	const ending = await proposalOf(await vault.prepare([{ source }], options)).guide(Object.create(ui));
	return { ...ending, decisions, faults, questions: decisions.map(({ question }) => question) };
}
