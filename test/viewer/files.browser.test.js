import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { modelFormats, readModel } from "../../src/index.js";
import { load } from "../../src/node/index.js";
import { fixture, tetrahedron } from "../io/support.js";
import { serve } from "./serving.js";
import { block, open, visit } from "./support.js";

test("a first visit to the served page shows the gallery, and each example opens", async () => {
  const viewer = await visit((await serve("view")).url);
  const examples = JSON.parse(readFileSync(fixture("gallery.json"), "utf8"));
  const drawnShares = await viewer.page.locator(".card canvas").evaluateAll((canvases) =>
    canvases.map((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((value, at) => at % 4 === 3 && value > 0).length / (data.length / 4);
    }),
  );
  expect(drawnShares.map((share) => share > 0.05 && share < 0.8)).toEqual(examples.map(() => true));
  for (const [i, { scene, title }] of examples.entries()) {
    if (i > 0) await viewer.click("Examples");
    await viewer.after(viewer.page.locator(".card", { hasText: title }).click());
    const { volume } = load(fixture(scene)).summary();
    expect((await viewer.captions())[0]).toContain(`volume ${Number(volume.toPrecision(6))}`);
  }
  await viewer.click("Licences");
  expect(await viewer.part("Licences").textContent()).toMatch(/three [\d.]+\s+The MIT License/);
  expect(await viewer.notices()).toEqual([]);
});

test("files are dropped or chosen, a scene with the files that it names, and bad ones give a message", async () => {
  const viewer = await open({ "cube.json": block([0, 0, 0], [2, 2, 2]) });
  await viewer.drop({
    "cut.stl": tetrahedron("stl").slice(0, 200),
    "notes.txt": "hello",
    "good.off": tetrahedron("off"),
    "typo.json": '{ "box": { "min": [0, 0] } }',
    "part.step": "ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n",
    "lonely.json": { file: "absent.obj" },
  });
  expect(await viewer.operands()).toEqual(["cube.json", "good.off"]);
  expect(await viewer.notices()).toEqual([
    expect.stringMatching(/^typo\.json: \$\.box/),
    expect.stringMatching(/^absent\.obj: open this file together with the scene/),
    expect.stringMatching(/^cut\.stl: line \d+/),
    expect.stringMatching(/^notes\.txt: unknown kind of file/),
    'part.step: the page cannot read this format; open the file with "cellwise view"',
  ]);
  expect(await viewer.captions()).toHaveLength(4);

  await viewer.click("Remove B");
  await viewer.click("Remove A");
  expect((await viewer.picture()).drawn).toBe(0);
  const [chooser] = await Promise.all([viewer.page.waitForEvent("filechooser"), viewer.button("Open").click()]);
  const names = ["tool.obj", "flange.scene.json", "part.stl"];
  await viewer.after(
    chooser.setFiles(names.map((name) => ({ name, mimeType: "", buffer: readFileSync(fixture(name)) }))),
  );
  expect(await viewer.operands()).toEqual(["part.stl", "tool.obj", "keyway", "set screw"]);
  expect(await viewer.notices()).toEqual([]);
});

test("a result downloads in every format that can be written, and the view as a PNG", async () => {
  const viewer = await open({ "a.json": block([0, 0, 0], [2, 2, 2]), "b.json": block([1, 1, 1], [4, 3, 3]) });
  for (const { format, extensions, canRead } of modelFormats.filter(({ canWrite }) => canWrite)) {
    await viewer.click("Download");
    await viewer.choose("Model", "A − B · Difference");
    await viewer.choose("Format", extensions[0]);
    const { name, bytes } = await viewer.download("Save");
    expect(name).toBe(`difference${extensions[0]}`);
    if (canRead) expect(readModel(bytes, { format }).summary().volume).toBe(7);
    else expect(bytes.length).toBeGreaterThan(200);
  }
  await viewer.click("Download");
  await viewer.choose("Model", "All cells · Fragment");
  await viewer.choose("Format", ".stl");
  await viewer.check("As text", true);
  expect((await viewer.download("Save")).bytes.toString()).toMatch(/^solid/);
  expect(await viewer.notices()).toEqual([expect.stringMatching(/^fragment\.stl: inner walls were left out/)]);

  const { name, bytes } = await viewer.download("Save PNG");
  const { centre } = await viewer.picture({ panel: 1 });
  const { x, y } = await viewer.page.locator(".stage canvas").boundingBox();
  const colours = await viewer.page.evaluate(
    async ([png, places]) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
      const pen = new OffscreenCanvas(image.width, image.height).getContext("2d", { willReadFrequently: true });
      pen.drawImage(image, 0, 0);
      return places.map((place) => [...pen.getImageData(...place, 1, 1).data]);
    },
    [
      [...bytes],
      [
        [0, 0],
        [centre[0] - x - 12, centre[1] - y + 8],
      ],
    ],
  );
  expect(name).toBe("cellwise.png");
  expect(colours).toEqual([
    [255, 255, 255, 255],
    (await viewer.picture({ panel: 1, at: [centre[0] - 12, centre[1] + 8] })).rgba,
  ]);
});

test("names stay text wherever they appear", async () => {
  const markup = `</script><!--<script><img src=x onerror="document.title='run'">$&\u2028`;
  const marked = block([0, 0, 0], [2, 2, 2], { name: markup, attributes: { [markup]: markup } });
  const viewer = await open({ "scene.json": { op: "union", of: [marked, block([3, 0, 0], [4, 2, 2])] } });
  expect(await viewer.operands()).toEqual([markup, "box"]);
  await viewer.after(viewer.page.getByLabel("Colour by").selectOption({ index: 4 }));
  expect(await viewer.legend()).toEqual({ [markup]: 7, "Not set": 1 });
  const at = await viewer.fromAbove([0, 0], [4, 2]);
  await viewer.pick(at(1, 1));
  expect(await viewer.part("Attributes").locator("dt, dd").allTextContents()).toEqual([markup, markup]);
  await viewer.drop({ "<img src=x>.stl": "<b>bold</b>" });
  expect(await viewer.notices()).toEqual([expect.stringMatching(/^<img src=x>\.stl: /)]);
  await viewer.click("A");
  await viewer.click("Download");
  expect((await viewer.download("Save")).name).toMatch(/^[\w-]+\.stl$/);
  expect(await viewer.page.locator("img").count()).toBe(0);
  expect(await viewer.page.title()).toContain("</script>");
});

test("a scene opens with the command's tolerance, and no file of a large drop goes unmentioned", async () => {
  const scene = { op: "union", of: [block([0, 0, 0], [1, 1, 1]), block([1.0001, 0, 0], [2, 1, 1])] };
  const viewer = await open({ "gap.json": scene }, ["view", "--tolerance", "0.001"]);
  expect(await viewer.captions()).toEqual(["1 region · 6 faces · volume 2"]);
  const twins = [3, 5].map((x) => ["part.json", block([x, 0, 0], [x + 1, 1, 1])]);
  await viewer.drop([...twins, ...Array.from("abcdefg", (name) => [`${name}.stl`, ""])]);
  expect((await viewer.operands()).slice(2)).toEqual(["part.json", "part (2).json"]);
  expect(await viewer.notices()).toEqual([
    ...Array.from("abcd", (name) => `${name}.stl: the file is empty`),
    "3 more files could not be opened: e.stl, f.stl, g.stl",
  ]);
});
