// Makes docs/pictures/viewer.png from the built viewer: `node scripts/screenshot.js`. It looks best with the font Inter installed.
import { equal } from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { cellwise, LAPTOP, launchOptions, settled } from "../test/viewer/browser.js";

const folder = mkdtempSync(join(tmpdir(), "cellwise-screenshot-"));
const browser = await chromium.launch(launchOptions());
try {
  cellwise("view", "fixtures/gallery/ball.scene.json", "-o", join(folder, "page.html"));
  const page = await browser.newPage({ viewport: LAPTOP });
  await page.goto(pathToFileURL(join(folder, "page.html")).href);
  await settled(page);
  await page.getByRole("button", { name: "Side by side" }).click();
  await settled(page);
  await page.keyboard.press("f");
  // In the union, where the plate enters the block.
  await page
    .locator(".panel")
    .first()
    .click({ position: { x: 190, y: 222 } });
  await settled(page);
  equal(await page.locator(".role").textContent(), "non-manifold edge");
  await page.mouse.move(0, 0);
  await page.evaluate("document.activeElement.blur()");
  await page.screenshot({ path: "docs/pictures/viewer.png" });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
