/** The weakest evidence: a value of unknown origin on which the code does something that only Spark offers. */
import { firstArgumentsOf } from "../../python/arguments.js";
import type * as ast from "../../python/ast.js";
import { type Binding, type Definition, pathOf } from "../../python/bindings.js";
import type { PythonFile } from "../../python/file.js";
import { callMadeOf, callTaking, contains, enclosing, inBlock, lastName, methodCalledOn } from "../../python/walk.js";
import { groupBy, memoize, memoizeText, words } from "../../shared/collections.js";
import { apiEntry } from "../api.js";
import type { Inference } from "../inference.js";
import { EXTERNAL_ROOTS, lookAlikeOf } from "../libraries.js";
import {
  certain,
  doubted,
  type FunctionValue,
  instance,
  isDoubtful,
  itemOf,
  type Kind,
  kindOfValue,
  MIXED,
  UNKNOWN,
  type Value,
} from "../values.js";
import { annotationValue } from "./annotations.js";
import { argumentFor } from "./functions.js";
import { calledFunction } from "./parameters.js";
import {
  contradicts,
  fileTraits,
  hasSparkShape,
  isColumnOf,
  kindByOwnName,
  kindInSparkFile,
  NOT_SPARK,
  partsOfCondition,
  restsOn,
  SIGN_NAMES,
  TAKE_OTHER_TYPES,
  TYPE_TESTS,
} from "./signs.js";

/** A frame before one of these is a frame after it, in every library that has them. */
const KEEPS_KIND = words(`
  select filter where join drop distinct limit alias union sort fillna dropna sample cache persist repartition coalesce
  drop_duplicates subtract intersect hint checkpoint localCheckpoint
`);
const GROUPS = words("groupby rollup cube");
const COMBINES_FRAMES = words("join crossJoin union unionAll unionByName subtract exceptAll intersect intersectAll");
const TAKES_FRAME = new Set([...COMBINES_FRAMES, "broadcast", "write_dataframe", "fromDF"]);

/** Whether the origin leaves room for what the code does with a value to say more. */
export function needsUsage(origin: Value): boolean {
  const { is } = origin;
  if (is === "instance") return origin.partial === true;
  // A module that is neither a library that we know nor among the project's files could give anything.
  return is === "external" ? isOfUnknownLibrary(origin.name) : origin === UNKNOWN || origin === MIXED;
}

/** Completes what is known of an expression's origin with what the code does with it. */
export function withUsage(inference: Inference, node: ast.Expression, origin: Value): Value {
  if (!needsUsage(origin) || fileTraits(inference.file).imitates) return origin;
  if (origin !== UNKNOWN) return confirmed(inference, node, origin);

  const direct = directUsage(inference, node);
  if (direct !== UNKNOWN) return direct;
  if (node.kind === "Attribute" || node.kind === "Subscript") return pathByUsage(inference, node);
  if (node.kind === "Name") return inference.file.scopes.definitionOf(node) ? UNKNOWN : pathByUsage(inference, node);
  const assigned = assignedUsage(inference, node);
  return assigned === UNKNOWN && node.kind === "Call" ? resultByName(inference, node) : assigned;
}

const isOfUnknownLibrary = memoizeText(
  (dotted) => dotted.includes(".") && !EXTERNAL_ROOTS.has(dotted.slice(0, dotted.indexOf("."))) && !lookAlikeOf(dotted),
);

/** Whatever else it might have been, at this very use it is Spark's. */
function confirmed(inference: Inference, node: ast.Expression, origin: Value): Value {
  const { parent } = node;
  if (parent?.kind !== "Attribute") return origin;
  const method = methodCalledOn(node);
  if (origin.is === "instance") {
    if ((kindByOwnName(node) ?? kindInSparkFile(node)) === origin.kind) return certain(origin);
    // `frame.first()` is not `None` where a field is read from it.
    if (origin.kind === "Row" && !origin.doubtful) return certain(origin);
    // `frame[key]` is taken for a Column until it is used as a frame.
    const isFrame = method && apiEntry("DataFrame", method.name) && !apiEntry("Column", method.name);
    return origin.kind === "Column" && isFrame ? { ...origin, kind: "DataFrame" } : origin;
  }
  const kind = kindByOwnName(node) ?? (kindInSparkFile(node) === "SparkSession" ? "SparkSession" : undefined);
  // `helpers.unionByName(a, b)` is a function of a module.
  const first = method?.call.args[0];
  const mayBeModule = origin.is === "external" && kind !== "SparkSession" && first && first.kind !== "Str";
  return kind && !mayBeModule ? instance(kind, inference.evidence("usage", parent.name)) : origin;
}

