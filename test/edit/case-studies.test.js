// The seven solids of Magalhães (1994), section 5, with that report's coordinates and numbering of vertices.
import { expect, test } from "vitest";
import { difference, edit, intersection } from "../../src/index.js";
import { block, checked, counts } from "../support/models.js";
import { expectSound, modelOf } from "./support.js";

/** Applies operators to numbered vertices. A corner is given as the vertex that its use leaves and the one it goes to. */
class Study {
  editor = edit();
  vertices = [];

  use(from, to) {
    const [start, end] = [this.vertices[from], this.vertices[to]];
    return (
      start.loops[0] ?? start.edges.flatMap((edge) => edge.uses).find((use) => use.start === start && use.end === end)
    );
  }

  face(from, to) {
    return this.use(from, to).loop.face;
  }

  step(result) {
    expectSound(this.editor);
    const { vertices, edges, faces, rings, components, cycles } = this.editor.counts();
    // On closed surfaces the relation is v − e + f − r = 2 (s − h), and each hole has two cycles.
    expect(vertices - edges + faces - rings).toBe(2 * components - cycles);
    expect(cycles % 2).toBe(0);
    return result;
  }

  mvfs(number, position) {
    const made = this.step(this.editor.mvfs(position));
    this.vertices[number] = made.vertex;
    return made.region;
  }

  mev(corner, number, position) {
    this.vertices[number] = this.step(this.editor.mev(this.use(...corner), position)).vertex;
  }

  mef(from, to) {
    this.step(this.editor.mef(this.use(...from), this.use(...to)));
  }

  /** A chain of edges from a vertex that is there already. */
  chain(corner, numbers, positions) {
    numbers.forEach((number, i) =>
      this.mev(i === 0 ? corner : [numbers[i - 1], numbers[i - 2] ?? corner[0]], number, positions[i]),
    );
  }

  /** Two faces on one polygon. */
  lamina(numbers, positions) {
    const region = this.mvfs(numbers[0], positions[0]);
    this.chain([numbers[0]], numbers.slice(1), positions.slice(1));
    this.mef([numbers.at(-1), numbers.at(-2)], [numbers[0], numbers[1]]);
    return region;
  }

  /** Lifts the face that runs through `base` in that order, and builds a wall under each of its edges. */
  sweep(base, top, positions) {
    const last = base.length - 1;
    this.mev([base[0], base[1]], top[0], positions[0]);
    for (let i = 1; i <= last; i++) {
      this.mev([top[i - 1], base[i - 1]], top[i], positions[i]);
      this.mef([base[i], base[(i + 1) % base.length]], [top[i], top[i - 1]]);
    }
    this.mef([top[0], top[1]], [top[last], base[last]]);
  }

  /** Checks the counts and the volume, and then cuts the solid in two by the Boolean engine. */
  finish(expected, volume, holes, cutter, cutVolume) {
    const model = modelOf(this.editor);
    expect(counts(model)).toEqual([...expected, 1]);
    expect(model.summary().volume).toBeCloseTo(volume, 9);
    expect([this.editor.counts().cycles / 2, model.summary().betti[1]]).toEqual([holes, holes]);
    expect(checked(intersection([model, cutter])).volume).toBeCloseTo(cutVolume, 9);
    expect(checked(difference([model, cutter])).volume).toBeCloseTo(volume - cutVolume, 9);
  }
}

const square = (low, high, z) => [
  [low, low, z],
  [low, high, z],
  [high, high, z],
  [high, low, z],
];
const backward = ([first, ...rest]) => [first, ...rest.reverse()];
const below = (z) => block([-9, -9, -9], [9, 9, z]);

function buildBlock(study) {
  const region = study.lamina([0, 1, 2, 3], square(0, 4, 0));
  study.sweep([0, 3, 2, 1], [4, 7, 6, 5], backward(square(0, 4, 5)));
  return region;
}

test("a block", () => {
  const study = new Study();
  buildBlock(study);
  expect(study.editor.log).toHaveLength(13);
  study.finish([8, 12, 6], 80, 0, below(2), 32);
});

test("a pyramid", () => {
  const study = new Study();
  study.lamina(
    [0, 1, 2, 3],
    [
      [5, 0, 0],
      [0, -5, 0],
      [-5, 0, 0],
      [0, 5, 0],
    ],
  );
  study.mev([0, 3], 4, [0, 0, 5]);
  for (const corner of [1, 2, 3]) study.mef([4, 0], [corner, corner - 1]);
  study.finish([5, 8, 5], 250 / 3, 0, below(2.5), (250 / 3) * (7 / 8));
});

