// Starts the one browser that all the browser tests share.
import { chromium } from "playwright-core";
import { launchOptions } from "./browser.js";

export default async function setup({ provide }) {
  const server = await chromium.launchServer({ ...launchOptions(), host: "127.0.0.1" });
  provide("browser", server.wsEndpoint());
  return () => server.close();
}
