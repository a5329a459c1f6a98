export type { WrittenModel } from "./format.js";
export { formatOfPath, modelFormats, type FormatInfo, type ModelFormat } from "./formats.js";
export { readModel, type ReadOptions } from "./read.js";
export { writeModel, type WriteOptions } from "./write.js";
