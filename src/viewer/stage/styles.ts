import { HIGHLIGHT } from "../colours.js";
import type { Style } from "./layer.js";

export const NON_MANIFOLD_COLOUR = 0xc916a0;
export const OPEN_COLOUR = 0xf0431c;
const SELECTION_COLOUR = 0x1238e0;

/** In the order of drawing. */
export const STYLES = {
  shells: { shape: "faces", width: 1, isTinted: true },
  /** The shells from within. Where a section opens a region, they stand in for the cut. */
  insides: { shape: "faces", isTinted: true },
  sheets: { shape: "faces", isTinted: true },
  creases: { shape: "hairlines", alpha: 0.3, fading: 12, isTinted: true },
  edges: { shape: "bands", width: 1.3, isTinted: true },
  shellCuts: { shape: "bands", width: 1.6 },
  sheetCuts: { shape: "bands", width: 2, isTinted: true },
  wires: { shape: "bands", width: 2.2, isTinted: true },
  openEdges: { shape: "bands", width: 2.8, ink: OPEN_COLOUR },
  nonManifoldEdges: { shape: "bands", width: 3, ink: NON_MANIFOLD_COLOUR },
  vertices: { shape: "dots", width: 8, fading: 16, isTinted: true },
  wireCuts: { shape: "dots", width: 9, isTinted: true },
  points: { shape: "dots", width: 12, isTinted: true },
  nonManifoldVertices: { shape: "dots", width: 11, fading: 16, ink: NON_MANIFOLD_COLOUR },
  buriedOpenEdges: { shape: "bands", width: 1.6, alpha: 0.3, ink: OPEN_COLOUR, isOverlay: true },
  buriedEdges: { shape: "bands", width: 1.6, alpha: 0.3, ink: NON_MANIFOLD_COLOUR, isOverlay: true },
  buriedVertices: { shape: "dots", width: 8, alpha: 0.35, fading: 16, ink: NON_MANIFOLD_COLOUR, isOverlay: true },
  buriedChosenFaces: { shape: "faces", alpha: 0.13, ink: HIGHLIGHT, isOverlay: true, ignoresFilter: true },
  chosenFaces: { shape: "faces", alpha: 0.75, ink: HIGHLIGHT, ignoresFilter: true },
  buriedChosenEdges: {
    shape: "bands",
    width: 2,
    alpha: 0.4,
    ink: SELECTION_COLOUR,
    isOverlay: true,
    ignoresFilter: true,
  },
  chosenEdges: { shape: "bands", width: 3.2, ink: SELECTION_COLOUR, ignoresFilter: true },
  buriedArrows: {
    shape: "arrows",
    width: 12,
    alpha: 0.4,
    fading: 36,
    ink: SELECTION_COLOUR,
    isOverlay: true,
    ignoresFilter: true,
  },
  arrows: { shape: "arrows", width: 12, fading: 36, ink: SELECTION_COLOUR, ignoresFilter: true },
  chosenDots: { shape: "dots", width: 16, ink: SELECTION_COLOUR, isOverlay: true, ignoresFilter: true },
} satisfies Record<string, Style>;

export type Name = keyof typeof STYLES;

/** The layers that draw the geometry of another. */
export const BORROWERS: readonly (readonly [Name, Name])[] = [
  ["insides", "shells"],
  ["buriedOpenEdges", "openEdges"],
  ["buriedEdges", "nonManifoldEdges"],
  ["buriedVertices", "nonManifoldVertices"],
  ["buriedChosenFaces", "chosenFaces"],
  ["buriedChosenEdges", "chosenEdges"],
  ["buriedArrows", "arrows"],
];
