import type { Boxes } from "../geometry/box-tree.js";
import { PointPool } from "../geometry/point-pool.js";
import type { Vector } from "../geometry/point-table.js";
import { type Attributes, NO_ATTRIBUTES, readAttributes } from "../topology/attributes.js";
import { withShells } from "../topology/build-shells.js";
import { unitNormal } from "../topology/cell-measures.js";
import { type Cell, type Cells, Edge, Face, Region, type Shell, Vertex } from "../topology/cells.js";
import { type Complex, Keeper, type Part } from "../topology/complex.js";
import type { RegionMass } from "../topology/measures.js";
import type { Prototypes } from "../topology/prototypes.js";
import { FaceUse } from "../topology/uses.js";
import { CellIndex } from "./cell-index.js";
import { Form, type FormHints } from "./form.js";
import { Journal } from "./journal.js";
import type { Source } from "./patch.js";
import type { Plane } from "./plane.js";
import { nameOf } from "./refusal.js";
import { boxAround } from "./rings.js";
import { emptyShellsOf, massWithin } from "./sides.js";

/** What an edge remembers besides its chain. */
export interface Course {
  /** Two points on the line of a straight edge that are simpler than its ends, for constructions to start from. */
  readonly line?: readonly [number, number];
}

/** The cells of one editor. Every change goes through its journal. */
export class Store extends Keeper implements Complex {
  readonly body = undefined;
  /** Equal points have one name. Points are never taken back, so no edit may depend on the order of their names. */
  readonly points = new PointPool(64);
  readonly journal = new Journal((cell) => {
    (this.indexes[cell.dimension] as CellIndex<Cell> | undefined)?.changed.add(cell);
  });
  /** By dimension and number; undefined where a cell is gone. */
  readonly slots: readonly (Cell | undefined)[][] = [[], [], [], []];
  readonly forms: Form[] = [];
  readonly courses: (Course | undefined)[] = [];
  /** The names of the groups that each cell is in, by dimension and number. */
  readonly groups: readonly (readonly string[] | undefined)[][] = [[], [], [], []];
  source: Source | undefined;
  regionCount = 0;
  /** The largest coordinate that a cell has had. */
  extent = 0;
  warnings: readonly string[] = [];
  /** The Euler operators of the edit by geometry that is under way, if one is. */
  trail: string[] | undefined;
  /** A plane in which, at that version, every closed area had a face. It spares drawing the search for holes. */
  withoutHoles: { readonly plane: Plane; readonly version: number } | undefined;
  private readonly indexes: [CellIndex<Vertex>?, CellIndex<Edge>?, CellIndex<Face>?, undefined?] = [];

  /** @param original the body of the model that was opened, whose cells stand for those of the same number here */
  constructor(
    readonly prototypes: Prototypes | undefined,
    private readonly original: unknown,
  ) {
    super();
    this.points.scaffoldPoints();
  }

  get version(): number {
    return this.journal.version;
  }

  get cells(): Cells {
    return this.keep(this, "cells", () => this.listCells());
  }

  /** Lists of their own, so that a caller who sorts or empties them changes no edit. */
  get cellsForCaller(): Cells {
    return this.keep(this, "cellsForCaller", () => this.listCells());
  }

  private listCells(): Cells {
    const [vertices, edges, faces, regions] = this.slots.map((list) => list.filter((cell) => cell !== undefined));
    return withShells({ vertices, edges, faces, regions } as Omit<Cells, "shells">, this);
  }

  has(cell: Cell): boolean {
    return this.slots[cell.dimension][cell.id] === cell;
  }

  isOriginal(cell: Cell): boolean {
    return cell.body !== undefined && cell.body === this.original;
  }

  /** Puts an Euler operator on the trail, with the cells that it made or killed. */
  tell(operator: string, ...cells: Cell[]): void {
    this.trail?.push(`${operator}: ${cells.map(nameOf).join(", ")}`);
  }

  pointAt(position: Readonly<Vector>): number {
    this.points.addFloat(...position);
    return this.points.weldLast();
  }

  /** Each index is made when it is first searched. */
  verticesIn(box: Boxes): Vertex[] {
    const boxOf = (vertex: Vertex): Boxes | undefined =>
      this.has(vertex) ? boxAround(this.points, [vertex.point]) : undefined;
    return (this.indexes[0] ??= new CellIndex(this.cells.vertices, boxOf)).search(box);
  }

  edgesIn(box: Boxes): Edge[] {
    const boxOf = (edge: Edge): Boxes | undefined => (this.has(edge) ? boxAround(this.points, edge.chain) : undefined);
    return (this.indexes[1] ??= new CellIndex(this.cells.edges, boxOf)).search(box);
  }

