import * as three from "three";
import { channelsOf, NEUTRAL } from "../colours.js";
import { dimensionOf, type Drawing, LAYER_NAMES } from "../drawing.js";
import type { Colouring, Inspection } from "../protocol.js";
import { elementsWith, sectionOf } from "./geometry.js";
import { Layer } from "./layer.js";
import { Paint, TABLE_WIDTH } from "./shaders.js";
import { BORROWERS, type Name, STYLES } from "./styles.js";

/** How all figures are drawn. */
export interface Look {
  readonly opacity: number;
  readonly explode: number;
  /** What lies beyond the plane, where (x, y, z) · point > w, is cut away. */
  readonly section: three.Vector4 | undefined;
  readonly showsEdges: boolean;
  readonly showsVertices: boolean;
  /** These two mark the non-manifold ones. */
  readonly marksEdges: boolean;
  readonly marksVertices: boolean;
  readonly marksOpen: boolean;
}

/** The scale of one pass. */
export interface Pass {
  /** In CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** The length that a CSS pixel covers. */
  readonly pixel: number;
  readonly pixelRatio: number;
  /** Whether to draw the cells' numbers in place of their colours. */
  readonly isPicking: boolean;
}

const FIRST_OVERLAY = Object.values(STYLES).findIndex((style) => "isOverlay" in style);
const NO_SECTION = new three.Vector4(0, 0, 0, 1);

/** Four values an entry. */
function tableOf(values: Uint8Array | Float32Array): three.DataTexture {
  const rows = Math.floor(values.length / (4 * TABLE_WIDTH)) + 1;
  const isFloat = values instanceof Float32Array;
  const padded = new (isFloat ? Float32Array : Uint8Array)(4 * TABLE_WIDTH * rows);
  padded.set(values);
  const type = isFloat ? three.FloatType : three.UnsignedByteType;
  return Object.assign(new three.DataTexture(padded, TABLE_WIDTH, rows, three.RGBAFormat, type), { needsUpdate: true });
}