test("a twisted block", () => {
  const study = new Study();
  study.lamina([0, 2, 4, 6], square(0, 4, 0));
  study.sweep(
    [0, 6, 4, 2],
    [1, 7, 5, 3],
    [
      [2, -0.82, 5],
      [4.82, 2, 5],
      [2, 4.82, 5],
      [-0.82, 2, 5],
    ],
  );
  for (const low of [0, 2, 4, 6]) study.mef([low, low + 1], [(low + 3) % 8, (low + 2) % 8]);
  // A prismatoid: its middle section is an octagon, and each section's area is quadratic in the height.
  const area = (t) => 16 * (1 - t) ** 2 + 2 * 2.82 ** 2 * t ** 2 + 16 * 2.82 * t * (1 - t);
  const volume = (to) => ((5 * to) / 6) * (area(0) + 4 * area(to / 2) + area(to));
  study.finish([8, 16, 10], volume(1), 0, below(2.5), volume(0.5));
});

test("a sphere", () => {
  const study = new Study();
  const meridian = (turn) =>
    [-2.82, 0, 2.82].map((y) => {
      const radius = y === 0 ? 4 : 2.82;
      return [
        [-radius, y, 0],
        [0, y, -radius],
        [radius, y, 0],
        [0, y, radius],
      ][turn];
    });
  study.mvfs(0, [0, -4, 0]);
  study.chain([0], [1, 5, 9, 13], [...meridian(0), [0, 4, 0]]);
  study.mef([0, 1], [13, 9]);
  for (const n of [2, 3, 4]) {
    const [low, middle, high] = meridian(n - 1);
    study.mev([0, n - 1], n, low);
    study.mef([n - 1, n + 3], [n, 0]);
    study.mev([n, n - 1], n + 4, middle);
    study.mef([n + 3, n + 7], [n + 4, n]);
    study.mev([n + 4, n + 3], n + 8, high);
    study.mef([n + 7, 13], [n + 8, n + 4]);
    study.mef([13, 0], [n + 8, n + 7]);
  }
  study.step(study.editor.kef(study.use(13, 0)));
  study.mef([4, 8], [1, 0]);
  study.mef([8, 12], [5, 1]);
  study.mef([12, 13], [9, 5]);
  // Each half is a frustum and a pyramid on squares.
  const half = (2.82 / 3) * 2 * (16 + 4 * 2.82 + 2.82 ** 2) + (1.18 / 3) * 2 * 2.82 ** 2;
  study.finish([14, 28, 16], 2 * half, 0, below(0), half);
});

test("a torus", () => {
  const study = new Study();
  const numbers = (turn) => [0, 4, 8, 12].map((number) => number + turn);
  const profile = (turn) =>
    [
      [2, 0],
      [2, 4],
      [6, 4],
      [6, 0],
    ].map(
      ([r, y]) =>
        [
          [r, y, 0],
          [0, y, -r],
          [-r, y, 0],
          [0, y, r],
        ][turn],
    );
  study.lamina(numbers(0), profile(0));
  for (const turn of [1, 2, 3]) study.sweep(numbers(turn - 1), numbers(turn), profile(turn));
  study.step(study.editor.kfmrh(study.face(0, 12), study.face(3, 7)));
  study.step(study.editor.mekr(study.use(0, 12), study.use(3, 7)));
  study.mef([7, 11], [4, 0]);
  study.mef([11, 15], [8, 4]);
  study.mef([15, 3], [12, 8]);
  study.finish([16, 32, 16], 256, 1, below(0), 128);
});

test("a block with a hole", () => {
  const study = new Study();
  buildBlock(study);
  study.chain([0, 1], [8, 9, 10, 11], square(1, 3, 0));
  study.mef([11, 10], [8, 9]);
  study.step(study.editor.kemr(study.use(0, 8)));
  study.sweep([8, 9, 10, 11], [12, 13, 14, 15], square(1, 3, 5));
  study.step(study.editor.kfmrh(study.face(4, 7), study.face(12, 13)));
  study.finish([16, 24, 10], 60, 1, below(2), 24);
});

test("a hollow block", () => {
  const study = new Study();
  const outer = buildBlock(study);
  const inner = study.lamina([8, 9, 10, 11], square(1, 3, 1));
  study.sweep([8, 9, 10, 11], [12, 13, 14, 15], square(1, 3, 4));
  study.step(study.editor.mshks(outer, inner));
  expect(outer.shells.map((shell) => shell.faceUses.length)).toEqual([6, 6]);
  study.finish([16, 24, 12], 68, 0, below(2), 28);
  expect(study.editor.toModel().summary().betti).toEqual([1, 0, 1]);
});
