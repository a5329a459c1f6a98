export * from "../index.js";
// This `evaluate` takes the place of the one above.
export { evaluate, load, save, type LoadOptions, type NodeEvaluateOptions, type SaveOptions } from "./files.js";
export { Pool, type AsyncOptions, type PoolOptions } from "./batch/pool.js";
export { generateMesh, type GeneratedMesh, type GenerateMeshOptions } from "./gmsh/index.js";
