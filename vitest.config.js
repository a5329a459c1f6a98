import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const IN_BROWSER = "test/**/*.browser.test.js";

// The limits only catch a hang. Speed is measured in bench/.
export default defineConfig(({ mode }) => ({
  test:
    mode === "browser"
      ? {
          include: [IN_BROWSER],
          globalSetup: "test/viewer/setup.js",
          fileParallelism: false,
          testTimeout: 300_000,
          hookTimeout: 120_000,
        }
      : {
          include: ["test/**/*.test.js"],
          exclude: [IN_BROWSER],
          maxWorkers: availableParallelism(),
          testTimeout: 180_000,
        },
}));