/** Methods that give a frame whatever they are called on: `x.toDF()`, `x.agg(column)`, `model.transform(frame)`. */
function resultByName(inference: Inference, call: ast.Call): Value {
  const { callee, args } = call;
  if (callee.kind !== "Attribute" || !fileTraits(inference.file).isAboutSpark) return UNKNOWN;
  const name = callee.name.text;
  const given = (): Kind | undefined => args[0] && kindOfValue(inference.valueOf(args[0]));
  const gives = (kind: Kind): Value => instance(kind, inference.evidence("usage", callee.name));
  if (name === "toDF" || (name === "agg" && given() === "Column")) return gives("DataFrame");
  if ((name !== "transform" && name !== "fit") || args.length !== 1 || given() !== "DataFrame") return UNKNOWN;
  return doubted(gives(name === "fit" ? "MLStage" : "DataFrame"));
}

const contradicted = memoize((file: PythonFile) => {
  const receivers = file.attributesNamed(NOT_SPARK).map(({ object }) => object);
  return file.scopes.definitionsReaching([
    ...receivers.filter(contradicts),
    ...firstArgumentsOf(file, TAKE_OTHER_TYPES),
  ]);
});
const typeTested = memoize((file: PythonFile) => file.scopes.definitionsReaching(firstArgumentsOf(file, TYPE_TESTS)));

export function isTypeTested({ file }: Inference, binding: Binding): boolean {
  return typeTested(file).has(binding);
}

export function bindingByUsage(inference: Inference, binding: Binding): Value {
  const { file } = inference;
  if (fileTraits(file).imitates) return UNKNOWN;
  const found = definitionUsage(inference, binding);
  if (found !== UNKNOWN) return contradicted(file).has(binding) ? MIXED : found;
  const isOwnAttribute = binding.node.kind === "Attribute" && binding.name.startsWith("self.");
  return isOwnAttribute ? usageOfPath(inference, binding.node as ast.Attribute) : UNKNOWN;
}

/** Usage is only ever extra evidence, so a cycle through it counts as none. */
function askUsage(inference: Inference, key: object, compute: () => Value): Value {
  const value = inference.ask(key, compute, "usage");
  return value.is === "pending" ? UNKNOWN : value;
}

/** Follows merges one step at a time, so that the definitions which share later reads share the work. */
function definitionUsage(inference: Inference, definition: Definition): Value {
  return askUsage(inference, definition, () => {
    const { readers, merges } = inference.file.scopes.successorsOf(definition);
    const from = definition.kind === "merge" ? undefined : definition.node;
    const direct = strongest(readers, (use) => usageAt(inference, use, from));
    if (merges.length === 0 || (direct.is === "instance" && !direct.partial)) return direct;
    const later = strongest(merges, (merge) => definitionUsage(inference, merge));
    return strongest([direct, later], (value) => value);
  });
}

/** The first sure value, or else the first of any kind. */
function strongest<Item>(items: readonly Item[], valueOf: (item: Item) => Value): Value {
  let found = UNKNOWN;
  for (let i = 0; i < items.length; i++) {
    const value = valueOf(items[i] as Item);
    if (value.is === "instance" && !value.partial) return value;
    if (found === UNKNOWN) found = value;
  }
  return found;
}

function usageAt(inference: Inference, use: ast.Expression, from: ast.Node | undefined): Value {
  const direct = directUsage(inference, use);
  const value = direct === UNKNOWN ? assignedUsage(inference, use) : direct;
  return value.is === "instance" && isGuarded(use, from) ? doubted(value) : value;
}

/** Whether a value can get past `from` and never come to `use`, which then proves nothing about its other uses. */
function isGuarded(use: ast.Node, from: ast.Node | undefined): boolean {
  for (let inner = use, outer = use.parent; outer; inner = outer, outer = outer.parent) {
    if (outer.kind === "FunctionDef") {
      const { returns } = outer.exits;
      return returns.some(({ start, end }) => start > (from?.start ?? 0) && end <= use.start);
    }
    if (outer.kind === "If" && inner !== outer.test) {
      if (!from || !inBlock(inBlock(outer.body, use) ? outer.body : outer.orElse, from)) return true;
    } else if (outer.kind === "IfExp" ? inner !== outer.test : outer.kind === "BoolOp" && inner === outer.right) {
      return true;
    } else if ((outer.kind === "Try" || outer.kind === "Match") && !(from && contains(outer, from))) {
      return true;
    }
  }
  return false;
}

function assignedUsage(inference: Inference, node: ast.Expression): Value {
  const { parent } = node;
  const target = parent?.kind === "Assign" && parent.value === node ? parent.targets[0] : undefined;
  const binding = target && inference.file.scopes.bindingAt(target);
  return binding ? bindingByUsage(inference, binding) : UNKNOWN;
}

