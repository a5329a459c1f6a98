import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect, inject, onTestFinished } from "vitest";
import { scratchFolder } from "../io/support.js";
import { cellwise, LAPTOP, settled } from "./browser.js";

export const block = (min, max, more) => ({ box: { min, max }, ...more });

const bytesOf = (contents) =>
  Buffer.from(typeof contents === "string" || contents instanceof Uint8Array ? contents : JSON.stringify(contents));

/** What a user does to the page and reads off it. Each action waits until its outcome is drawn. */
class Viewer {
  constructor(page) {
    this.page = page;
  }

  async after(action) {
    await action;
    await settled(this.page);
  }

  button = (name, within = this.page) => within.getByRole("button", { name, exact: true });
  part = (name) => this.page.locator(`[aria-label="${name}"]:visible`);
  click = (name, within) => this.after(this.button(name, within).click());
  check = (name, isOn) =>
    this.after(this.page.getByRole("checkbox", { name: new RegExp(`^${name}`) }).setChecked(isOn));
  choose = (name, label) => this.after(this.page.getByRole("combobox", { name, exact: true }).selectOption({ label }));
  slide = (name, value) => this.after(this.page.getByRole("slider", { name }).fill(String(value)));
  press = (key) => this.after(this.page.keyboard.press(key));
  notices = () => this.page.locator(".notice").allTextContents();
  captions = () => this.page.locator("figcaption p").allTextContents();
  operands = () => this.page.locator(".operand .name").allTextContents();

  async type(name, value) {
    const field = this.page.getByLabel(name, { exact: true }).filter({ visible: true });
    await field.fill(String(value));
    await this.after(field.blur());
  }

  async drag([x, y], [dx, dy], button = "left") {
    await this.page.mouse.move(x, y);
    await this.page.mouse.down({ button });
    await this.page.mouse.move(x + dx, y + dy, { steps: 2 });
    await this.after(this.page.mouse.up({ button }));
  }

  /** The count beside each entry of the legend. */
  legend() {
    const read = (items) =>
      items.map((item) => [".name", ".count"].map((part) => item.querySelector(part).textContent));
    return this.page
      .locator(".legend li")
      .evaluateAll(read)
      .then((rows) => Object.fromEntries(rows.map(([name, count]) => [name, Number(count)])));
  }

  /** The selected cell: its kind, its role, and the rows of its first table. */
  async cell() {
    const pane = this.page.locator(".title:visible");
    if ((await pane.count()) === 0) return undefined;
    return pane.evaluate((title) => {
      const terms = Array.from(title.nextElementSibling.querySelectorAll("dt"));
      const [kind, id] = title.querySelector("h3").textContent.split(" ");
      const rows = terms.map((term) => [term.textContent, term.nextElementSibling.textContent]);
      return { kind, id: Number(id), role: title.querySelector(".role").textContent, ...Object.fromEntries(rows) };
    });
  }

  async pick([x, y]) {
    await this.after(this.page.mouse.click(x, y));
    return this.cell();
  }

  /** Drops files, given by name as text, bytes or JSON; as a list of pairs, they may share a name. */
  drop(files) {
    const entries = (Array.isArray(files) ? files : Object.entries(files)).map(([name, contents]) => [
      name,
      [...bytesOf(contents)],
    ]);
    const dispatch = (list) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of list) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    };
    return this.after(this.page.evaluate(dispatch, entries));
  }

  async download(name) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.click(name)]);
    return { name: file.suggestedFilename(), bytes: await buffer(await file.createReadStream()) };
  }

  /**
   * What a panel has drawn: the box around it in the window, how many pixels are near a colour, and the colour at a place.
   * The canvas is clear where nothing is drawn.
   */
  picture({ panel = 0, colour = 0, at } = {}) {
    return this.page.evaluate(
      ([index, wanted, place]) => {
        const canvas = document.querySelector(".stage canvas");
        const whole = canvas.getBoundingClientRect();
        const box = document.querySelectorAll(".panel")[index].getBoundingClientRect();
        const [x0, y0, width, height] = [box.left - whole.left, box.top - whole.top, box.width, box.height].map(
          Math.round,
        );
        const pen = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
        pen.drawImage(canvas, -x0, -y0);
        const { data } = pen.getImageData(0, 0, width, height);
        const found = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity, matches: 0, drawn: 0 };
        for (let i = 0; i < data.length; i += 4) {
          if (data[i + 3] < 40) continue;
          const [x, y] = [box.left + ((i / 4) % width), box.top + Math.floor(i / 4 / width)];
          [found.left, found.right] = [Math.min(found.left, x), Math.max(found.right, x + 1)];
          [found.top, found.bottom] = [Math.min(found.top, y), Math.max(found.bottom, y + 1)];
          found.drawn++;
          if ([16, 8, 0].every((shift, k) => Math.abs(data[i + k] - ((wanted >> shift) & 255)) < 12)) found.matches++;
        }
        const rgba = place && [...pen.getImageData(place[0] - box.left, place[1] - box.top, 1, 1).data];
        const centre = [(found.left + found.right) / 2, (found.top + found.bottom) / 2];
        return { ...found, width: found.right - found.left, height: found.bottom - found.top, centre, rgba };
      },
      [panel, colour, at],
    );
  }

  /** Looks from the top at a model that spans a rectangle. Returns where (x, y) then is in the window. */
  async fromAbove([x0, y0], [x1, y1]) {
    await this.click("Top");
    const { x, y, width, height } = await this.page.locator(".panel").first().boundingBox();
    // A fitted model takes up this share of the panel.
    const scale = 0.76 * Math.min(width / (x1 - x0), height / (y1 - y0));
    return (u, v) => [x + width / 2 + scale * (u - (x0 + x1) / 2), y + height / 2 - scale * (v - (y0 + y1) / 2)];
  }
}

/** Opens an address. The test fails if the page logs an error, or asks for anything but itself. */
export async function visit(url) {
  const browser = await chromium.connect(inject("browser"));
  const page = await browser.newPage({ viewport: LAPTOP });
  const faults = [];
  page.setDefaultTimeout(240_000);
  page.on("console", (message) => {
    // WebGL reports its errors as warnings. Only software rendering has this one.
    if (["error", "warning"].includes(message.type()) && !message.text().includes("GPU stall"))
      faults.push(message.text());
  });
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "request",
    (request) => request.url() === url || request.url().startsWith("blob:") || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  const viewer = new Viewer(page);
  await viewer.after(page.goto(url));
  return viewer;
}

/** Writes files, given by name as text, bytes or JSON, and returns their paths. */
function writeFiles(files) {
  const folder = scratchFolder();
  return Object.entries(files).map(([name, contents]) => {
    writeFileSync(join(folder, name), bytesOf(contents));
    return join(folder, name);
  });
}

/** Opens the page that a command writes for some files. */
export function open(files, words = ["view"]) {
  const page = join(scratchFolder(), "page.html");
  cellwise(...words, ...writeFiles(files), "-o", page);
  return visit(pathToFileURL(page).href);
}
