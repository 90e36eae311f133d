import rules from "virtual:rules";
import { expect, test } from "vitest";
import { warmUpBatches } from "../../src/app/warm-up.js";
import { DEFAULT_CONFIG } from "../../src/config/config.js";
import { SettingsResolver } from "../../src/config/settings.js";
import { LocalBatchLinter } from "../../src/review/batch.js";
import { parser } from "../support/lint.js";

test("the warm-up makes most of the default rules fire", async () => {
  const linter = new LocalBatchLinter(parser, rules);
  const fired = new Set();
  for (const batch of new Set(warmUpBatches(rules)))
    for (const { findings } of (await linter.lint(batch)).reviews.values())
      for (const { rule } of findings) fired.add(rule);
  expect(fired.size).toBeGreaterThan(0.75 * new SettingsResolver(DEFAULT_CONFIG, rules).settingsFor().rules.length);
});
