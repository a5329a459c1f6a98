export { evaluate } from "./evaluate.js";
export type { EvaluateOptions, Scene } from "./scene.js";
