// Every error that a user can act on is a `Failure`. A front can do more than show these three.

export { FocusFailure } from '../codebase/focus-failure';
export { ModelFailure } from '../model/failure';
export { SourceUnknown } from '../run/local-sources';
