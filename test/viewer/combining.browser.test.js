import { expect, test } from "vitest";
import { block, open } from "./support.js";

const pair = {
  "a.json": block([0, 0, 0], [2, 2, 2], { attributes: { material: "oak" } }),
  "b.json": block([1, 1, 1], [4, 3, 3], { attributes: { material: "steel" } }),
};
const plain = { "a.json": block([0, 0, 0], [2, 2, 2]), "b.json": block([1, 1, 1], [4, 3, 3]) };

const volumes = async (viewer) => (await viewer.captions()).map((text) => Number(/volume (\S+)/.exec(text)?.[1] ?? 0));

test("two operands give four results under one camera, by the chosen options", async () => {
  const viewer = await open(plain);
  expect(await viewer.page.locator("figcaption b").allTextContents()).toEqual(["A ∪ B", "A ∩ B", "A − B", "B − A"]);
  expect(await volumes(viewer)).toEqual([19, 1, 7, 11]);

  const before = await Promise.all([0, 1, 2, 3].map((panel) => viewer.picture({ panel })));
  await viewer.drag(before[3].centre, [20, 10], "right");
  for (const [panel, { left }] of before.entries())
    expect(Math.abs((await viewer.picture({ panel })).left - left - 20)).toBeLessThan(2);

  await viewer.click("all");
  expect((await viewer.captions())[0]).toBe("3 regions · 18 faces · volume 19");
  await viewer.click("none");
  expect((await viewer.captions())[0]).toBe("1 region · 12 faces · volume 19");

  await viewer.click("Move B");
  await viewer.type("Offset along x", 1);
  expect((await viewer.captions())[1]).toBe("1 face · sheet area 1");
  await viewer.check("Regularize", true);
  expect((await viewer.captions())[1]).toBe("empty");
  await viewer.check("Regularize", false);

  await viewer.type("Offset along x", 1.001);
  expect((await viewer.captions())[1]).toBe("empty");
  await viewer.type("Tolerance", 0.01);
  expect((await viewer.captions())[1]).toMatch(/^1 face · sheet area (1|0\.99)/);
  expect(await viewer.part("Operation").textContent()).toContain("snapped within the tolerance 0.01");
  await viewer.type("Tolerance", -1);
  expect(await viewer.part("Operation").textContent()).toContain("tolerance 0.01");
  expect(await viewer.notices()).toEqual([]);
});

test("the results follow an operand that is dragged, turned or swapped", async () => {
  const viewer = await open(plain);
  const valueOf = (name) => viewer.part("Operand B").getByLabel(name).inputValue().then(Number);
  const at = await viewer.fromAbove([0, 0], [4, 3]);
  const unit = at(1, 0)[0] - at(0, 0)[0];
  const [x, y] = at(2.5, 2);
  await viewer.click("Move B");
  await viewer.drag([x + 55, y], [-unit, 0]);
  expect([await valueOf("Offset along x"), await valueOf("Offset along y")]).toEqual([-1, 0]);
  expect(await volumes(viewer)).toEqual([18, 2, 6, 10]);
  await viewer.click("Reset", viewer.part("Operand B"));

  // The ring about z passes through the upper right. A quarter turn makes B span x from 1.5 and y from 0.5.
  await viewer.click("Rotate B");
  await viewer.drag([x + 57, y - 57], [-57, -23]);
  expect(await valueOf("Degrees about z")).toBe(45);
  expect((await volumes(viewer))[1]).not.toBe(1);
  await viewer.type("Degrees about z", 90);
  expect(await volumes(viewer)).toEqual([19.25, 0.75, 7.25, 11.25]);

  await viewer.click("Swap with A");
  expect(await volumes(viewer)).toEqual([19.25, 0.75, 11.25, 7.25]);
  expect(await viewer.operands()).toEqual(["b.json", "a.json"]);
});

test("cells are coloured by operand, region and attribute, and the legend filters them", async () => {
  const viewer = await open(pair, ["fragment", "--view"]);
  const at = await viewer.fromAbove([0, 0], [4, 3]);
  const colourAt = async (x, y) => (await viewer.picture({ at: at(x, y) })).rgba;
  // Nine faces and a region of each, and the overlap.
  expect(await viewer.legend()).toEqual({ "From A": 10, "From B": 10, Both: 1 });
  const [[red, , blue], ofB] = [await colourAt(0.5, 0.5), await colourAt(3, 2)];
  expect([blue > red, ofB[0] > ofB[2]]).toEqual([true, true]);
  await viewer.check("From B", false);
  expect([(await colourAt(0.5, 0.5))[3], (await colourAt(3, 2))[3]]).toEqual([255, 0]);
  expect(await viewer.pick(at(1.5, 1.5))).toMatchObject({ role: "wall", Centroid: "1.5, 1.5, 2" });
  expect(await viewer.part("Origin").locator("p").allTextContents()).toEqual([
    expect.stringMatching(/^A face \d$/),
    "B region 0",
  ]);
  await viewer.press("Escape");

  await viewer.choose("Colour by", "Region");
  expect(await viewer.legend()).toEqual({ "Region 0": 1, "Region 1": 1, "Region 2": 1 });
  await viewer.choose("Colour by", "Attribute: material");
  expect(await viewer.legend()).toEqual({ oak: 11, steel: 10 });
  await viewer.after(viewer.page.locator(".legend li", { hasText: "steel" }).getByText("only").click());
  expect([(await colourAt(0.5, 0.5))[3], (await colourAt(3, 2))[3]]).toEqual([0, 255]);
  await viewer.click("Show all");
  expect((await colourAt(0.5, 0.5))[3]).toBe(255);
});

