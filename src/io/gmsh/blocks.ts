import type { Shape } from "./shapes.js";

/** Elements of one type, entity and set of physical groups. */
export interface Block {
  readonly shape: Shape;
  readonly nodesPerElement: number;
  readonly entity: number;
  readonly physicals: readonly number[];
  /** Of all its elements in one list, as vertices of `nodes`. */
  readonly corners: number[];
}

/** MSH 2 lists the elements of an entity once for each of its physical groups. */
export function withRepeatsMerged(blocks: Iterable<Block>): Block[] {
  const merged = new Map<string, Block>();
  for (const block of blocks) {
    const { shape, entity, corners, physicals } = block;
    const key = `${shape.name} ${entity} ${corners.length} ${corners.slice(0, shape.corners).join()}`;
    const first = merged.get(key);
    if (first?.corners.every((corner, at) => corner === corners[at]))
      merged.set(key, { ...first, physicals: [...first.physicals, ...physicals] });
    else merged.set(first ? `${key} ${merged.size}` : key, block);
  }
  return [...merged.values()];
}
