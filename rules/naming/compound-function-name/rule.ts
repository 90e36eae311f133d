import { defineRule } from "../../../src/engine/rule.js";
import { wordsOfName } from "../../../src/python/name-words.js";
import { words } from "../../../src/shared/collections.js";
import { isTestPath } from "../../../src/spark/test-code.js";

const VERBS = words(`
  add aggregate append apply assign build cache calculate cast check clean close collect combine compute convert copy
  create dedupe deduplicate delete do download drop enrich evaluate execute explode export extract fetch fill filter
  find fit fix flatten generate get insert join load log map merge move normalize notify parse persist plot populate
  predict prepare print process publish read register remove rename replace run save select send set show sort split
  store train transform trim union unzip update upload upsert validate verify write
`);

export default defineRule({
  id: "compound-function-name",
  presets: { vnlife: "warning" },
  anyPython: true,
  options: { verbs: { default: [] as string[], description: "More words that start a second action after `and`." } },
  nodes: {
    FunctionDef(definition, context) {
      const parts = wordsOfName(definition.name.text);
      const isVerb = (word = ""): boolean => VERBS.has(word) || context.options.verbs.includes(word);
      const joint = parts.findIndex((word, i) => i > 0 && (word === "and" || word === "then") && isVerb(parts[i + 1]));
      if (joint < 0 || parts[0] === "test" || isTestPath(context.file.path)) return;
      context.report({
        at: definition,
        message: `\`${definition.name.text}\` does two things, going by its name. Split it into one function for each.`,
      });
    },
  },
});
