import { emptyBox, growBox } from "../../geometry/box-tree.js";
import { addToList } from "../../topology/lists.js";
import { viewOf } from "../bytes.js";
import { TextBuilder } from "../text-builder.js";
import { type Entities, type Entity, tagsByCell } from "./entities.js";
import type { PhysicalGroup } from "./physical-groups.js";
import { SIMPLEX_TYPES } from "./shapes.js";

const [INT, SIZE, DOUBLE] = [0, 1, 2];
type Field = readonly [type: number, values: readonly number[]];

/** Writes records as lines of text or as bytes. */
class Records extends TextBuilder {
  private buffer = new Uint8Array(1 << 16);
  private view = viewOf(this.buffer);
  private size = 0;

  constructor(readonly isBinary: boolean) {
    super();
  }

  record(...fields: Field[]): void {
    if (!this.isBinary)
      this.line(
        fields.reduce((text, [, values]) => (values.length > 0 ? `${text} ${values.join(" ")}` : text), "").slice(1),
      );
    else for (const [type, values] of fields) for (const value of values) this.put(type, value);
  }

  private put(type: number, value: number): void {
    if (this.size + 8 > this.buffer.length) this.flushBytes();
    if (type === INT) this.view.setInt32(this.size, value, true);
    else if (type === SIZE) this.view.setBigUint64(this.size, BigInt(value), true);
    else this.view.setFloat64(this.size, value, true);
    this.size += type === INT ? 4 : 8;
  }

  private flushBytes(): void {
    this.bytes(this.buffer.slice(0, this.size));
    this.size = 0;
  }

  section(name: string, write: () => void): void {
    this.line(`$${name}`);
    write();
    this.flushBytes();
    this.line(`${this.isBinary ? "\n" : ""}$End${name}`);
  }
}

/** An entity as the file has it. */
interface Entry {
  readonly dimension: number;
  readonly tag: number;
  readonly entity: Entity;
  readonly physicals: readonly number[];
  /** The points that it has and no lower entity has. */
  readonly nodes: number[];
  /** The node tags of each element. */
  readonly elements: number[][];
}

export interface MshLayout {
  readonly isVersion2?: boolean;
  readonly isBinary?: boolean;
  /** The entities to write, with all their elements. Default: all entities, and the elements of those in a group. */
  readonly only?: ReadonlySet<Entity>;
}

function entriesOf({ byDimension }: Entities, groups: readonly PhysicalGroup[], only?: ReadonlySet<Entity>): Entry[] {
  const tags = tagsByCell(byDimension);
  const physicals = new Map<Entity, number[]>();
  groups.forEach(({ dimension, cells }, i) => {
    for (const tag of cells.flatMap((cell) => tags.get(cell) ?? []))
      addToList(physicals, byDimension[dimension][tag - 1], i + 1);
  });
  const nodeTags = new Map<number, number>();
  return byDimension.flatMap((entities, dimension) =>
    entities.flatMap((entity, i) => {
      if (only && !only.has(entity)) return [];
      const entry: Entry = {
        dimension,
        tag: i + 1,
        entity,
        physicals: physicals.get(entity) ?? [],
        nodes: [],
        elements: [],
      };
      const corners = Array.from(entity.corners, (point) => {
        if (!nodeTags.has(point)) entry.nodes.push(point);
        return nodeTags.get(point) ?? nodeTags.set(point, nodeTags.size + 1).size;
      });
      for (let at = 0; at < corners.length && (only || physicals.has(entity)); at += dimension + 1)
        entry.elements.push(corners.slice(at, at + dimension + 1));
      return entry;
    }),
  );
}

const total = (entries: readonly Entry[], count: (entry: Entry) => number): number =>
  entries.reduce((sum, each) => sum + count(each), 0);
const positionOf = ({ xyz }: Entities, point: number): number[] => [...xyz.subarray(3 * point, 3 * point + 3)];

