import { defineRule } from "../../../src/engine/rule.js";
import { UNUSED_IGNORE } from "../../../src/engine/unused-suppressions.js";

// The engine runs this check itself, once every other rule has had its turn.
export default defineRule({
  id: UNUSED_IGNORE,
  presets: { recommended: "notice" },
  anyPython: (_, code) => code.includes("pyspark-lint"),
});
