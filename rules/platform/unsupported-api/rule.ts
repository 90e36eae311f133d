import type { Report, RuleContext } from "../../../src/engine/context.js";
import { defineRule, usesConnect } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { contains, descendants, enclosing, isExpression, lastName } from "../../../src/python/walk.js";
import { compareVersions } from "../../../src/shared/text.js";
import { apiEntry, parseParameter } from "../../../src/spark/api.js";
import { textParts } from "../../../src/spark/built-text.js";
import { firstRelease } from "../../../src/spark/releases.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";
import { NO_CACHE, NO_CONTEXT, NOT_IN_CONNECT, NOT_IN_CONNECT_3, NOT_ON_SERVERLESS } from "./platforms.js";

export default defineRule({
  id: "unsupported-api",
  presets: { recommended: "error" },
  isBug: true,
  appliesTo: (settings) => settings.sparkVersion !== undefined || usesConnect(settings),
  nodes: {
    Attribute(node, context) {
      if (context.usesConnect) checkPlatform(node, context);
    },
    Call(node, context) {
      const call = context.spark.callOf(node);
      if (call && context.settings.sparkVersion !== undefined) checkVersion(call, context);
      if (context.usesConnect) checkConnectCall(node, call, context);
    },
  },
});

function isSpark3(context: RuleContext): boolean {
  return context.settings.sparkVersion !== undefined && !context.isSparkAtLeast("4.0");
}

function placeOf({ platform }: RuleContext): string {
  return platform === "connect" ? "with Spark Connect" : "on serverless compute";
}

function checkVersion(call: SparkCall, context: RuleContext): void {
  const { entry, spelledApi } = call;
  if (!entry) return;
  const [name, version] = [`\`${spelledApi.replace("functions.", "")}\``, context.settings.sparkVersion ?? ""];
  const since = firstRelease(spelledApi, entry);
  // Databricks ships features ahead of the Spark release that it is numbered after.
  const atMost = context.platform.startsWith("databricks") ? "warning" : undefined;
  if (since && compareVersions(since, "3.0") >= 0 && !context.isSparkAtLeast(since)) {
    const message = `${name} was added in PySpark ${since}, and this project uses ${version}. Write it another way, or raise \`spark-version\`.`;
    report(context, call.node, call.receiver, { at: call, message, atMost });
  } else if (entry.removed && context.isSparkAtLeast(entry.removed)) {
    const remedy = apiEntry(call.owner, "pandas_api") ? " Use `pandas_api`." : "";
    const message = `${name} was removed in PySpark ${entry.removed}, and this project uses ${version}.${remedy}`;
    report(context, call.node, call.receiver, { at: call, message });
  } else if (entry.oldParams && isSpark3(context)) {
    const former = entry.oldParams.map(parseParameter);
    const added = entry.params?.slice(former.length).map((text) => parseParameter(text).name) ?? [];
    const newer = added.filter((parameter) => !former.some(({ name, stars }) => stars || name === parameter));
    const argument = call.arguments.find(({ parameter }) => parameter && newer.includes(parameter.name));
    if (!argument) return;
    const message = `${name} has no \`${argument.parameter?.name ?? ""}\` parameter in PySpark ${version}, so this raises a \`TypeError\`.`;
    report(context, call.node, call.receiver, { at: argument.keyword ?? argument.value, message, atMost });
  }
}

function checkPlatform(node: ast.Attribute, context: RuleContext): void {
  const { spark, platform } = context;
  const [kind, name] = [spark.kindOf(node.object), node.name.text];
  const api = `${kind ?? ""}.${name}`;
  const isInjected = node.object.kind === "Name" && !spark.file.scopes.definitionOf(node.object);
  if (isInjected && (kind === "SparkContext" || kind === "SQLContext")) {
    const message = `There is no ${kind} ${placeOf(context)}. ${NO_CONTEXT}`;
    report(context, node, node.object, { at: node.object, message });
  }
  const remedy =
    NOT_IN_CONNECT.get(api) ??
    (platform === "connect" ? isSpark3(context) && NOT_IN_CONNECT_3.get(api) : NOT_ON_SERVERLESS.get(api));
  if (!remedy) return;
  const message = `\`${name}\` is not available ${placeOf(context)}${NOT_IN_CONNECT_3.has(api) && platform === "connect" ? " before 4.0" : ""}. ${remedy}`;
  report(context, node, node.object, { at: node.name, subject: node.object, message });
}