function boxOf(model: Entities, { corners, boundary }: Entity): Float64Array {
  const box = emptyBox();
  for (let at = 0; at < 3 * corners.length; at++) {
    const axis = at % 3;
    const value = model.xyz[3 * corners[(at - axis) / 3] + axis];
    box[axis] = Math.min(box[axis], value);
    box[axis + 3] = Math.max(box[axis + 3], value);
  }
  if (corners.length === 0)
    for (const tag of boundary[0]) growBox(box, 0, boxOf(model, model.byDimension[2][Math.abs(tag) - 1]), 0);
  return box;
}

function writeVersion4(out: Records, model: Entities, entries: readonly Entry[]): void {
  const list = (values: readonly number[]): Field[] => [
    [SIZE, [values.length]],
    [INT, values],
  ];
  out.section("Entities", () => {
    out.record([SIZE, [0, 1, 2, 3].map((each) => total(entries, ({ dimension }) => Number(dimension === each)))]);
    for (const { dimension, tag, entity, physicals } of entries) {
      const box = [...boxOf(model, entity)].slice(dimension === 0 ? 3 : 0);
      out.record(
        [INT, [tag]],
        [DOUBLE, box],
        ...list(physicals),
        ...(dimension === 0 ? [] : list(entity.boundary.flat())),
      );
    }
  });
  const blocks = (name: string, key: "nodes" | "elements", write: (entry: Entry, first: number) => void): void => {
    out.section(name, () => {
      const [filled, count] = [
        entries.filter((entry) => entry[key].length > 0),
        total(entries, (entry) => entry[key].length),
      ];
      out.record([SIZE, [filled.length, count, Math.min(count, 1), count]]);
      let first = 1;
      for (const entry of filled) {
        const { dimension, tag } = entry;
        out.record(
          [INT, [dimension, tag, key === "nodes" ? 0 : SIMPLEX_TYPES[dimension]]],
          [SIZE, [entry[key].length]],
        );
        write(entry, first);
        first += entry[key].length;
      }
    });
  };
  blocks("Nodes", "nodes", ({ nodes }, first) => {
    for (const i of nodes.keys()) out.record([SIZE, [first + i]]);
    for (const point of nodes) out.record([DOUBLE, positionOf(model, point)]);
  });
  blocks("Elements", "elements", ({ elements }, first) => {
    for (const [i, corners] of elements.entries()) out.record([SIZE, [first + i, ...corners]]);
  });
}

/** An element has one physical tag here, so it is repeated for each of its groups. */
function writeVersion2(out: Records, model: Entities, entries: readonly Entry[]): void {
  out.section("Nodes", () => {
    const nodes = entries.flatMap((entry) => entry.nodes);
    out.line(String(nodes.length));
    for (const [i, point] of nodes.entries()) out.record([INT, [i + 1]], [DOUBLE, positionOf(model, point)]);
  });
  out.section("Elements", () => {
    out.line(String(total(entries, ({ elements, physicals }) => elements.length * physicals.length)));
    let number = 0;
    for (const { dimension, tag, physicals, elements } of entries.filter((entry) => entry.elements.length > 0)) {
      const type = SIMPLEX_TYPES[dimension];
      if (out.isBinary) out.record([INT, [type, elements.length * physicals.length, 2]]);
      for (const physical of physicals)
        for (const corners of elements)
          out.record([INT, [++number, ...(out.isBinary ? [] : [type, 2]), physical, tag, ...corners]]);
    }
  });
}

/** The entities with the model's own simplices as their elements. Volumes have a boundary, and no elements. */
export function writeMsh(
  model: Entities,
  groups: readonly PhysicalGroup[],
  { isVersion2, isBinary = false, only }: MshLayout,
): Uint8Array {
  const out = new Records(isBinary);
  out.section("MeshFormat", () => {
    out.line(`${isVersion2 ? "2.2" : "4.1"} ${Number(isBinary)} 8`);
    if (isBinary) out.record([INT, [1]]);
  });
  if (groups.length > 0) {
    const lines = groups.map(({ dimension, name }, i) => `${dimension} ${i + 1} "${name}"`);
    out.line(`$PhysicalNames\n${lines.length}\n${lines.join("\n")}\n$EndPhysicalNames`);
  }
  (isVersion2 ? writeVersion2 : writeVersion4)(out, model, entriesOf(model, groups, only));
  return out.build();
}
