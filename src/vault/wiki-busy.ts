import { Failure } from '../base/failure';

/** Another run is in the way, so the same step may work a little later. */
export class WikiBusy extends Failure {}
