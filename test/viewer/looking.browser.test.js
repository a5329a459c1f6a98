import { expect, test } from "vitest";
import { sphere } from "../../bench/shapes.js";
import { solid, writeModel } from "../../src/index.js";
import { block, open } from "./support.js";

const [INK, NON_MANIFOLD, OPEN, SELECTED] = [0x27303d, 0xc916a0, 0xf0431c, 0x1238e0];

/** Two regions with a wall at x = 2. */
const rooms = { group: [block([0, 0, 0], [2, 2, 1], { attributes: { use: "hall" } }), block([2, 0, 0], [4, 2, 1])] };

test("the camera orbits, pans, zooms and fits", async () => {
  const viewer = await open({ "bar.json": block([0, 0, 0], [4, 2, 1]) });
  await viewer.click("Top");
  const top = await viewer.picture();
  expect(top.width / top.height).toBeCloseTo(2, 1);

  await viewer.drag(top.centre, [50, -30], "right");
  const panned = await viewer.picture();
  expect(Math.hypot(panned.left - top.left - 50, panned.top - top.top + 30)).toBeLessThan(2);

  await viewer.page.mouse.wheel(0, 600);
  await expect.poll(async () => (await viewer.picture()).width, { timeout: 60_000 }).toBeLessThan(0.85 * top.width);
  await viewer.press("f");
  expect(await viewer.picture()).toMatchObject({ left: top.left, width: top.width });

  // A drag over the panel's height is a full turn, so a quarter leads from the top to the front.
  const { height } = await viewer.page.locator(".panel").first().boundingBox();
  await viewer.drag(top.centre, [0, -height / 4]);
  const front = await viewer.picture();
  expect(front.width / front.height).toBeCloseTo(4, 0);
  expect(await viewer.cell()).toBeUndefined();
});

test("faces, true edges, wires and points are drawn and can be picked, and diagonals are not", async () => {
  const loose = [
    {
      wire: [
        [3, 0, 0],
        [3, 2, 0],
      ],
    },
    { points: [[4, 1, 0]] },
  ];
  const viewer = await open({ "mixed.json": { group: [block([0, 0, 0], [2, 2, 1]), ...loose] } });
  const at = await viewer.fromAbove([0, 0], [4, 2]);
  const colourAt = async (x, y) => (await viewer.picture({ at: at(x, y) })).rgba;
  expect(await viewer.legend()).toEqual({ "Region 0": 1, Wires: 1, Points: 1 });
  // Both diagonals of the top pass through its middle.
  expect(await colourAt(1, 1)).toEqual(await colourAt(0.5, 1));
  for (const x of [1, 3, 4]) expect((await colourAt(x, 1))[3]).toBe(255);
  expect((await colourAt(2.5, 1))[3]).toBe(0);
  expect((await viewer.picture({ colour: INK })).matches).toBeGreaterThan(200);
  await viewer.check("Edges", false);
  expect((await viewer.picture({ colour: INK })).matches).toBe(0);
  await viewer.check("Edges", true);

  expect(await viewer.pick(at(1, 1))).toMatchObject({ kind: "Face", role: "boundary", Area: "4", Normal: "0, 0, 1" });
  expect(await viewer.pick(at(1, 1))).toMatchObject({ kind: "Face", Normal: "0, 0, -1" });
  expect(await viewer.pick(at(2, 1))).toMatchObject({ kind: "Edge", Length: "2", Centroid: "2, 1, 1" });
  expect(await viewer.pick(at(0, 0))).toMatchObject({ kind: "Vertex", Position: "0, 0, 1" });
  expect(await viewer.pick(at(3, 1))).toMatchObject({ kind: "Edge", role: "wire in empty space" });
  expect(await viewer.pick(at(4, 1))).toMatchObject({ kind: "Vertex", role: "point in empty space" });
  expect(await viewer.pick(at(2.5, 1))).toBeUndefined();
});

test("transparency, a section and exploding each show what is inside", async () => {
  const viewer = await open({ "rooms.json": { group: [rooms, { points: [[1, 1, 0.25]] }] } });
  const at = await viewer.fromAbove([0, 0], [4, 2]);
  const colourAt = async (x, y) => (await viewer.picture({ at: at(x, y) })).rgba;
  expect(await colourAt(1, 1)).toEqual(await colourAt(1, 0.5));
  await viewer.slide("Transparency", 0.7);
  expect((await colourAt(1, 0.5))[3]).toBeLessThan(160);
  expect((await colourAt(1, 1))[3]).toBe(255);
  expect(await viewer.pick(at(1, 1))).toMatchObject({ role: "point in a region" });
  await viewer.slide("Transparency", 0);

  await viewer.click("Z");
  expect(await viewer.pick(at(1, 0.5))).toMatchObject({ kind: "Region", Volume: "4", Centroid: "1, 1, 0.5" });
  expect(await viewer.pick(at(2, 1))).toMatchObject({ kind: "Face", role: "wall", Area: "2" });
  await viewer.press("Escape");
  await viewer.click("X");
  await viewer.slide("Depth", 0.25);
  expect([(await colourAt(2.8, 1))[3], (await colourAt(3.2, 1))[3]]).toEqual([255, 0]);
  await viewer.click("Flip");
  expect([(await colourAt(2.8, 1))[3], (await colourAt(3.2, 1))[3]]).toEqual([0, 255]);
  await viewer.click("Off");

  await viewer.slide("Explode", 1);
  const { width, height, rgba } = await viewer.picture({ at: at(2, 1) });
  expect(rgba[3]).toBe(0);
  expect(width / height).toBeCloseTo(3, 0);
});

