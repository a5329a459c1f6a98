import type { Body, CellHandle } from "./body.js";

/**
 * A step on the way from named models to a result, so that their names can be found again on its cells. Only models
 * that have a name or groups are held on to, and a few that show what was cut away from those.
 */
export interface Ancestor {
  /** Without a name or groups, it is held on to for its extent. */
  readonly named?: {
    readonly body: Body;
    readonly name: string | undefined;
    readonly groupHandles: ReadonlyMap<string, readonly CellHandle[]> | undefined;
  };
  /** What has moved all that this step leads back to. */
  readonly matrix?: readonly number[];
  /** That of the operation which it went into, if the caller gave one. */
  readonly tolerance?: number;
  /** Whether that operation may have removed a part of it. */
  readonly isCut?: boolean;
  /** How many models without a name are held on to from here back, on the way that has most. */
  readonly unnamed?: number;
  readonly ancestors: readonly Ancestor[];
}
