import { chainBlock } from "../../../src/engine/chain-block.js";
import { type Edit, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import type { PythonFile } from "../../../src/python/file.js";
import { breaksAtDot, continuationsIn, dotOf, isBracketed, linksOf, wholeChain } from "../../../src/python/layout.js";
import { isOwner } from "../../../src/spark/api.js";
import type { SparkModel } from "../../../src/spark/model.js";

function isSparkLink(spark: SparkModel, link: ast.Attribute): boolean {
  return isOwner(spark.kindOf(link.object) ?? "") || spark.callOf(link.parent) !== undefined;
}

function removal(file: PythonFile, backslash: number): Edit {
  let start = backslash;
  while (/[ \t]/.test(file.code.charAt(start - 1))) start--;
  return replace({ start, end: backslash + 1 }, "");
}

export default defineRule({
  id: "backslash-continuation",
  presets: { recommended: "notice", palantir: "warning", foundry: "warning" },
  fix: "safe",
  file(context) {
    const { file, spark } = context;
    if (file.scan.continuations.length === 0) return;
    const seen = new Set<ast.Node>();
    for (const attribute of file.nodesOf("Attribute")) {
      const isBareDot = attribute.name.start === attribute.object.end + 1;
      if (isBareDot || seen.has(attribute)) continue;
      if (!file.text(dotOf(attribute)).includes("\\\n")) continue;
      const chain = wholeChain(attribute);
      const links = linksOf(chain);
      for (const link of links) seen.add(link);
      const [backslash] = links.flatMap((link) => continuationsIn(file, dotOf(link)));
      if (backslash === undefined || !links.some((link) => isSparkLink(spark, link))) continue;
      const report = { at: { start: backslash, end: backslash + 1 }, subject: chain };
      if (isBracketed(chain)) {
        const edits = continuationsIn(file, chain).map((offset) => removal(file, offset));
        context.report({
          ...report,
          message: "This chain is already inside brackets, so it needs no backslashes. Remove them.",
          fix: { title: "Remove the backslashes", safe: true, edits },
        });
      } else {
        const broken = links.filter((link) => breaksAtDot(file, link));
        context.report({
          ...report,
          message:
            "This chain is continued with backslashes, so a comment or a trailing space breaks it. Wrap it in parentheses instead.",
          fix: { title: "Wrap the chain in parentheses", safe: true, edits: [chainBlock(file, chain, broken)] },
        });
      }
    }
  },
});
