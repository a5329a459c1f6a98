// What passes between a `Pool` and its threads.
import type { CellwiseError } from "../../errors.js";
import { type PackedModel, packModel, unpackModel } from "../../io/native/pack.js";
import type { Progress } from "../../progress.js";
import { Model } from "../../topology/model.js";
import type { MethodName } from "./pool-thread.js";
import type { WriteGate } from "./threads.js";

type Part = { readonly model: PackedModel } | { readonly url: string } | { readonly plain: unknown };
type Link = readonly [holder: number, key: string, part: number];
type Holder = Record<string, unknown>;

/** A value in a form that can be cloned. It is taken apart, since a deep scene is too much for cloning. */
export interface Wire {
  /** The first is the value itself. */
  readonly parts: readonly Part[];
  readonly links: readonly Link[];
}

export interface Call {
  readonly serial: number;
  readonly method: MethodName;
  /** A list. */
  readonly parameters: Wire;
  readonly isWatched: boolean;
  readonly gate: WriteGate;
}

export interface Notice {
  readonly serial: number;
  readonly progress: Progress;
}

export type Answer =
  { readonly value: Wire } | { readonly error: Pick<CellwiseError, "code" | "reason" | "operand" | "place"> };

function isRecord(value: unknown): value is object {
  return (
    typeof value === "object" &&
    value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null)
  );
}

const isPart = (value: unknown): boolean => value instanceof Model || value instanceof URL || isRecord(value);

/** Lists of coordinates are left whole. */
const isBranch = (value: unknown): value is object => isRecord(value) || (Array.isArray(value) && value.some(isPart));

export function toWire(value: unknown): Wire {
  const parts: Part[] = [];
  const links: Link[] = [];
  // The map is its own queue, and gives a value that is held twice, or holds itself, one part.
  const indices = new Map([[value, 0]]);
  for (const [each, holder] of indices) {
    if (each instanceof Model) parts.push({ model: packModel(each) });
    else if (each instanceof URL) parts.push({ url: each.href });
    else if (!isBranch(each)) parts.push({ plain: each });
    else {
      const plain = (Array.isArray(each) ? Array.from(each) : { ...each }) as Holder;
      for (const [key, inner] of Object.entries(plain)) {
        if (!isPart(inner) && !isBranch(inner)) continue;
        if (!indices.has(inner)) indices.set(inner, indices.size);
        links.push([holder, key, indices.get(inner) as number]);
        plain[key] = undefined;
      }
      parts.push({ plain });
    }
  }
  return { parts, links };
}

/** A copy that the caller's later changes cannot reach. Models never change. */
export function snapshotOf({ parts, links }: Wire): Wire {
  return { parts: parts.map((part) => ("plain" in part ? structuredClone(part) : part)), links };
}

export function fromWire({ parts, links }: Wire): unknown {
  const values = parts.map((part) =>
    "model" in part ? unpackModel(part.model) : "url" in part ? new URL(part.url) : part.plain,
  );
  for (const [holder, key, part] of links) (values[holder] as Holder)[key] = values[part];
  return values[0];
}
