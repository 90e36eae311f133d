/** Values of `object.name` and `object[index]`. */
import type * as ast from "../../python/ast.js";
import { lastName } from "../../python/walk.js";
import { memoizeText, words } from "../../shared/collections.js";
import { interned } from "../../shared/text.js";
import { apiEntry, isOwner } from "../api.js";
import type { Inference } from "../inference.js";
import { canonicalName, classKind, FRAMEWORK_MEMBERS } from "../libraries.js";
import {
  certain,
  container,
  doubted,
  type Evidence,
  type Instance,
  instance,
  isContainer,
  isLookAlike,
  itemOf,
  type Kind,
  kindOfValue,
  orNone,
  PENDING,
  UNKNOWN,
  type Value,
} from "../values.js";
import { classMember } from "./classes.js";
import { returnValue } from "./functions.js";
import { externalValue, moduleMember } from "./imports.js";

const memberName = memoizeText((module) => memoizeText((name) => interned(canonicalName(`${module}.${name}`))));

export function memberValue(inference: Inference, object: Value, name: string, at: ast.Span): Value {
  switch (object.is) {
    case "instance":
      return instanceMember(inference, object, name, at);
    case "external": {
      const kind = classKind(object.name);
      if (kind) return instanceMember(inference, instance(kind, inference.evidence("origin", at)), name, at);
      return externalValue(inference, memberName(object.name)(name), at);
    }
    case "module":
      return moduleMember(inference, object.path, name, at);
    case "class":
    case "object":
      return classMember(inference, object, name, at);
    default:
      return object === PENDING ? PENDING : UNKNOWN;
  }
}

export function frameworkMember(kind: Kind, name: string): string | undefined {
  const members = FRAMEWORK_MEMBERS[kind];
  if (!members) return undefined;
  if (Object.hasOwn(members, name)) return members[name];
  return kind === "MLStage" && /^set[A-Z]/.test(name) ? "MLStage()" : members["*"];
}

/** On a Spark frame these are a slip from pandas far more often than the name of a column. */
const PANDAS_ATTRIBUTES = words("iloc loc iat shape empty");

function instanceMember(inference: Inference, owner: Instance, name: string, at: ast.Span): Value {
  const method: Value = { is: "method", owner, name };
  const declared = frameworkMember(owner.kind, name);
  if (declared) return declared.endsWith("()") ? method : resultOf(inference, owner, declared, at);
  if (isLookAlike(owner.kind)) return instance(owner.kind);
  if (!isOwner(owner.kind)) return isContainer(owner.kind) || owner.kind === "str" ? method : UNKNOWN;
  const entry = apiEntry(owner.kind, name);
  if (entry) return entry.params ? method : resultOf(inference, owner, entry.returns, at);
  const isColumn =
    (owner.kind === "DataFrame" || owner.kind === "Column") && !PANDAS_ATTRIBUTES.has(name) && !/^_(?!c?\d)/.test(name);
  return isColumn ? doubted(instance("Column", owner.evidence), owner.doubtful === true) : UNKNOWN;
}

/** Kinds that a frame passes through on its way to another; its evidence and stream flag go with it. */
const CARRIES_EVIDENCE = words(`
  DataFrame GroupedData Column WindowSpec DataFrameNaFunctions DataFrameStatFunctions PandasCogroupedOps RDD
  DataFrameWriter DataFrameWriterV2 DataStreamWriter UDF
`);

/** The value for a `returns` entry of the API table, such as `DataFrame` or `list[Row]`. */
export function resultOf(
  inference: Inference,
  owner: Instance | undefined,
  returns: string | undefined,
  at: ast.Span,
): Value {
  if (!returns || returns === "?") return UNKNOWN;
  if (returns === "self") return owner ?? UNKNOWN;
  const source = owner && CARRIES_EVIDENCE.has(owner.kind) ? owner : undefined;
  const evidence: Evidence = source?.evidence ?? inference.evidence("origin", at);
  const bracket = returns.indexOf("[");
  const kind = (bracket < 0 ? returns : returns.slice(0, bracket)) as Kind;
  const result: Instance = isContainer(kind)
    ? container(kind, () => (bracket < 0 ? UNKNOWN : instance(returns.slice(bracket + 1, -1) as Kind, evidence)))
    : { is: "instance", kind, evidence, stream: owner?.kind === "DataStreamReader" || owner?.stream };
  return doubted(result, source?.doubtful === true);
}

/** A name or position gives a Column; a list of names or a condition gives a frame. */
function frameSubscript(frame: Instance, index: Value): Value {
  if (index === PENDING) return PENDING;
  const kind = kindOfValue(index);
  const column = instance("Column", frame.evidence);
  if (kind === "list" || kind === "tuple" || kind === "Column") return frame.doubtful ? frame : certain(frame);
  if (frame.doubtful) return doubted(column);
  return kind === "str" || kind === "int" ? column : orNone(column);
}

export function subscriptValue(inference: Inference, object: Value, index: ast.Expression): Value {
  if (object.is === "object") {
    const method = classMember(inference, object, "__getitem__", index);
    if (method.is === "function") return returnValue(inference, method);
    const isTypedDict = object.node.bases.some((base) => lastName(base) === "TypedDict");
    return isTypedDict && index.kind === "Str" ? classMember(inference, object, index.value, index) : UNKNOWN;
  }
  if (object.is !== "instance") return object === PENDING ? PENDING : UNKNOWN;
  if (object.kind === "Column") return object.doubtful ? object : certain(object);
  if (object.kind === "DataFrame") {
    const isCondition =
      index.kind === "Compare" ||
      ((index.kind === "BinOp" || index.kind === "UnaryOp") && "&|~".includes(index.operator.text));
    return frameSubscript(object, isCondition ? instance("Column") : inference.valueOf(index));
  }
  if (object.kind === "str") return object;
  if (index.kind === "Slice")
    return isContainer(object.kind) ? container(object.kind, () => itemOf(object)) : itemOf(object);
  const isNegative = index.kind === "UnaryOp" && index.operator.text === "-" && index.operand.kind === "Num";
  const literal = isNegative ? index.operand : index;
  return itemOf(
    object,
    literal.kind === "Str" ? literal.value : literal.kind === "Num" ? literal.value * (isNegative ? -1 : 1) : undefined,
  );
}
