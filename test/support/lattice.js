// An oracle that shares no code with the engine. A set is a collection of open lattice cells, each named by its
// doubled centre, so that a cell extends along the axes where that is odd.
import { LATTICE } from "./random.js";

const SIDE = 2 * LATTICE + 3;
const ALL = Array.from({ length: SIDE ** 3 }, (_, i) =>
  [i % SIDE, Math.floor(i / SIDE) % SIDE, Math.floor(i / SIDE ** 2)].map((v) => v - 1),
);

const dimension = (cell) => cell.filter((value) => value % 2 !== 0).length;
const has = (set, cell) => set.has(cell.join());
const where = (isIn) => new Set(ALL.filter(isIn).map((cell) => cell.join()));
const moved = (cell, axis, step) => cell.map((value, k) => (k === axis ? value + step : value));

/** The cells one dimension higher. */
function cofaces(cell) {
  return [0, 1, 2].flatMap((axis) => (cell[axis] % 2 === 0 ? [moved(cell, axis, -1), moved(cell, axis, 1)] : []));
}

function closure(set) {
  const closed = new Set(set);
  for (const level of [2, 1, 0]) {
    for (const cell of ALL)
      if (dimension(cell) === level && cofaces(cell).some((above) => has(closed, above))) closed.add(cell.join());
  }
  return closed;
}

export function latticeSet({ min, max }) {
  return where((cell) => cell.every((value, axis) => value >= 2 * min[axis] && value <= 2 * max[axis]));
}

const RULES = {
  union: (flags) => flags.includes(true),
  intersection: (flags) => !flags.includes(false),
  difference: (flags) => flags[0] && flags.lastIndexOf(true) === 0,
  xor: (flags) => flags.filter(Boolean).length % 2 === 1,
};

export function operate(operation, sets, regularize) {
  return closure(
    where((cell) => RULES[operation](sets.map((set) => has(set, cell))) && (!regularize || dimension(cell) === 3)),
  );
}

function countComponents(set) {
  const left = new Set(set);
  let count = 0;
  for (const seed of left) {
    count++;
    const queue = [seed];
    left.delete(seed);
    for (const name of queue) {
      const cell = name.split(",").map(Number);
      for (let i = 0; i < 6; i++) {
        const neighbour = moved(cell, i >> 1, i & 1 ? 1 : -1).join();
        if (left.delete(neighbour)) queue.push(neighbour);
      }
    }
  }
  return count;
}

export function latticeSummary(set) {
  const cells = ALL.filter((cell) => has(set, cell));
  const count = (level, above) =>
    cells.filter(
      (cell) => dimension(cell) === level && cofaces(cell).filter((coface) => has(set, coface)).length === above,
    ).length;
  const components = countComponents(set);
  const voids = countComponents(where((cell) => !has(set, cell))) - 1;
  const euler = cells.reduce((sum, cell) => sum + (-1) ** dimension(cell), 0);
  return {
    volume: count(3, 0),
    boundaryArea: count(2, 1),
    wallArea: 0,
    sheetArea: count(2, 0),
    wireLength: count(1, 0),
    isolatedPoints: count(0, 0),
    betti: [components, components + voids - euler, voids],
  };
}
