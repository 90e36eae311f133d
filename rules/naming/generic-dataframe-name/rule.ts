import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import type { Binding } from "../../../src/python/bindings.js";
import { wordsOfName } from "../../../src/python/name-words.js";
import { kindOfValue } from "../../../src/spark/values.js";

export default defineRule({
  id: "generic-dataframe-name",
  presets: {
    palantir: "warning",
    foundry: "warning",
    vnlife: { severity: "warning", options: { parameters: false } },
  },
  options: {
    words: {
      default: ["df", "sdf", "dataframe", "frame", "data", "tmp", "temp", "new", "my", "spark"],
      description: "A name made only of these words, single letters and digits is generic.",
    },
    parameters: { default: true, description: "Also flag parameters." },
  },
  file(context) {
    const { file, options, spark } = context;
    const isGeneric = (name: string): boolean =>
      /[a-z]/i.test(name) && wordsOfName(name).every((word) => word.length === 1 || options.words.includes(word));
    const holdsFrame = (binding: Binding): boolean =>
      kindOfValue(spark.inference.valueOfDefinition(binding)) === "DataFrame";

    const owners: (ast.Module | ast.FunctionDef)[] = [file.module, ...file.nodesOf("FunctionDef")];
    for (const [name, bindings] of owners.flatMap((owner) => [...(file.scopes.scopeOf(owner)?.bindings ?? [])])) {
      if (!isGeneric(name) || (!options.parameters && bindings[0]?.kind === "parameter")) continue;
      const node = bindings.find(holdsFrame)?.node;
      if (node?.kind !== "Name" && node?.kind !== "Parameter") continue;
      context.report({
        at: node.kind === "Parameter" ? node.name : node,
        message: `\`${name}\` does not say what this DataFrame holds. Name it after its rows, such as \`paid_orders\`.`,
      });
    }
  },
});
