// Every error that a user can act on is a `Failure`. A front can do more than show these.

export { FocusFailure } from '../codebase/focus-failure';
export { ModelFailure } from '../model/failure';
export { LargeRemoval } from '../run/large-removal';
export { SourceUnknown } from '../run/local-sources';
