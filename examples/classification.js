// How the group of a contact changes from stage to stage as more of its surroundings is taken into account.
import { box, classify, locate, wire } from "cellwise";

const block = box({ min: [0, 0, 0], max: [4, 4, 4] });
const rod = wire([
  [1, 2, 4],
  [3, 2, 4],
]);
const { contact, cells, arrangement, select } = classify(block, rod);
console.log(`the block and the rod on it are ${contact}`);

const [middle] = locate(arrangement.model, [[2, 2, 4]]);
const { stages, pair, relation } = cells.find(({ cell }) => cell === middle);
for (const [stage, { space, group }] of Object.entries(stages)) console.log(`${stage}: W = ${space}, group ${group}`);
console.log(`set by a pair of dimensions ${pair.a.dimension} and ${pair.b.dimension}; Arruda's view: ${relation}`);

console.log(`groups 1, 4, 5 and 8 are a wire of length ${select([1, 4, 5, 8]).summary().wireLength}`);
