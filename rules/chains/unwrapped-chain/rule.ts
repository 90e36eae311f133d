import { chainBlock } from "../../../src/engine/chain-block.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { breaksAtDot, isBracketed, lineBreaksIn, linksOf, wholeChain } from "../../../src/python/layout.js";
import { chainEndingAt } from "../../../src/spark/chains.js";

/** Each call gets a line, and a property such as `write` or `na` shares the line of the call after it. */
function startsLine({ object }: ast.Attribute, from: number): boolean {
  return object.end >= from && (object.kind !== "Attribute" || object.end === from);
}

export default defineRule({
  id: "unwrapped-chain",
  presets: { foundry: "warning" },
  fix: "safe",
  options: { max: { default: 1, description: "The most steps that may run over several lines without parentheses." } },
  nodes: {
    Call(node, context) {
      const steps = chainEndingAt(context.spark, node);
      const { file } = context;
      const [first] = steps;
      if (!first?.receiver || steps.length <= context.options.max) return;
      const chain = wholeChain(node);
      const links = linksOf(chain);
      // A break at a dot outside brackets is a backslash, which `backslash-continuation` reports.
      if (isBracketed(chain) || links.some((link) => breaksAtDot(file, link))) return;
      const from =
        first.receiver.kind === "Attribute" && first.owner !== "DataFrame" ? first.receiver.object : first.receiver;
      const ownLinks = links.filter((link) => startsLine(link, from.end));
      const isWhole = links.some((link) => link === first.node.callee);
      if (!isWhole || lineBreaksIn(file, { start: first.nameSpan.start, end: chain.end }).length === 0) return;
      context.report({
        at: first,
        message: `This chain of ${steps.length} steps runs over several lines, and its steps are hard to pick out. Wrap it in parentheses, with one step on each line.`,
        fix: { title: "Wrap the chain in parentheses", safe: true, edits: [chainBlock(file, chain, ownLinks)] },
      });
    },
  },
});