function checkConnectCall(node: ast.Call, call: SparkCall | undefined, context: RuleContext): void {
  const { spark, file, platform } = context;
  const callee = spark.externalName(node.callee);
  const timer =
    call?.is("DataStreamWriter.trigger") && (call.argument("processingTime") ?? call.argument("continuous"));
  if (callee === "pyspark.sql.SparkContext" || call?.is("SparkContext.getOrCreate")) {
    report(context, node, undefined, {
      at: call ?? node.callee,
      message: `There is no SparkContext ${placeOf(context)}. ${NO_CONTEXT}`,
    });
  } else if (call?.is("SparkSession.sql") && platform === "databricks-serverless") {
    const query = call.value("sqlQuery");
    const [start] = query ? textParts(spark, query) : [];
    if (typeof start !== "string" || !/^\s*(?:(?:un)?cache\s+(?:lazy\s+)?table|clear\s+cache)\b/i.test(start)) return;
    report(context, node, call.receiver, {
      at: call,
      message: `Caching is not available on serverless compute. ${NO_CACHE}`,
    });
  } else if (timer && platform === "databricks-serverless") {
    const message = "Serverless compute has no timed triggers. Use `trigger(availableNow=True)` and schedule the job.";
    report(context, node, call?.receiver, { at: timer.keyword ?? timer.value, message });
  } else if (callee === "builtins.isinstance" && platform === "connect" && isSpark3(context)) {
    const [, type] = node.args;
    const name = /^pyspark\.sql\.(DataFrame|Column)$/.exec(spark.externalName(type) ?? "")?.[1];
    const knowsConnect = file.nodesOf("ImportFrom").some(({ module }) => module.text.includes("sql.connect"));
    if (!type || !name || knowsConnect) return;
    const message = `Before 4.0 a Spark Connect ${name} is not a \`pyspark.sql.${name}\`, so this test is always false. Test for the class in \`pyspark.sql.connect\` too.`;
    report(context, node, undefined, { at: type, message, atMost: "warning" });
  }
}

const SKIPS = /^(?:skip\w*|xfail)$/;
const PROBES = /^(?:hasattr|is_remote|version|__version__)$/;

/** Code that asks what it is running on is left alone, and any other branch may be doing the same out of sight. */
function report(context: RuleContext, node: ast.Node, receiver: ast.Expression | undefined, found: Report): void {
  const { spark, file } = context;
  const owner = enclosing(node, "FunctionDef");
  const probes = [...file.nodesOf("If"), ...file.nodesOf("IfExp")].filter(
    (branch) => branch.start <= node.start && (branch.end >= node.end || (owner && branch.start > owner.start)),
  );
  const asks = (test: ast.Expression): boolean =>
    descendants(test)
      .flatMap((part) => (part.kind === "Name" ? [part, ...descendants(spark.resolve(part))] : [part]))
      .some((part) => isExpression(part) && PROBES.test(lastName(part) ?? ""));
  const decorators = [owner, enclosing(node, "ClassDef")].flatMap((definition) => definition?.decorators ?? []);
  if (probes.some(({ test }) => asks(test)) || decorators.some((decorator) => SKIPS.test(lastName(decorator) ?? "")))
    return;
  const kind = spark.kindOf(receiver);
  const isMainGuard = (test: ast.Expression): boolean =>
    test.kind === "Compare" && test.operands.some((side) => side.kind === "Str" && side.value === "__main__");
  const isBranch = probes.some(({ end, test }) => end >= node.end && !contains(test, node) && !isMainGuard(test));
  const isProven = !isBranch && (!kind || spark.isSurely(receiver, kind));
  context.report({ ...found, atMost: isProven ? found.atMost : "warning" });
}