/** Each reference with all those that spell the same path from the same object; for `self`, anywhere in the class. */
const samePaths = memoize((file: PythonFile) => {
  const ownerOf = (reference: ast.Expression): object | undefined => {
    let root = reference;
    while (root.kind === "Attribute" || root.kind === "Subscript") root = root.object;
    return root.kind === "Name" && root.id === "self" ? enclosing(root, "ClassDef") : file.scopes.definitionOf(root);
  };
  const byEnding = new Map<ast.NodeKind, Map<string | undefined, ast.Expression[]>>();
  const byPath = new Map<readonly ast.Expression[], Map<string | undefined, ast.Expression[]>>();
  const byOwner = new Map<readonly ast.Expression[], Map<object | undefined, ast.Expression[]>>();
  return (node: ast.Expression): readonly ast.Expression[] | undefined => {
    const path = pathOf(node);
    if (path === undefined) return undefined;
    // Spelling out every path in the file would cost more than all the questions.
    if (!byEnding.has(node.kind))
      byEnding.set(node.kind, groupBy<string | undefined, ast.Expression>(file.nodesOf(node.kind), lastName));
    const alike = byEnding.get(node.kind)?.get(lastName(node));
    if (!alike || alike.length === 1) return alike;
    if (!byPath.has(alike))
      byPath.set(
        alike,
        groupBy(alike, (other) => pathOf(other)),
      );
    const nodes = byPath.get(alike)?.get(path);
    if (!nodes || nodes.length === 1) return nodes;
    if (!byOwner.has(nodes)) byOwner.set(nodes, groupBy(nodes, ownerOf));
    return byOwner.get(nodes)?.get(ownerOf(node));
  };
});

function usageOfPath(inference: Inference, node: ast.Expression): Value {
  const uses = samePaths(inference.file)(node);
  if (!uses) return assignedUsage(inference, node);
  return askUsage(inference, uses, () => {
    const found = strongest(uses, (use) => usageAt(inference, use, undefined));
    return found !== UNKNOWN && uses.some(contradicts) ? MIXED : found;
  });
}

/** `job.orders` is a frame if the same path on the same `job` is used as one. So is a name that nothing binds. */
function pathByUsage(inference: Inference, node: ast.Name | ast.Attribute | ast.Subscript): Value {
  if (callMadeOf(node)) return UNKNOWN;
  const isAssignedHere = inference.file.scopes.definitionOf(node) && !pathOf(node)?.startsWith("self.");
  return isAssignedHere ? assignedUsage(inference, node) : usageOfPath(inference, node);
}

/** The members from which `memberUsage` can learn anything. */
const TELLING_MEMBERS = new Set([...SIGN_NAMES, ...KEEPS_KIND, ...GROUPS, "printSchema", "transform", "map"]);

/** What the code around this one occurrence shows. */
function directUsage(inference: Inference, node: ast.Expression): Value {
  const { parent } = node;
  if (parent?.kind !== "Attribute") return usageAsArgument(inference, node);
  return TELLING_MEMBERS.has(parent.name.text) ? memberUsage(inference, node, parent) : UNKNOWN;
}

function memberUsage(inference: Inference, node: ast.Expression, parent: ast.Attribute): Value {
  const proves = (kind: Kind): Value => instance(kind, inference.evidence("usage", parent.name));
  const { isAboutSpark, hasRivals, usesGlue } = fileTraits(inference.file);
  const kind = kindByOwnName(node) ?? (isAboutSpark ? kindInSparkFile(node) : undefined);
  if (kind) return proves(kind);

  const { name = "", call } = methodCalledOn(node) ?? {};
  if (!call) return UNKNOWN;
  if (name === "sql") return isAboutSpark ? ifLeadsTo(inference, call, "DataFrame", proves("SparkSession")) : UNKNOWN;
  if (name === "printSchema" && isAboutSpark && !hasRivals && !usesGlue) return doubted(proves("DataFrame"));
  if (name === "transform" && call.args[0] && inference.valueOf(call.args[0]).is === "function")
    return ifLeadsTo(inference, call, "DataFrame", proves("DataFrame"));
  if (name === "map" && isAboutSpark && !hasRivals) {
    const next = methodCalledOn(call)?.name;
    return next === "collect" || next === "toDF"
      ? doubted(proves("RDD"))
      : ifLeadsTo(inference, call, "RDD", proves("RDD"));
  }
  return KEEPS_KIND.has(name) || GROUPS.has(name)
    ? sharedMethodUsage(inference, node, name, call, proves("DataFrame"))
    : UNKNOWN;
}

