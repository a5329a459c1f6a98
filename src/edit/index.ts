export type { EulerCounts } from "./counts.js";
export { edit } from "./editor.js";
export type { EditOptions, Editor, InsertOptions, PickOptions, SnapOptions } from "./editor.js";
export type { Corner, Cycle } from "./euler.js";
export { extrudeSketch } from "./extrude-sketch.js";
export type { EditOperation, EditStep } from "./history.js";
export type { Picked } from "./nearest.js";
export type { Position } from "./positions.js";
export { sketch } from "./sketch.js";
