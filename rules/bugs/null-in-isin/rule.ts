import type { RuleContext } from "../../../src/engine/context.js";
import { type Edit, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { outerSpan } from "../../../src/python/walk.js";
import { isConnective } from "../../../src/spark/conditions.js";
import { constantOf, itemsOf } from "../../../src/spark/constants.js";
import { destinationsOf } from "../../../src/spark/lineage.js";
import { withoutLit } from "../../../src/spark/lit.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { SQL_APIS, sqlCallsIn, sqlTextsOf } from "../../../src/spark/sql-text.js";

const MAX_DEPTH = 8;

function holdsNull(spark: SparkModel, argument: ast.Expression): boolean {
  const values = argument.kind === "Starred" ? argument.value : argument;
  if ([constantOf(spark, values)].flat().includes(null)) return true;
  return (itemsOf(spark, values) ?? [values]).some((item) => withoutLit(spark, item)?.kind === "None");
}

function negates(parent: ast.Node | undefined): parent is ast.UnaryOp | ast.Compare {
  if (parent?.kind === "UnaryOp") return parent.operator.text === "~";
  const other = parent?.kind === "Compare" ? parent.operands[1] : undefined;
  return (
    parent?.kind === "Compare" && other?.kind === "Bool" && parent.operators[0]?.text === (other.value ? "!=" : "==")
  );
}

/** Whether some use of the condition lies under an odd number of negations. */
function endsUpNegated(spark: SparkModel, condition: ast.Expression, isNegated = false, depth = 0): boolean {
  let [top, negated] = [condition, isNegated];
  while (isConnective(top.parent) || negates(top.parent))
    [top, negated] = [top.parent, negated !== negates(top.parent)];
  if (top.parent?.kind !== "Assign" || depth > MAX_DEPTH) return negated;
  const uses = destinationsOf(spark, top).filter((use) => use !== top);
  return uses.length === 0 ? negated : uses.some((use) => endsUpNegated(spark, use, negated, depth + 1));
}

/** Takes out the item with the comma on one side of it. */
function removal(items: ast.Expression[], index: number): Edit | undefined {
  const [before, item, after] = [index - 1, index, index + 1].map((i) => items[i] && outerSpan(items[i]));
  if (item && after) return replace({ start: item.start, end: after.start }, "");
  return item && before && replace({ start: before.end, end: item.end }, "");
}

function checkSql(call: SparkCall, context: RuleContext): void {
  for (const sql of sqlTextsOf(context.spark, call, /\bnot\s+in\b/i)) {
    for (const { name, before, arguments: items } of sqlCallsIn(sql)) {
      const none =
        name === "in" && before === "not" ? items.find((item) => item?.text.toLowerCase() === "null") : undefined;
      const message =
        "With `NULL` among its values, `NOT IN` holds for no row at all. Take `NULL` out: a filter on it drops null rows anyway.";
      if (none) context.report({ at: none.span, subject: call.node, message });
    }
  }
}

export default defineRule({
  id: "null-in-isin",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  calls: {
    ...Object.fromEntries(SQL_APIS.map((api) => [api, checkSql])),
    "Column.isin"(call, context) {
      const { spark } = context;
      if (!call.node.args.some((argument) => holdsNull(spark, argument))) return;
      if (!spark.isSurely(call.receiver, "Column") || !endsUpNegated(spark, call.node)) return;
      const [none, another] = call.items.filter((item) => item.kind === "None");
      const list = none?.parent;
      const siblings =
        list?.kind === "Call" ? list.args : list?.kind === "List" || list?.kind === "Set" ? list.items : [];
      const edit = none && !another ? removal(siblings, siblings.indexOf(none)) : undefined;
      context.report({
        at: none ?? call,
        subject: call.receiver,
        message:
          "With `None` among its values, a negated `isin` holds for no row at all. Take `None` out: a filter on it drops null rows anyway.",
        fix: edit && { title: "Remove `None`", safe: false, edits: [edit] },
      });
    },
  },
});
