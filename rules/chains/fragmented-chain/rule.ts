import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { statementOf } from "../../../src/python/walk.js";
import { firstMix, operationsIn, stepsOf } from "../../../src/spark/chains.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

interface Fragment {
  statement: ast.Assign | ast.Return;
  step: SparkCall;
}

function fragmentOf(spark: SparkModel, statement: ast.Statement): Fragment | undefined {
  if (statement.kind !== "Assign" && statement.kind !== "Return") return undefined;
  const [step, ...more] = operationsIn(stepsOf(spark, statement.value));
  return step && more.length === 0 && spark.kindOf(statement.value) === "DataFrame" ? { statement, step } : undefined;
}

function feedsOnly({ file }: SparkModel, { statement }: Fragment, next: Fragment): boolean {
  const [target, ...others] = statement.kind === "Assign" ? statement.targets : [];
  const binding = target?.kind === "Name" && others.length === 0 ? file.scopes.bindingAt(target) : undefined;
  const uses = binding ? file.scopes.usesOf(binding) : [];
  return (
    uses.length > 0 &&
    uses.every((use) => statementOf(use) === next.statement) &&
    file.source.cellAt(statement.start) === file.source.cellAt(next.statement.start)
  );
}

function runsIn(spark: SparkModel, block: ast.Statement[]): Fragment[][] {
  const runs: Fragment[][] = [];
  let previous: Fragment | undefined;
  for (const statement of block) {
    const fragment = fragmentOf(spark, statement);
    if (fragment && previous && feedsOnly(spark, previous, fragment)) runs.at(-1)?.push(fragment);
    else if (fragment) runs.push([fragment]);
    previous = fragment;
  }
  return runs;
}

/** Where every two neighbours are different kinds of work, `mixed-chain` wants them apart. */
function canBeChained(run: Fragment[]): boolean {
  return run.slice(1).some(({ step }, i) => !firstMix([run[i]?.step ?? step, step]));
}

export default defineRule({
  id: "fragmented-chain",
  presets: { palantir: "warning", foundry: "warning" },
  options: { max: { default: 3, description: "The most one-step statements in a row, each feeding only the next." } },
  file(context) {
    const { spark, file, options } = context;
    const blocks = file.nodes.flatMap(blocksOf).filter((block) => block.length > options.max);
    for (const run of blocks.flatMap((block) => runsIn(spark, block))) {
      if (!run[0] || run.length <= options.max || !canBeChained(run)) continue;
      context.report({
        at: run[0].step,
        message: `These ${run.length} statements each take one step and feed only the next. Chain the steps that belong together, and name the stages.`,
      });
    }
  },
});

function blocksOf(node: ast.Node): ast.Statement[][] {
  if (node.kind === "Match") return node.cases.map(({ body }) => body);
  if (node.kind === "Try") return [node.body, node.orElse, node.finalBody];
  if (node.kind === "If" || node.kind === "For" || node.kind === "While") return [node.body, node.orElse];
  return "body" in node && Array.isArray(node.body) ? [node.body] : [];
}
