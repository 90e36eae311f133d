import type { RuleContext } from "../../../src/engine/context.js";
import { operandText, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { isTruthTested, wholeBoolean } from "../../../src/python/truth.js";
import { callTaking, enclosing } from "../../../src/python/walk.js";
import { isBareConnective } from "../../../src/spark/comparisons.js";
import { isConnective } from "../../../src/spark/conditions.js";
import { constantOf } from "../../../src/spark/constants.js";
import { destinationsOf } from "../../../src/spark/lineage.js";
import { withoutLit } from "../../../src/spark/lit.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { isProvenColumn } from "../../../src/spark/proven.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { SQL_APIS, sqlTextsOf } from "../../../src/spark/sql-text.js";

function isNull(spark: SparkModel, node: ast.Expression): boolean {
  return constantOf(spark, withoutLit(spark, node)) === null;
}

/** Written out as a column, so it cannot be an optional value that the code is right to test. */
function isColumnExpression(spark: SparkModel, node: ast.Expression): boolean {
  if (node.kind === "Call") return spark.callOf(node) !== undefined;
  if (node.kind === "Attribute" || node.kind === "Subscript") return spark.isSurely(node.object, "DataFrame");
  return node.kind === "BinOp" || node.kind === "Compare";
}

function reachesSpark(spark: SparkModel, test: ast.Expression): boolean {
  return destinationsOf(spark, wholeBoolean(test)).some((use) => {
    const { parent } = use;
    if (isConnective(parent) || parent?.kind === "UnaryOp")
      return spark.kindOf(parent) === "Column" || reachesSpark(spark, parent);
    const taker = spark.callOf(callTaking(use));
    return taker !== undefined && !taker.is("functions.lit");
  });
}

function report(context: RuleContext, node: ast.Compare, column: ast.Expression, harm: string, remedy: string[]): void {
  const [prefix = "", method = ""] = remedy;
  const edits = [replace(node, `${prefix}${operandText(context.file, column)}.${method}`)];
  const isPythonTest = isTruthTested(wholeBoolean(node));
  const advice = isPythonTest ? "To test each row, use `filter` or `when` with" : "Use";
  context.report({
    at: node,
    subject: column,
    message: `${harm} ${advice} \`${prefix && `${prefix}column.`}${method}\`.`,
    fix: isPythonTest ? undefined : { title: `Use \`${method}\``, safe: false, edits },
  });
}

const ASSIGNS = /^(?:set |update |declare |(?:partition|options|tblproperties) \()/i;
const NULL_TESTS = new Map([
  ["=", "is"],
  ["==", "is"],
  ["!=", "is not"],
  ["<>", "is not"],
]);

function checkSql(call: SparkCall, context: RuleContext): void {
  for (const { tokens } of sqlTextsOf(context.spark, call, /[=>]\s*null\b/i)) {
    // After `SET` and in `PARTITION (...)`, `= NULL` assigns.
    if (tokens.some(({ text }, i) => ASSIGNS.test(`${text} ${tokens[i + 1]?.text ?? ""}`))) continue;
    for (const [i, { text, span }] of tokens.entries()) {
      const [test, next] = [NULL_TESTS.get(text), tokens[i + 1]];
      if (!test || next?.text.toLowerCase() !== "null") continue;
      const at = { start: span.start, end: next.span.end };
      const written = `${next.text === "NULL" ? test.toUpperCase() : test} ${next.text}`;
      const gap = tokens[i - 1]?.span.end === span.start ? " " : "";
      context.report({
        at,
        subject: call.node,
        message: `\`${text} ${next.text}\` is null on every row, so it never holds. Use \`${written}\`.`,
        fix: { title: `Use \`${written}\``, safe: false, edits: [replace(at, gap + written)] },
      });
    }
  }
}

export default defineRule({
  id: "null-comparison",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  calls: Object.fromEntries(SQL_APIS.map((api) => [api, checkSql])),
  nodes: {
    Compare(node, context) {
      const { spark } = context;
      const [left, right, third] = node.operands;
      if (!left || !right || third || node.operands.some(isBareConnective)) return;
      const operator = node.operators[0]?.text ?? "";
      const isNegated = operator === "!=" || operator.endsWith("not");
      const nullTest = ["", isNegated ? "isNotNull()" : "isNull()"];
      if (operator === "==" || operator === "!=") {
        const column = isNull(spark, right) ? left : isNull(spark, left) ? right : undefined;
        // In an `if`, the Column raises before its value matters, and python-boolean-on-column says so.
        if (!column || !isProvenColumn(spark, column) || isTruthTested(node)) return;
        report(context, node, column, `\`${operator} None\` is null on every row, so it never holds.`, nullTest);
      } else if (operator.startsWith("is") && (right.kind === "None" || right.kind === "Bool")) {
        const isBranch = isTruthTested(node) && isColumnExpression(spark, left) && !enclosing(node, "Assert");
        const isReturned = wholeBoolean(node).parent?.kind === "Return" && spark.callOf(left) !== undefined;
        if (!isBranch && !isReturned && !reachesSpark(spark, node)) return;
        if (!isProvenColumn(spark, left) || !isColumnExpression(spark, spark.resolve(left))) return;
        const value = context.file.text(right);
        const harm = `\`${isNegated ? "is not" : "is"} ${value}\` tests the Column object, not its rows, so it is always \`${isNegated ? "True" : "False"}\`.`;
        report(
          context,
          node,
          left,
          harm,
          right.kind === "None" ? nullTest : [isNegated ? "~" : "", `eqNullSafe(${value})`],
        );
      }
    },
  },
});
