/** Values of calls. */
import type * as ast from "../../python/ast.js";
import { memoizeText, words } from "../../shared/collections.js";
import { apiEntry } from "../api.js";
import type { Inference } from "../inference.js";
import { classKind, functionResult, lookAlikeOf } from "../libraries.js";
import {
  container,
  contentsOf,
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
import { builtinCall } from "./builtins.js";
import { classMember } from "./classes.js";
import { returnValue } from "./functions.js";
import { frameworkMember, resultOf } from "./members.js";

export function callValue(inference: Inference, call: ast.Call): Value {
  const callee = inference.valueOf(call.callee);
  switch (callee.is) {
    case "method":
      return methodResult(inference, callee.owner, callee.name, call);
    case "external":
      return externalResult(inference, callee.name, call);
    case "function":
      return returnValue(inference, callee, call);
    case "class":
      return { ...callee, is: "object" };
    case "object": {
      const method = classMember(inference, callee, "__call__", call);
      return method.is === "function" ? returnValue(inference, method, call) : UNKNOWN;
    }
    case "instance":
      if (isDisplay(inference, call)) return instance("None");
      if (callee.kind !== "UDF") return isLookAlike(callee.kind) ? callee : UNKNOWN;
      // `udf(returnType=...)(function)` only now makes the UDF.
      return call.args[0] && inference.valueOf(call.args[0]).is === "function"
        ? callee
        : instance("Column", callee.evidence);
    default:
      return callee === PENDING ? PENDING : UNKNOWN;
  }
}

/** Databricks adds `frame.display()`. Uncalled, `frame.display` is a column like any other. */
function isDisplay(inference: Inference, { callee }: ast.Call): boolean {
  if (callee.kind !== "Attribute" || callee.name.text !== "display") return false;
  return kindOfValue(inference.valueOf(callee.object)) === "DataFrame";
}

export const FUNCTIONS_PREFIX = "pyspark.sql.functions.";

/** `col` for `pyspark.sql.functions.col`. */
export const sparkFunctionName = memoizeText((dotted) =>
  dotted.startsWith(FUNCTIONS_PREFIX) ? dotted.slice(FUNCTIONS_PREFIX.length) : undefined,
);

/** What calling something from a library gives, whatever its arguments. */
const externalCall = memoizeText((dotted) => {
  const entry = apiEntry("functions", sparkFunctionName(dotted) ?? "");
  return {
    mayReturnArgument: entry?.returns === "DataFrame",
    kind: entry?.returns ?? functionResult(dotted) ?? classKind(dotted) ?? lookAlikeOf(dotted),
    readsStream: /\.read_?stream$/i.test(dotted),
    isStandard: !dotted.startsWith("pyspark."),
  };
});

function externalResult(inference: Inference, name: string, call: ast.Call): Value {
  const { mayReturnArgument, kind, readsStream, isStandard } = externalCall(name);
  const special = isStandard && builtinCall(inference, name, call);
  if (special) return special;
  if (mayReturnArgument && call.args[0]) {
    const frame = inference.valueOf(call.args[0]);
    if (kindOfValue(frame) === "DataFrame") return frame;
  }
  const value = resultOf(inference, undefined, kind, call.callee);
  return value.is === "instance" && readsStream ? { ...value, stream: true } : value;
}

const STRING_METHODS = words("format join lower upper strip lstrip rstrip replace title capitalize zfill");

/** Where the API table, which is read from annotations, has nothing or names a different class of the same name. */
const RETURNS = new Map([
  ["DataFrame.head", "Row"],
  ["DataFrame.toArrow", "foreign"],
  ["Catalog.listColumns", "list"],
  ["SparkSession.Builder", "Builder"],
]);
const MAY_RETURN_NONE = words("DataFrame.head DataFrame.first SparkSession.getActiveSession RuntimeConfig.get");

const methodOf = memoizeText((owner) =>
  memoizeText((name) => ({
    returns:
      frameworkMember(owner as Kind, name)?.replace("()", "") ??
      RETURNS.get(`${owner}.${name}`) ??
      apiEntry(owner, name)?.returns,
    mayBeNone: MAY_RETURN_NONE.has(`${owner}.${name}`),
  })),
);

function methodResult(inference: Inference, owner: Instance, name: string, call: ast.Call): Value {
  if (isContainer(owner.kind)) return containerMethod(owner, name, call.args[0]);
  if (owner.kind === "str") {
    return STRING_METHODS.has(name)
      ? instance("str")
      : name.includes("split")
        ? container("list", () => instance("str"))
        : UNKNOWN;
  }
  const { returns, mayBeNone } = methodOf(owner.kind)(name);
  const isHeadOfMany = name === "head" && owner.kind === "DataFrame" && call.args.length + call.keywords.length > 0;
  const result = resultOf(inference, owner, isHeadOfMany ? "list[Row]" : returns, call.callee);
  if (mayBeNone && !isHeadOfMany) return orNone(result);
  return result.is === "instance" && result.kind === "DataFrame" && takesStream(inference, owner, name, call)
    ? { ...result, stream: true }
    : result;
}

function takesStream(inference: Inference, owner: Instance, name: string, call: ast.Call): boolean {
  const combines = owner.kind === "MLStage" || name === "join" || name === "crossJoin";
  const other = combines && call.args[0] ? inference.valueOf(call.args[0]) : UNKNOWN;
  return other.is === "instance" && other.stream === true;
}

function containerMethod(owner: Instance, name: string, first: ast.Expression | undefined): Value {
  const key = first?.kind === "Str" ? first.value : undefined;
  switch (name) {
    case "pop":
    case "setdefault":
      return itemOf(owner, key);
    case "get":
      return orNone(itemOf(owner, key));
    case "values":
      return container("list", () => contentsOf(owner));
    case "keys":
      return container("list", () => UNKNOWN);
    case "items":
      return container("list", () => container("tuple", (at) => (at === 1 ? itemOf(owner) : UNKNOWN)));
    case "copy":
    case "union":
    case "intersection":
    case "difference":
      return owner;
    case "count":
    case "index":
      return instance("int");
    default:
      return UNKNOWN;
  }
}