/** For a method that other libraries have too: its arguments, or what is done with its result, can show `frame`. */
function sharedMethodUsage(
  inference: Inference,
  node: ast.Expression,
  name: string,
  call: ast.Call,
  frame: Value,
): Value {
  const { isAboutSpark, hasRivals, usesGlue, usesPandas } = fileTraits(inference.file);
  const given = [...call.args, ...call.keywords.map(({ value }) => value)].map((value) =>
    restsOn(value, node) ? UNKNOWN : passed(inference, value),
  );
  // A frame anywhere but as the other side of a join or union is being handed to a helper: `store.persist(frame)`.
  if (given.map(kindOfValue).lastIndexOf("DataFrame") >= (COMBINES_FRAMES.has(name) ? 1 : 0)) return UNKNOWN;
  const aggregate = GROUPS.has(name) ? methodCalledOn(call)?.call : undefined;
  const condition =
    name === "join"
      ? (call.args[1] ?? call.keywords.find((keyword) => keyword.name?.text === "on")?.value)
      : name === "filter" || name === "where"
        ? call.args[0]
        : undefined;
  const parts = condition ? partsOfCondition(condition) : [];
  // A faulty condition, such as `col("a") is None`, is no Column but still holds one.
  const others = [...(aggregate?.args ?? []), ...parts.filter(({ kind }) => kind === "Call")];
  const witnesses = [...given, ...others.map((value) => passed(inference, value))].filter((value) =>
    ["DataFrame", "Column"].includes(kindOfValue(value) ?? ""),
  );
  // pandas takes a condition on its own columns only in `where`.
  const canTell = isAboutSpark && !hasRivals && !(usesPandas && name === "where");
  if (canTell && parts.some((part) => isColumnOf(part, node))) return frame;
  if (!witnesses.every(isDoubtful)) return frame;
  const later = ifLeadsTo(inference, GROUPS.has(name) ? aggregate : call, "DataFrame", frame);
  const isLikely = witnesses.length > 0 || (isAboutSpark && !hasRivals && !usesGlue && hasSparkShape(node));
  return later === UNKNOWN && isLikely ? doubted(frame) : later;
}

/** `proven`, if the result of the call is used as this kind. */
function ifLeadsTo(inference: Inference, call: ast.Call | undefined, kind: Kind, proven: Value): Value {
  const value = call ? resultUsage(inference, call) : UNKNOWN;
  return kindOfValue(value) === kind ? doubted(proven, isDoubtful(value)) : UNKNOWN;
}

function resultUsage(inference: Inference, call: ast.Call): Value {
  return askUsage(inference, call, () => {
    const direct = directUsage(inference, call);
    return direct === UNKNOWN ? assignedUsage(inference, call) : direct;
  });
}

/** The value of an argument; a list of Columns counts as a Column. */
function passed(inference: Inference, argument: ast.Expression): Value {
  if (argument.kind === "Str" || argument.kind === "FString") return UNKNOWN;
  const value = inference.valueOf(argument.kind === "Starred" ? argument.value : argument);
  return kindOfValue(value) === "list" && kindOfValue(itemOf(value)) === "Column" ? itemOf(value) : value;
}

/** `frame.join(x)`, `F.broadcast(x)`, and `helper(x)` where the helper declares or shows that it needs a frame. */
function usageAsArgument(inference: Inference, node: ast.Expression): Value {
  const { parent } = node;
  const declared = parent?.kind === "Return" ? enclosing(parent, "FunctionDef")?.returns : undefined;
  if (declared) return frameOrUnknown(annotationValue(inference, declared));
  const call = callTaking(node);
  if (!call) return UNKNOWN;
  const name = lastName(call) ?? "";
  if (call.args[0] === node && TAKES_FRAME.has(name)) {
    const callee = inference.valueOf(call.callee);
    const owner = callee.is === "method" ? callee.owner.kind : callee.is === "external" ? callee.name : "";
    const needsFrame =
      ["DataFrame", "TransformOutput", "pyspark.sql.functions.broadcast"].includes(owner) ||
      (owner === "DynamicFrame" && name === "fromDF");
    const quote = call.callee.kind === "Attribute" ? call.callee.name : call.callee;
    const isInDoubt = callee.is === "method" && callee.owner.doubtful === true;
    if (needsFrame) return doubted(instance("DataFrame", inference.evidence("usage", quote)), isInDoubt);
  }
  const callee = calledFunction(inference, call);
  return callee ? usageInHelper(inference, node, call, callee) : UNKNOWN;
}

function usageInHelper(inference: Inference, node: ast.Expression, call: ast.Call, callee: FunctionValue): Value {
  const parameter = callee.node.parameters.find((candidate) => argumentFor(callee, candidate, call) === node);
  const binding = parameter && callee.file.scopes.bindingAt(parameter);
  if (!binding) return UNKNOWN;
  const home = inference.in(callee.file);
  return frameOrUnknown(
    parameter.annotation ? annotationValue(home, parameter.annotation) : bindingByUsage(home, binding),
  );
}

function frameOrUnknown(value: Value): Value {
  return value.is === "instance" && (value.kind === "DataFrame" || value.kind === "SparkSession") ? value : UNKNOWN;
}