test("non-manifold edges and vertices are marked, and so are the open edges of a mesh", async () => {
  const touching = [block([0, 0, 0], [1, 1, 1]), block([1, 1, 0], [2, 2, 1]), block([2, 2, 1], [3, 3, 2])];
  const viewer = await open({ "touching.json": { group: touching } });
  const marks = async () => (await viewer.part("Display").locator(".count").allTextContents()).map(Number);
  const pixels = async (colour) => (await viewer.picture({ colour })).matches;
  expect(await marks()).toEqual([1, 3, 0]);
  const withEdge = await pixels(NON_MANIFOLD);
  await viewer.check("Non-manifold edges", false);
  expect(await pixels(NON_MANIFOLD)).toSatisfy((count) => count > 0 && count < withEdge - 50);
  await viewer.check("Non-manifold vertices", false);
  expect([await pixels(NON_MANIFOLD), await pixels(OPEN)]).toEqual([0, 0]);

  await viewer.click("Remove A");
  await viewer.drop({ "lidless.obj": "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\n" });
  expect(await viewer.part("Operand A").textContent()).toContain("it has 3 open edges");
  expect(await marks()).toEqual([0, 0, 3]);
  expect(await pixels(OPEN)).toBeGreaterThan(500);
  await viewer.check("Open edges", false);
  expect(await pixels(OPEN)).toBe(0);
});

test("an edge lists its faces in radial order, and a face its loops with their directions", async () => {
  const viewer = await open({ "rooms.json": { group: [rooms, block([0.5, 0.5, 1], [1.5, 1.5, 1])] } });
  const at = await viewer.fromAbove([0, 0], [4, 2]);
  expect(await viewer.pick(at(2, 1))).toMatchObject({ kind: "Edge", role: "non-manifold edge" });
  const steps = (await viewer.part("Radial order").locator("li").allTextContents()).map((text) =>
    /(\d+)°(.*)/.exec(text),
  );
  const wedges = steps.map(([, angle, filling], i) => `${(steps[i + 1]?.[1] ?? 360) - angle} ${filling}`);
  expect(wedges.sort()).toEqual(["180 empty", "90 region 0", "90 region 1"]);

  expect(await viewer.pick(at(0.25, 1))).toMatchObject({ kind: "Face", Area: "3", "In front": "empty space" });
  expect(await viewer.part("Attributes").textContent()).toBe("Attributesusehall");
  expect((await viewer.picture({ colour: SELECTED })).matches).toBeGreaterThan(1000);
  // Seen from the front, the outer loop turns counter-clockwise and the hole the other way.
  const areas = [];
  for (const loop of [0, 1]) {
    let area = 0;
    for (let use = 0; use < 4; use++) {
      const chip = viewer.part("Loops").locator("dl").nth(loop).getByRole("button").nth(use);
      const sign = (await chip.textContent()).endsWith("→") ? 1 : -1;
      await viewer.after(chip.click());
      const { From, To } = await viewer.cell();
      const [[x0, y0], [x1, y1]] = [From, To].map((text) => text.split(",").map(Number));
      area += (sign * (x0 * y1 - x1 * y0)) / 2;
      await viewer.pick(at(0.25, use % 2 === 0 ? 0.8 : 1));
    }
    areas.push(area);
  }
  expect(areas).toEqual([4, -1]);

  await viewer.after(
    viewer
      .part("Neighbours")
      .getByTitle(/Select region/)
      .click(),
  );
  expect(await viewer.cell()).toMatchObject({ kind: "Region", Volume: "4", Area: "16" });
});

test("a small model far from the origin is drawn as well as any", async () => {
  const viewer = await open({ "far.json": block([1e9, 1e9, 0], [1e9 + 4, 1e9 + 2, 1]) });
  const at = await viewer.fromAbove([0, 0], [4, 2]);
  expect(await viewer.pick(at(1, 1))).toMatchObject({ kind: "Face", Area: "8" });
  expect(await viewer.pick(at(4, 2))).toMatchObject({ kind: "Vertex", Position: "1000000004, 1000000002, 1" });
});

test("a model of 200,000 triangles opens and can be picked, and long work can be stopped", async () => {
  const mesh = sphere([0, 0, 0], 1, 203_000);
  expect(mesh.triangles.length / 3).toBeGreaterThanOrEqual(200_000);
  const viewer = await open({ "ball.obj": writeModel(solid(mesh, { trust: true }), { format: "obj" }).bytes });
  const at = await viewer.fromAbove([-1, -1], [1, 1]);
  const { kind, Centroid } = await viewer.pick(at(0.6, 0));
  const [x, y, z] = Centroid.split(",").map(Number);
  expect(kind).toBe("Face");
  expect(Math.hypot(x - 0.6, y, z - 0.8)).toBeLessThan(0.02);

  // Classifying this many cells keeps the engine busy for far longer than the page takes to answer a click.
  await viewer.drop({ "chip.json": block([5, 0, 0], [6, 1, 1]) });
  const before = await viewer.captions();
  await viewer.page.getByLabel("Colour by").selectOption("group");
  await viewer.click("Stop");
  expect(await viewer.page.getByLabel("Colour by").inputValue()).toBe("region");
  expect(await viewer.captions()).toEqual(before);
  expect(await viewer.notices()).toEqual([]);
});