test("cells are coloured by group and by embedding space, at each stage", async () => {
  const viewer = await open(plain, ["fragment", "--view"]);
  await viewer.choose("Colour by", "Classification group");
  expect(Object.values(await viewer.legend())).toEqual([1, 1, 1, 7, 7, 25, 25, 12]);
  const at = await viewer.fromAbove([0, 0], [4, 3]);
  await viewer.after(viewer.page.locator(".legend li", { hasText: "iA ∩ iB" }).getByText("only").click());
  const { width, height, centre } = await viewer.picture();
  const unit = at(1, 0)[0] - at(0, 0)[0];
  expect(Math.hypot(width - unit, height - unit, centre[0] - at(1.5, 0)[0])).toBeLessThan(4);

  // Of 79 cells, the three regions have no space before the global stage. Three faces of each cube cross the other,
  // which leaves out only its far corner, with three edges and three faces.
  await viewer.choose("Colour by", "Embedding space");
  expect(await viewer.legend()).toEqual({ "W = 3": 79 });
  await viewer.click("local");
  expect(await viewer.legend()).toEqual({ "W = 2": 14, "W = 3": 62, "Only in regions": 3 });
  await viewer.click("pre");
  expect(await viewer.legend()).toEqual({ "W = 2": 76, "Only in regions": 3 });
});

test("--view opens on the operation with its options, for any number of operands", async () => {
  const files = { ...plain, "c.json": block([-1, -1, -1], [1, 1, 1]) };
  const viewer = await open(files, ["difference", "--view", "--keep", "none", "--regularize", "--tolerance", "0"]);
  expect(await viewer.page.locator("figcaption b").allTextContents()).toEqual(["A − B − C"]);
  expect(await volumes(viewer)).toEqual([6]);
  expect(await viewer.button("none").getAttribute("aria-pressed")).toBe("true");
  expect(await viewer.page.getByLabel("Regularize").isChecked()).toBe(true);
  expect(await viewer.page.getByLabel("Tolerance").inputValue()).toBe("0");
  await viewer.click("C");
  expect(await volumes(viewer)).toEqual([8]);
});

test("a scene opens as its operands, and curved faces that touch meet as they do in the command", async () => {
  const rod = (from, to, chord) => ({ cylinder: { radius: 1, from: [0, 0, from], to: [0, 0, to], chord } });
  const plate = { name: "plate", op: "difference", of: [block([-2, -2, 0], [2, 2, 1]), rod(-1, 2, 0.01)] };
  const viewer = await open({ "bearing.json": { op: "fragment", of: [plate, rod(3, -0.5, 0.003)] } });
  expect(await viewer.operands()).toEqual(["plate", "cylinder"]);
  expect(await viewer.captions()).toEqual([expect.stringMatching(/^2 regions · 11 faces/)]);
  const at = await viewer.fromAbove([-2, -2], [2, 2]);
  expect(await viewer.pick(at(0.6, 0.8))).toMatchObject({ kind: "Edge", Ends: "none: it is closed" });
  await viewer.click("Front");
  const { centre, top } = await viewer.picture();
  expect(await viewer.pick([centre[0] + 20, top + 60])).toMatchObject({ kind: "Face", Surface: "cylinder" });
  expect(await viewer.part("Origin").textContent()).toMatch(/B face \d$/);
});

test("operands are brought to one unit before they are moved", async () => {
  const viewer = await open({
    "a.json": block([0, 0, 0], [20, 20, 20], { unit: "millimeter" }),
    "b.json": block([1, 1, 1], [3, 3, 3], { unit: "centimeter" }),
  });
  await viewer.click("Move B");
  await viewer.type("Offset along x", 5);
  await viewer.type("Degrees about z", 90);
  expect((await volumes(viewer))[1]).toBe(500);
  expect(await viewer.part("Operation").textContent()).toContain("B was converted from centimeter to millimeter");
});
