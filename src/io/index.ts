export type { Occt } from "./cad/import.js";
export type { WrittenModel } from "./format.js";
export { formatOfPath, modelFormats, type FormatInfo, type ModelFormat } from "./formats.js";
export { packModel, unpackModel, type PackedModel } from "./native/pack.js";
export { readModel, type ReadOptions } from "./read.js";
export { writeModel, type WriteOptions } from "./write.js";
