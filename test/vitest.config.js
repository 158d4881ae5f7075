import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{js,ts}"],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // Most tests wait for a program that they start, and the default would leave a core idle.
    maxWorkers: "100%",
  },
});
