// What the npm package exports. Every later release keeps it working.

import type { Engine as EngineClass } from './engine';
import type { OpenWiki as OpenWikiClass } from './open-wiki';

export { Failure } from '../base/failure';
export { nodeHost } from '../host/node-host.mts';
export type { Host, VaultFiles } from '../host/ports';
export type { ChangesProposal, ChangesReport } from './changes';
export type { Check, CheckOptions, RepairRun } from './check';
export { createEngine, type PrepareRequest } from './engine';
export { readFacts, type SourceFacts } from './facts';
export { FocusFailure, LargeRemoval, ModelFailure, SourceUnknown } from './failures';
export type { WikiRef } from './find-wikis';
export type { Decision, GroupingEditor, GuideUi } from './guide/decision';
export { modelSettingsFor } from './model-settings';
export { nodeWorkspace } from './node.mts';
export type { AskOptions, ImpactReport, Question, SymbolInfo, TaskCandidate } from './open-wiki';
export { readOutline, type SourceOutline } from './outline';
export type { Proposal, Run, RunOptions } from './proposal';
export type { TestProblem, TestResults, TestSession } from './tests';
export type * from './types';

// As aliases, since the bundled types would otherwise offer these classes as values too.
export type Engine = EngineClass;
export type OpenWiki = OpenWikiClass;