  facesIn(box: Boxes): Face[] {
    const boxOf = (face: Face): Boxes | undefined => (this.has(face) ? this.forms[face.id].box : undefined);
    return (this.indexes[2] ??= new CellIndex(this.cells.faces, boxOf)).search(box);
  }

  /** Takes in a cell that has the next number. A piece of another cell gets that one's attributes and groups. */
  add<C extends Cell>(cell: C, whole?: C): C {
    this.journal.insert(this.slots[cell.dimension], cell);
    if (cell.dimension === 3) this.journal.set(this as Store, "regionCount", this.regionCount + 1);
    else this.journal.note(cell);
    if (whole) this.inherit(cell, whole);
    return cell;
  }

  addVertex(point: number): Vertex {
    this.reach(point);
    return this.add(new Vertex(this, this.slots[0].length, point));
  }

  reach(point: number): void {
    this.journal.set(this as Store, "extent", Math.max(this.extent, ...this.points.position(point).map(Math.abs)));
  }

  addEdge(start: Vertex | undefined, end: Vertex | undefined, chain: readonly number[], whole?: Edge): Edge {
    const edge = this.add(new Edge(this, this.slots[1].length, start, end, chain), whole);
    if (start) this.journal.insert(start.edges, edge);
    if (end && end !== start) this.journal.insert(end.edges, edge);
    if (whole) this.journal.set(this.courses, edge.id, this.courses[whole.id]);
    return edge;
  }

  /** A face without loops. A piece of another face has the same regions on its sides. */
  addFace(hints: FormHints, whole?: Face): Face {
    const face = this.add(new Face(this, this.slots[2].length), whole);
    this.journal.insert(this.forms, new Form(this.points, face, hints));
    this.place(face.front, whole?.front.region);
    this.place(face.back, whole?.back.region);
    return face;
  }

  addRegion(whole?: Region): Region {
    return this.add(new Region(this, this.slots[3].length), whole);
  }

  /** Drops a cell that nothing of higher dimension uses any more. */
  drop(cell: Cell): void {
    this.journal.set(this.slots[cell.dimension], cell.id, undefined);
    if (cell.dimension === 3) {
      this.journal.set(this as Store, "regionCount", this.regionCount - 1);
      return;
    }
    this.journal.note(cell);
    for (const part of cell.dimension === 2 ? [cell.front, cell.back] : [cell]) this.place(part, undefined);
    if (cell.dimension !== 1) return;
    if (cell.start) this.journal.remove(cell.start.edges, cell);
    if (cell.end && cell.end !== cell.start) this.journal.remove(cell.end.edges, cell);
  }

  /** Gives a cell the groups of another, and those of its attributes that it lacks, or with `prevails` all of them. */
  inherit(heir: Cell, other: Cell, prevails = false): void {
    const [first, second] = prevails ? [other.attributes, heir.attributes] : [heir.attributes, other.attributes];
    const merged = (): Attributes => (first === NO_ATTRIBUTES ? second : readAttributes({ ...second, ...first }));
    this.journal.set(heir, "attributes", second === NO_ATTRIBUTES || first === second ? first : merged());
    this.join(heir, this.groups[other.dimension][other.id]);
  }

  join(cell: Cell, groups: readonly string[] | undefined): void {
    const list = this.groups[cell.dimension];
    if (groups) this.journal.set(list, cell.id, [...new Set([...(list[cell.id] ?? []), ...groups])]);
  }

  /** Says which region a part faces, or that it faces none. */
  place(part: Part, region: Region | undefined): void {
    const old = part instanceof FaceUse ? part.region : part.host;
    if (old === region) return;
    if (old) this.journal.toggle(old.parts, part);
    if (region) this.journal.toggle(region.parts, part);
    if (part instanceof FaceUse) this.journal.set(part, "region", region);
    else this.journal.set(part, "host", region);
  }

  /** Says that a face's boundary has changed. */
  reshape(face: Face, hints: FormHints = { patch: this.forms[face.id].patch }): void {
    this.forms[face.id].retire();
    this.journal.set(this.forms, face.id, new Form(this.points, face, hints));
    this.journal.note(face);
  }

  cornersOf(face: Face): readonly number[] {
    return (this.has(face) ? this.forms[face.id].triangles?.corners : undefined) ?? [];
  }

  normalOf(face: Face): Vector {
    const span = (this.has(face) ? this.forms[face.id].plane?.span : undefined) ?? this.cornersOf(face);
    return span.length === 0 ? [0, 0, 0] : unitNormal(this.points, [span[0], span[1], span[2]], 1);
  }

  massOf(region: Region): RegionMass {
    return massWithin(
      this,
      [...region.parts].filter((part) => part instanceof FaceUse),
    );
  }

  emptyShells(): readonly Shell[] {
    return this.keep(this, "shells", () => emptyShellsOf(this.cells));
  }
}
