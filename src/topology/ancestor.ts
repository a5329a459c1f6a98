import type { Body, CellHandle } from "./body.js";

/**
 * A step on the way from named models to a result, so that their names can be found again on its cells. Only models
 * that have a name or groups are held on to.
 */
export interface Ancestor {
  readonly named?: {
    readonly body: Body;
    readonly name: string | undefined;
    readonly groupHandles: ReadonlyMap<string, readonly CellHandle[]> | undefined;
  };
  /** What has moved all that this step leads back to. */
  readonly matrix?: readonly number[];
  /** That of the operation which it went into, if the caller gave one. */
  readonly tolerance?: number;
  readonly ancestors: readonly Ancestor[];
}
