// The engine's own types that the API takes and gives.

export type { Branch } from '../codebase/modules/outline';
export type { Answer, SearchResult } from '../features/ask/answer';
export type { ExplainTarget } from '../features/ask/explain-targets';
export type { CheckReport } from '../features/check/check';
export type { Publication, PublishStep } from '../features/publish/publication';
export type { Tracker } from '../features/tasks/csv';
export type { WorkItem } from '../features/tasks/work-items';
export type { DetectedCommand } from '../features/tests/runners';
export type { TestCommand } from '../features/tests/saved-command';
export type { Cap } from '../model/budget';
export type { Effort } from '../model/effort';
export type { ModelInfo, ModelSettings, Price, Usage } from '../model/model';
export type { ServiceId } from '../model/services';
export type { Edit } from '../plan/edit-grouping';
export type { Estimate } from '../plan/estimate';
export type { Quoted } from '../render/caption';
export type { LinkStyle } from '../render/link-style';
export type { LevelRow } from '../run/level-rows';
export type { Progress } from '../run/progress';
export type { RegroupSummary, WikiProposal } from '../run/proposal';
export type { RefreshScope } from '../run/refresh-scope';
export type { Report, RunReport } from '../run/report';
export type { CurrentSettings, PrepareOptions, SourceTarget, Target, WikiTarget } from '../run/request';
export type { SectionToReview } from '../run/review';
export type { WikiStatus } from '../run/status';
export type { UndoReport } from '../run/undo';
export type { SourceAccess } from '../source/source-kind';
export type { Mermaid } from '../vault/diagrams';
export type { ReviewChoice } from '../vault/review';
export type { Workspace } from '../vault/workspace';
export type { Changes, Choices, Level, ReaderOptions, Size } from '../wiki/choices';
export type { Finding, FindingKind } from '../wiki/finding';
export type { FailedSource } from '../run/failed-source';
export type { Removal } from '../run/large-removal';

export type { Target as CodeTarget } from '../codebase/targets';
export type { CodeContext, Related } from '../features/browse/context';
export type { Definition } from '../features/browse/definitions';
export type { SourceText } from '../features/browse/source-text';
export type { TourStop } from '../features/browse/tour';
export type { ChangesRequest, SourceComparison } from '../features/changes/compare';

export type { MapFormat } from '../features/agent/agent-map';
export type { WikiOutline } from '../features/agent/outline';
export type { NoteToRead } from '../features/agent/read-note';
export type { AgentTask, NextTask, Submission } from '../features/agent/tasks';
