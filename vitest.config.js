import { defineConfig } from "vitest/config";

export default defineConfig({
  // The limit only catches a hang. Speed is measured in bench/.
  test: { include: ["test/**/*.test.js"], testTimeout: 180_000 },
});
