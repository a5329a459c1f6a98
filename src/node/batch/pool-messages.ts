// What passes between a `Pool` and its threads.
import type { CellwiseError } from "../../errors.js";
import { type PackedModel, packModel, unpackModel } from "../../io/native/pack.js";
import type { Progress } from "../../progress.js";
import { Model } from "../../topology/model.js";
import type { MethodName } from "./pool-thread.js";
import type { WriteGate } from "./threads.js";

/** An argument or a result, in a form that can be cloned. */
export type Wire =
  | { readonly model: PackedModel }
  | { readonly url: string }
  | { readonly list: readonly Wire[] }
  | { readonly plain: unknown };

export interface Call {
  readonly serial: number;
  readonly method: MethodName;
  readonly parameters: readonly Wire[];
  readonly isWatched: boolean;
  readonly gate: WriteGate;
}

export interface Notice {
  readonly serial: number;
  readonly progress: Progress;
}

export type Answer =
  { readonly value: Wire } | { readonly error: Pick<CellwiseError, "code" | "reason" | "operand" | "place"> };

export function toWire(value: unknown): Wire {
  if (value instanceof Model) return { model: packModel(value) };
  if (value instanceof URL) return { url: value.href };
  return Array.isArray(value) ? { list: Array.from(value, toWire) } : { plain: value };
}

export function fromWire(wire: Wire): unknown {
  if ("model" in wire) return unpackModel(wire.model);
  if ("url" in wire) return new URL(wire.url);
  return "list" in wire ? wire.list.map(fromWire) : wire.plain;
}
