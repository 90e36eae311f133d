import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule, usesConnect } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import {
  callMadeOf,
  contains,
  descendants,
  enclosing,
  lastName,
  loopsAround,
  ownNodes,
} from "../../../src/python/walk.js";
import { groupBy } from "../../../src/shared/collections.js";
import { actionOf } from "../../../src/spark/actions.js";
import { textWithGaps } from "../../../src/spark/built-text.js";
import { stringOf } from "../../../src/spark/constants.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { udfsOf, usesOfUdf } from "../../../src/spark/udfs.js";
import { bodyNodes, capturedBindings } from "../../../src/spark/worker-code.js";
import { outlivesTurn, reachOf } from "./frame-uses.js";

export default defineRule({
  id: "connect-late-binding",
  presets: { recommended: "warning" },
  appliesTo: usesConnect,
  file(context) {
    checkViews(context);
    checkCaptures(context);
    for (const statement of context.file.nodesOf("Try")) checkTry(context, statement);
    for (const node of context.file.nodesOf("Attribute")) checkSchemaRead(context, node);
  },
});

function isUsedAfter(model: SparkModel, origin: ast.Expression, change: ast.Node): boolean {
  const isSameRun = enclosing(origin, "FunctionDef") === enclosing(change, "FunctionDef") && origin.end <= change.end;
  return isSameRun && reachOf(model, origin).carriers.some((use) => use.start >= change.end);
}

function checkViews(context: RuleContext): void {
  const { spark, file } = context;
  const calls = file.nodesOf("Call").flatMap((node) => spark.callOf(node) ?? []);
  const creations = calls.filter((call) => call.is("DataFrame.createOrReplaceTempView"));
  const reads = calls.filter((call) => call.is("SparkSession.table", "SparkSession.sql", "DataFrameReader.table"));
  for (const [name, makers] of groupBy(creations, (call) => stringOf(spark, call.value("name")))) {
    if (name === undefined || !/^\w+$/.test(name)) continue;
    const mention = new RegExp(`(?:^|\\b(?:from|join)\\s+)${name}(?![\\w.])`, "i");
    const readers = reads.filter(
      (read) => mention.test(textOf(spark, read)) && /^(?:\w+$|\s*(?:select|with)\b)/i.test(textOf(spark, read)),
    );
    for (const maker of makers) {
      const [loop] = loopsAround(maker.node);
      const isStale = ({ node }: SparkCall): boolean =>
        (loop && contains(loop, node) && outlivesTurn(spark, node, loop)) ||
        (makers.some((earlier) => earlier.node.end <= node.start) && isUsedAfter(spark, node, maker.node)) ||
        (node.start >= maker.node.end && isReturnedRepeatedly(spark, node, maker.node));
      if (!readers.some(isStale)) continue;
      const message = `Spark Connect looks a view up by name each time a frame runs, so replacing \`${name}\` also changes the frames that read it earlier. Give each view its own name.`;
      context.report({ at: maker, message });
    }
  }
}

/** The fixed parts of a table name or query. */
function textOf(model: SparkModel, { arguments: [first] }: SparkCall): string {
  return first ? textWithGaps(model, first.value, "_") : "";
}

/** A function that makes the view and returns a frame over it, with an earlier result still in use at a later call. */
function isReturnedRepeatedly(model: SparkModel, read: ast.Call, creation: ast.Call): boolean {
  const { scopes } = model.file;
  const owner = enclosing(read, "FunctionDef");
  const binding = owner && contains(owner, creation) && scopes.bindingAt(owner);
  if (!binding || !reachOf(model, read).carriers.some(({ parent }) => parent?.kind === "Return")) return false;
  const calls = scopes.usesOf(binding).flatMap((use) => (use.parent?.kind === "Call" ? [use.parent] : []));
  return calls.some((call, i) => {
    const [[loop], next] = [loopsAround(call), calls[i + 1]];
    return (loop && outlivesTurn(model, call, loop)) ?? (next && isUsedAfter(model, call, next));
  });
}

function checkCaptures(context: RuleContext): void {
  const { spark, file } = context;
  for (const udf of udfsOf(spark)) {
    const holder = udf.function?.file === file ? udf.function.node : undefined;
    if (!holder) continue;
    const applications = usesOfUdf(spark, udf).flatMap((use) => callMadeOf(use) ?? []);
    const changesUnder = (change: ast.Node) => (application: ast.Call) =>
      isUsedAfter(spark, application, change) ||
      loopsAround(application).some((loop) => contains(loop, change) && outlivesTurn(spark, application, loop));
    const captured = bodyNodes(holder).find(
      (node) =>
        node.kind === "Name" &&
        (capturedBindings(spark, holder, node)[0]?.scope.bindings.get(node.id) ?? []).some(
          (binding) =>
            ["loop", "assignment", "augmented"].includes(binding.kind) && applications.some(changesUnder(binding.node)),
        ),
    );
    if (!captured) continue;
    const name = file.text(captured);
    const message = `Spark Connect pickles a UDF when the query runs, so this one sees only the last value of \`${name}\`. Bind it now with a default argument, \`${name}=${name}\`, or pass it as a column.`;
    context.report({ at: captured, message });
  }
}

const SCHEMA_READS = ["columns", "schema", "dtypes"];

function checkTry(context: RuleContext, statement: ast.Try): void {
  const { spark } = context;
  const caught = statement.handlers
    .flatMap(({ type }) => (type ? descendants(type) : []))
    .find((type) => (type.kind === "Name" || type.kind === "Attribute") && lastName(type) === "AnalysisException");
  if (!caught) return;
  const nodes = statement.body.flatMap(ownNodes);
  const calls = nodes.filter((node) => node.kind === "Call");
  const isLazy = (node: ast.Call): boolean => {
    const call = spark.callOf(node);
    const isPlan = /^(?:DataFrame|Column|GroupedData|DataFrameReader)$/.test(spark.kindOf(node) ?? "");
    return (
      call !== undefined && isPlan && !actionOf(spark, call) && !/^(?:sql|cache|persist|drop|toDF)$/.test(call.name)
    );
  };
  // `df.name` and `df["name"]` can ask the server too.
  const asksServer = nodes.some(
    (node) =>
      (node.kind === "Attribute" || node.kind === "Subscript") &&
      spark.kindOf(node.object) === "DataFrame" &&
      spark.valueOf(node).is !== "method",
  );
  if (calls.length === 0 || asksServer || !calls.every(isLazy)) return;
  const message =
    "Spark Connect analyses a plan only when it is used, so this `try` cannot catch a missing table or column. Read the frame's `schema` inside it.";
  context.report({ at: caught, message });
}

function checkSchemaRead(context: RuleContext, node: ast.Attribute): void {
  const { spark, file } = context;
  const [loop] = SCHEMA_READS.includes(node.name.text) ? loopsAround(node) : [];
  if (!loop || spark.kindOf(node.object) !== "DataFrame") return;
  // Each frame remembers its schema, so only one that the loop rebuilds from itself costs more every turn.
  const bindings = file.scopes.bindingsOf(node.object);
  const [inside, outside] = [true, false].map((side) => bindings.some((made) => contains(loop, made.node) === side));
  if (!inside || !outside) return;
  const message = `With Spark Connect, \`${node.name.text}\` on a frame that the loop rebuilds sends the whole plan to the server on every turn. Read it once before the loop.`;
  context.report({ at: node.name, subject: node.object, message });
}
