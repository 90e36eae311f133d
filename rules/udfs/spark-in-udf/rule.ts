import type { Report } from "../../../src/engine/context.js";
import { nodeOf, spanOf } from "../../../src/engine/locate.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { contains, enclosing, lastName } from "../../../src/python/walk.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { hasPythonArguments, mayBeReplaced, SHADOWED_BUILTINS } from "../../../src/spark/shadowing.js";
import { isExpectedToFail } from "../../../src/spark/test-code.js";
import type { Kind, Value } from "../../../src/spark/values.js";
import { bodyNodes, type Callable, withHelpers, workerCodeOf } from "../../../src/spark/worker-code.js";

/** The kinds that hold a connection to the JVM, with what to do instead. */
const DRIVER_ONLY = new Map<Kind | undefined, string>([
  ["DataFrame", "Join its rows in, or collect what you need beforehand."],
  ["RDD", "Join its rows in, or collect what you need beforehand."],
  ["SparkSession", "Run the query outside and join its result in."],
  ["SparkContext", "Do that work on the driver and pass the result in."],
  ["SQLContext", "Run the query outside and join its result in."],
  ["GlueContext", "Do that work on the driver and pass the result in."],
]);

export default defineRule({
  id: "spark-in-udf",
  presets: { recommended: "error" },
  isBug: true,
  file(context) {
    for (const { role, sentAt, argument, function: sent } of workerCodeOf(context.spark)) {
      if (!sent) continue;
      const home = context.spark.modelOf(sent.file);
      const holders = withHelpers(home, sent.node);
      const fault = holders.flatMap((holder) => faultIn(home, holder, role, holder === sent.node) ?? [])[0];
      if (fault)
        context.report(
          sent.file === context.file ? pastHandlers(fault, sentAt) : { ...fault, at: argument ?? fault.at },
        );
      else if (argument) {
        const report = shippedObject(
          context.spark,
          argument,
          sent.self,
          sent.file === context.file ? sent.node : undefined,
        );
        if (report) context.report(report);
      }
    }
  },
});

/** A `try` inside the function is no probe: it fails on every row, or before the first. So ask where it is sent. */
function pastHandlers(fault: Report, sentAt: ast.Expression): Report {
  const { start, end } = spanOf(fault);
  return isExpectedToFail(nodeOf(fault) ?? sentAt) ? { ...fault, at: { start, end }, subject: sentAt } : fault;
}

function faultIn(model: SparkModel, holder: Callable, role: string, isSent: boolean): Report | undefined {
  for (const node of bodyNodes(holder)) {
    const problem = node.kind === "Call" ? callProblem(model, node, role) : captureProblem(model, holder, node, role);
    const branch = problem && enclosing(node, "If", "IfExp", "Try");
    const isConditional = branch && contains(holder, branch);
    // A helper may serve both sides, and take this branch only on the driver.
    if (!problem || (isConditional && (!isSent || asksForType(branch)))) continue;
    const at = node.kind === "Call" ? (model.callOf(node) ?? node.callee) : node;
    return {
      at,
      message: problem,
      atMost: isConditional && node.kind === "Call" && !isOnlyUdf(holder) ? "warning" : undefined,
    };
  }
  return undefined;
}

/** A decorated function cannot also serve the driver. */
function isOnlyUdf(holder: Callable): boolean {
  return holder.kind === "Lambda" || holder.decorators.length > 0;
}

function asksForType(branch: ast.If | ast.IfExp | ast.Try): boolean {
  return branch.kind !== "Try" && branch.test.kind === "Call" && lastName(branch.test) === "isinstance";
}

