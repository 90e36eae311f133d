import { defineConfig } from "vitest/config";
import { viteRules } from "./scripts/rule-modules.js";

/** `npm test` runs the first, which needs only Node and git. `--mode` picks another. */
const SUITES = {
  test: { include: ["test/**/*.test.ts"], exclude: ["test/spark/**", "test/install/**"] },
  redis: { include: ["test/app/*.test.ts"], env: { TEST_QUEUE: "redis" } },
  install: { include: ["test/install/*.test.ts"], testTimeout: 900_000 },
};

export default defineConfig(({ mode }) => ({
  plugins: [viteRules],
  test: { globalSetup: ["test/support/build.ts"], testTimeout: 120_000, hookTimeout: 120_000, ...SUITES[mode] },
}));
