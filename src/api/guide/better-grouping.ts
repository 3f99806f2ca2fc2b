import * as z from 'zod/mini';
import { longHash } from '../../base/hash';
import { parseJson } from '../../base/json';
import { Batches } from '../../model/batches';
import { ModelClient } from '../../model/client';
import { ModelFailure } from '../../model/failure';
import type { Model, ModelRequest } from '../../model/model';
import { Throttle } from '../../model/throttle';
import { tokensIn } from '../../model/usage';
import { GROUPING_PROMPT, groupingListings, groupingReply } from '../../pages/prompt/grouping';
import { priced, type Estimate } from '../../plan/estimate';
import { proposedOutline } from '../../plan/proposed-outline';
import { tokenBudgetOf } from '../../plan/token-budget';
import { oneLine } from '../../render/escape';
import { batchStore, replyStore } from '../../vault/prose-store';
import type { PreparedWiki } from '../../run/prepare';
import type { GuideSession } from './session';

const MAX_REASON_LENGTH = 500;

/** The one request for a better grouping, before it is agreed to. */
export interface GroupingOffer {
	model: Model;
	request: ModelRequest;
	estimate: Estimate;
}

/** Undefined with no model, or where even the modules' names do not fit its window. */
export function groupingOffer({ planner, project }: PreparedWiki): GroupingOffer | undefined {
	if (!planner) return undefined;
	// Someone is waiting for this reply, so it is never sent in economy mode.
	const { main } = planner.models;
	const model = { ...main, settings: { ...main.settings, batch: false } };
	const schema = { ...z.toJSONSchema(groupingReply) };
	delete schema.$schema;
	const shared = tokensIn(GROUPING_PROMPT.length + JSON.stringify(schema).length);
	const tokenBudget = tokenBudgetOf(model, shared);
	for (const text of groupingListings(project.wiki)) {
		const listed = tokensIn(text.length);
		if (listed > Math.min(tokenBudget.material, tokenBudget.output * 2)) continue;
		const reply = { low: 100 + Math.round(listed / 20), high: 100 + listed / 2 };
		return {
			model,
			request: {
				key: longHash(GROUPING_PROMPT + text),
				prefix: GROUPING_PROMPT,
				turns: [{ role: 'user', text }],
				schema,
				maxOutputTokens: tokenBudget.output,
				minOutputTokens: Math.min(tokenBudget.output, reply.low * 4),
			},
			estimate: priced(
				{ input: shared + listed, cached: 0, reply, maxOutput: tokenBudget.output },
				planner.models.rates,
				model.price,
			),
		};
	}
	return undefined;
}

/** Sends the request, and keeps the checked proposal for the next decision. */
export async function askForGrouping(
	{ model, request }: GroupingOffer,
	session: GuideSession,
): Promise<void> {
	const { state, ui } = session;
	const { budget, spending } = await session.openBudget();
	const { workspace, wiki } = session.wiki.project;
	const { clock } = workspace.host;
	const signal = ui.signal ?? new AbortController().signal;
	const client = new ModelClient({
		replies: replyStore(state),
		batches: await Batches.open(batchStore(state), clock, signal),
		budget,
		throttle: new Throttle(clock),
		signal,
		admit: (send) => send(),
		onUsage: (usage, counted) => {
			spending.add(usage, counted);
			session.noteWork(spending.usage);
		},
		saveUsage: () => spending.save(),
		onWait: () => () => {},
	});
	ui.onStep?.('Asking the model for a better grouping');
	const reply = groupingReply.safeParse(parseJson(await client.ask(request, model))).data;
	const outline = reply ? proposedOutline(reply, wiki.modules) : [];
	const reason = oneLine(reply?.reason ?? '').slice(0, MAX_REASON_LENGTH);
	if (outline.length > 0) await session.note({ proposal: { outline, reason, isOpen: true } });
	await client.forget(request);
	if (outline.length === 0)
		throw new ModelFailure('bad-reply', 'The reply named no file of this project, so nothing changed.');
}