/** The scene of one panel. */
export class Figure {
  readonly scene = new three.Scene();
  drawing: Drawing | undefined;
  readonly #shared: Record<string, three.IUniform> = {};
  readonly #layers: Record<Name, Layer>;
  /** Gives the cut through the regions the depth of the section plane, wherever `insides` left its stencil. */
  readonly #cap = new three.Mesh(
    new three.PlaneGeometry(2, 2),
    new three.MeshBasicMaterial({
      colorWrite: false,
      transparent: true,
      depthFunc: three.AlwaysDepth,
      stencilWrite: true,
      stencilRef: 1,
      stencilFunc: three.EqualStencilFunc,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    }),
  );
  #palette = new Uint8Array(0);
  /** Whether the filter has left holes in the shells of regions. */
  #hasHoles = false;
  #cutAt: string | undefined;

  constructor() {
    const names = "palette shifts firstRegion explode pixel pixelRatio viewport section isPicking opacity chosenRegion";
    for (const name of names.split(" ")) this.#shared[name] = { value: null };
    const entries = Object.entries(STYLES).map(([name, style]) => [name, new Layer(style, this.#shared)] as const);
    const { shells, insides } = (this.#layers = Object.fromEntries(entries) as Record<Name, Layer>);
    shells.material.side = three.FrontSide;
    insides.material.setValues({ side: three.BackSide, depthFunc: three.LessDepth, stencilWrite: true });
    insides.material.setValues({ stencilRef: 1, stencilZPass: three.ReplaceStencilOp });
    this.#cap.renderOrder = 1.5;
    this.scene.add(this.#cap, ...entries.map(([, layer]) => layer.object));
  }

  #setTable(name: "palette" | "shifts", values: Uint8Array | Float32Array): void {
    (this.#shared[name].value as three.Texture | null)?.dispose();
    this.#shared[name].value = tableOf(values);
  }

  setDrawing(drawing: Drawing | undefined): void {
    const layers = this.#layers;
    this.drawing = drawing;
    this.#cutAt = undefined;
    for (const name of LAYER_NAMES) layers[name].set(drawing?.layers[name]);

    this.#setTable("shifts", drawing?.shifts ?? new Float32Array(0));
    this.#shared.firstRegion.value = drawing?.firsts[3] ?? 0;
    this.select(undefined);
  }

  /** @param hidden the keys of the legend's entries that are filtered out */
  paint({ by, legend }: Colouring, entries: Int32Array, hidden: ReadonlySet<string>): void {
    const [, , firstFace, firstRegion] = this.drawing?.firsts ?? [];
    const paints = legend.map(({ key, colour }) => [...channelsOf(colour), hidden.has(key) ? Paint.hidden : Paint.own]);
    const sheets = new Set(by === "group" ? this.drawing?.layers.sheets.cells.filter((_, at) => at % 4 === 0) : []);
    const plain = [...channelsOf(NEUTRAL), Paint.plain];
    const palette = (this.#palette = new Uint8Array(4 * entries.length));
    entries.forEach((entry, cell) => {
      const paint = entry < 0 ? plain : paints[entry];
      // A region is in another group than its boundary, and shows when that is taken away.
      const baresRegion = by === "group" && paint[3] === Paint.hidden && cell >= firstFace && cell < firstRegion;
      palette.set(baresRegion && !sheets.has(cell) ? plain : paint, 4 * cell);
    });
    this.#hasHoles = by !== "region" && legend.some(({ key }) => hidden.has(key));
    this.#setTable("palette", palette);
  }

  /** Does something while some cells are hidden. */
  without<Result>(cells: readonly number[], work: () => Result): Result {
    if (cells.length === 0) return work();
    const palette = this.#palette.slice();
    for (const cell of cells) palette[4 * cell + 3] = Paint.hidden;
    this.#setTable("palette", palette);
    const result = work();
    this.#setTable("palette", this.#palette);
    return result;
  }

  select(inspection: Inspection | undefined): void {
    const { chosenFaces, chosenEdges, chosenDots, arrows } = this.#layers;
    for (const layer of [chosenFaces, chosenDots]) layer.set(undefined);
    // No element has the region −2.
    this.#shared.chosenRegion.value = inspection?.dimension === 3 ? inspection.id : -2;
    chosenEdges.set(inspection?.outline);
    arrows.set(inspection?.arrows);
    if (inspection && this.drawing) {
      const { dimension, id } = inspection;
      const { layers, firsts } = this.drawing;
      if (dimension === 0) chosenDots.set(elementsWith([layers.vertices, layers.points], 0, id));
      if (dimension === 2) chosenFaces.set(elementsWith([layers.shells, layers.sheets], 0, firsts[2] + id));
      if (dimension === 3) chosenFaces.set(elementsWith([layers.shells], 1, id));
    }
    for (const [borrower, lender] of BORROWERS) this.#layers[borrower].borrow(this.#layers[lender]);
  }

  dimensionOf(cell: number): number {
    return dimensionOf(cell, this.drawing?.firsts ?? []);
  }

  #cut({ section, explode }: Look): void {
    const key = JSON.stringify(section ? [section, explode] : null);
    if (key === this.#cutAt) return;
    this.#cutAt = key;
    const { drawing } = this;
    const cuts = { shellCuts: "shells", sheetCuts: "sheets", wireCuts: "wires" } as const;
    for (const [name, source] of Object.entries(cuts))
      this.#layers[name as Name].set(
        drawing && section && sectionOf(drawing.layers[source], drawing.shifts, explode, section),
      );
    if (section === undefined) return;
    const normal = new three.Vector3().copy(section);
    this.#cap.quaternion.setFromUnitVectors(new three.Vector3(0, 0, 1), normal);
    this.#cap.position.copy(normal).multiplyScalar(section.w);
  }

  /** @param reach how far from the origin anything is drawn */
  prepare(look: Look, { width, height, pixel, pixelRatio, isPicking }: Pass, reach: number): void {
    const layers = this.#layers;
    const { opacity, explode, section = NO_SECTION, marksOpen, marksEdges, marksVertices, showsEdges } = look;
    const values = {
      opacity,
      explode,
      section,
      pixel,
      pixelRatio,
      isPicking,
      viewport: new three.Vector2(width, height),
    };
    for (const [name, value] of Object.entries(values)) this.#shared[name].value = value;
    this.#cut(look);

    const isClear = opacity < 1;
    const isCapped = look.section !== undefined && !isClear && !this.#hasHoles;
    const shown: Partial<Record<Name, boolean>> = {
      insides: isCapped || isClear || isPicking || this.#hasHoles,
      // A region lights up by itself, with its cut.
      chosenFaces: this.#shared.chosenRegion.value === -2,
      edges: showsEdges,
      creases: showsEdges,
      openEdges: marksOpen,
      buriedOpenEdges: marksOpen,
      nonManifoldEdges: marksEdges,
      nonManifoldVertices: marksVertices,
      buriedEdges: marksEdges,
      buriedVertices: marksVertices,
    };
    Object.entries(layers).forEach(([name, { object, material, style, isEmpty }], order) => {
      const isMarking = style.isOverlay === true || style.ignoresFilter === true;
      object.visible = !isEmpty && (shown[name as Name] ?? true) && !(isPicking && isMarking);
      object.renderOrder = order;
      if (isMarking) return;
      material.depthWrite = style.shape === "faces" ? !isClear || isPicking : style.shape !== "hairlines";
      // What can be seen through faces can be picked through them.
      if (style.shape !== "faces") material.depthTest = !(isClear && isPicking);
      // Clear faces come after the lines, which they veil. Sheets come last, as a region would drown their colour.
      else if (isClear && !isPicking)
        object.renderOrder = FIRST_OVERLAY - 1 / (2 + ["insides", "shells", "sheets"].indexOf(name));
    });
    layers.insides.material.uniforms.isCap.value = isCapped;
    layers.vertices.material.uniforms.showsPlain.value = look.showsVertices;
    this.#cap.visible = isCapped;
    this.#cap.scale.setScalar(reach);
  }
}
