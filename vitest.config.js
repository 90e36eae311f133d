import { defineConfig } from "vitest/config";
import { viteRules } from "./scripts/rule-modules.js";

export default defineConfig({
  plugins: [viteRules],
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/build.ts"],
    exclude: ["test/spark/**"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
