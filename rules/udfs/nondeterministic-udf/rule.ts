import { insertAfter } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { contains, descendants, enclosing, lastName } from "../../../src/python/walk.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { returnedExpressions } from "../../../src/spark/python-results.js";
import { isInTest } from "../../../src/spark/test-code.js";
import { isMarkedNondeterministic, udfsOf } from "../../../src/spark/udfs.js";
import { bodyNodes, type Callable, withHelpers } from "../../../src/spark/worker-code.js";

const RANDOM =
  /^(?:numpy\.)?random\.(?!seed$|Random|default_rng$|Generator$|[gs]et_?state$)\w+$|^uuid\.uuid[147]$|^secrets\.(?!compare_digest)\w+$|^os\.urandom$/;
const CLOCK = /^time\.time(?:_ns)?$|^datetime\.datetime\.(?:now|utcnow)$/;

export default defineRule({
  id: "nondeterministic-udf",
  presets: { recommended: "warning" },
  fix: "unsafe",
  file(context) {
    const { spark, file } = context;
    for (const udf of udfsOf(spark)) {
      if (!udf.function || isMarkedNondeterministic(spark, udf) || isInTest(file, udf.node)) continue;
      const home = spark.modelOf(udf.function.file);
      const source = varyingSource(home, udf.function.node);
      if (!source) continue;
      const edits = [insertAfter(udf.node, ".asNondeterministic()")];
      context.report({
        at: udf.nameSpan,
        message: `This UDF's result depends on \`${home.file.text(source.callee)}\`, but Spark takes it to be repeatable, and may call it again for one row or share one call between columns. Mark it with \`asNondeterministic()\`.`,
        fix: udf.form === "call" ? { title: "Add `asNondeterministic()`", safe: false, edits } : undefined,
      });
    }
  },
});

/** A random draw or clock reading that reaches the result. One that only times or delays the work does not. */
function varyingSource(model: SparkModel, start: Callable): ast.Call | undefined {
  const holders = withHelpers(model, start);
  const calls = holders.flatMap((holder) => bodyNodes(holder).filter((node) => node.kind === "Call"));
  const isSeeded = calls.some((call) => lastName(call) === "seed" && call.args.length > 0);
  const varies = (call: ast.Call): boolean => {
    const name = model.externalName(call.callee) ?? "";
    return CLOCK.test(name) ? isExactReading(call) : RANDOM.test(name) && !(isSeeded && name.includes("random."));
  };
  if (!calls.some(varies)) return undefined;

  const feeding = new Set(decidingExpressions(start));
  for (const expression of feeding) {
    for (const node of descendants(expression)) {
      if (node.kind === "Call" && varies(node)) return node;
      const callee = node.kind === "Call" ? model.valueOf(node.callee) : undefined;
      if (callee?.is === "function" && holders.includes(callee.node))
        for (const result of decidingExpressions(callee.node)) feeding.add(result);
      for (const binding of node.kind === "Name" ? model.file.scopes.bindingsOf(node) : []) {
        const value = binding.kind === "augmented" ? binding.statement : binding.kind === "assignment" && binding.value;
        if (value && holders.some((holder) => contains(holder, value))) feeding.add(value);
      }
    }
  }
  return undefined;
}

/** What is returned, and the test that chooses it. */
function decidingExpressions(holder: Callable): ast.Node[] {
  return returnedExpressions(holder).flatMap((result) => {
    const branch = enclosing(result, "If");
    return branch && contains(holder, branch) ? [result, branch.test] : [result];
  });
}

/** Today's date, an age or a deadline comes out the same when the call is repeated a moment later. */
function isExactReading({ parent }: ast.Call): boolean {
  if (parent?.kind === "Attribute") return !["year", "month", "day", "date"].includes(parent.name.text);
  return parent?.kind !== "Compare" && !(parent?.kind === "BinOp" && parent.operator.text === "-");
}