function callProblem(model: SparkModel, node: ast.Call, role: string): string | undefined {
  const call = model.callOf(node);
  const name = `\`${lastName(node) ?? ""}\``;
  if (call?.owner === "functions" && mayBeReplaced(model, node.callee)) return undefined;
  if (call?.owner === "functions" && node.callee.kind === "Name" && SHADOWED_BUILTINS.has(node.callee.id)) {
    // Where the arguments give it away, `builtin-on-column` says the same.
    return hasPythonArguments(model, node, call.name)
      ? undefined
      : `An import has replaced Python's ${name} with Spark's, which fails inside ${role}. Import \`functions as F\` instead, or call \`builtins.${call.name}\`.`;
  }
  if (call?.owner === "functions" && call.entry?.returns === "Column")
    return `${name} here is Spark's function, which builds a Column and fails inside ${role}. Use plain Python there, or apply ${name} to the column outside.`;
  if (call?.is("Builder.getOrCreate", "SparkContext.getOrCreate"))
    return `Spark cannot be started inside ${role}, which runs on an executor. Do this work on the driver.`;
  if (node.callee.kind !== "Call" && model.isSurely(node.callee, "UDF"))
    return `${name} is a UDF, so calling it builds a Column, which fails inside ${role}. Call the plain function, \`${model.file.text(node.callee)}.func\`.`;
  return undefined;
}

function captureProblem(model: SparkModel, holder: Callable, node: ast.Node, role: string): string | undefined {
  if (node.kind !== "Name" && node.kind !== "Attribute") return undefined;
  const root = node.kind === "Name" ? node : node.object;
  const { scopes } = model.file;
  if (root.kind !== "Name" || scopes.bindingAt(node)) return undefined;
  const isLocal = scopes.bindingsOf(root).some((binding) => contains(holder, binding.node));
  if (node.kind === "Name" ? isLocal : !["object", "module"].includes(model.valueOf(root).is)) return undefined;
  const kind = model.kindOf(node);
  const remedy = DRIVER_ONLY.get(kind);
  if (!kind || !remedy || !model.isSurely(node, kind)) return undefined;
  return `\`${model.file.text(node)}\` is ${kind === "RDD" ? "an" : "a"} ${kind}, which exists only on the driver, so ${role} cannot use it. ${remedy}`;
}

/** A bound method, or a closure over `self`, takes the whole object along, and so all that it holds. */
function shippedObject(
  model: SparkModel,
  argument: ast.Expression,
  self: Value | undefined,
  holder: Callable | undefined,
): Report | undefined {
  const captures = (holder ? bodyNodes(holder) : []).filter(
    (node): node is ast.Name =>
      node.kind === "Name" &&
      model.file.scopes.bindingsOf(node).every((binding) => !contains(holder ?? node, binding.node)),
  );
  const candidates = [{ at: argument, value: self }, ...captures.map((at) => ({ at, value: model.valueOf(at) }))];
  for (const { at, value } of candidates) {
    const held = value?.is === "object" ? heldOnDriver(model.modelOf(value.file), value.node) : undefined;
    if (!held) continue;
    const message = `\`${model.file.text(at)}\` takes its whole object to the executors, including \`${held}\`, which cannot be pickled. Copy the values that you need into local variables and use a plain function.`;
    return { at, message, atMost: "warning" };
  }
  return undefined;
}

function heldOnDriver(model: SparkModel, type: ast.ClassDef): string | undefined {
  const methods = type.body.filter((statement) => statement.kind === "FunctionDef");
  const picklesItself = methods.some(({ name }) => /^__(?:getstate|reduce)/.test(name.text));
  if (
    picklesItself ||
    type.bases.some((base) => !/^(?:abc\.ABC|builtins\.object)$/.test(model.externalName(base) ?? ""))
  )
    return undefined;
  for (const statement of methods.find(({ name }) => name.text === "__init__")?.body ?? []) {
    const [target] = statement.kind === "Assign" ? statement.targets : [];
    if (statement.kind !== "Assign" || target?.kind !== "Attribute") continue;
    const kind = model.kindOf(statement.value);
    if (kind && DRIVER_ONLY.has(kind) && model.isSurely(statement.value, kind)) return model.file.text(target);
  }
  return undefined;
}
