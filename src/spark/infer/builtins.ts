/** Standard-library functions that hand their arguments, or the items of one, on to their result. */
import type * as ast from "../../python/ast.js";
import { enclosing } from "../../python/walk.js";
import type { Inference } from "../inference.js";
import {
  allOf,
  container,
  doubted,
  instance,
  itemOf,
  iterated,
  kindOfValue,
  oneOf,
  PENDING,
  UNKNOWN,
  type Value,
} from "../values.js";
import { annotationValue } from "./annotations.js";
import { returnValue } from "./functions.js";

export function builtinCall(inference: Inference, name: string, call: ast.Call): Value | undefined {
  const argument = (index: number): Value => (call.args[index] ? inference.valueOf(call.args[index]) : UNKNOWN);
  const items = (index: number) => (): Value => (call.args[index] ? iterated(argument(index)) : allOf([]));
  switch (name) {
    case "builtins.list":
    case "builtins.sorted":
      return container("list", items(0));
    case "builtins.tuple":
      return container("tuple", items(0));
    case "builtins.set":
      return container("set", items(0));
    case "builtins.iter":
    case "builtins.reversed":
    case "tqdm.tqdm":
      return container("iterator", items(0));
    case "itertools.chain":
      return container("iterator", () => allOf(call.args.map((_, index) => iterated(argument(index)))));
    case "builtins.filter":
      return container("iterator", items(1));
    case "builtins.map":
      return container("iterator", () => resultOfCalling(inference, argument(0)));
    case "builtins.range":
      return container("iterator", () => instance("int"));
    case "builtins.next":
      return oneOf([iterated(argument(0)), ...(call.args.length > 1 ? [argument(1)] : [])]);
    case "builtins.enumerate":
      return container("iterator", () =>
        container("tuple", (at) =>
          at === 1 || at === -1 ? iterated(argument(0)) : at === 0 ? instance("int") : UNKNOWN,
        ),
      );
    case "builtins.zip":
      return container("iterator", () =>
        container("tuple", (at) => (typeof at === "number" ? iterated(argument(at)) : UNKNOWN)),
      );
    case "builtins.dict":
    case "collections.OrderedDict":
    case "collections.defaultdict":
      return container("dict", (at) => {
        const keywords = call.keywords.filter(
          (keyword) => keyword.name && (at === undefined || keyword.name.text === at),
        );
        const copied = kindOfValue(argument(0)) === "dict" ? itemOf(argument(0), at) : itemOf(iterated(argument(0)), 1);
        const spread = call.keywords.filter((keyword) => !keyword.name);
        return allOf([
          ...keywords.map(({ value }) => inference.valueOf(value)),
          ...spread.map(({ value }) => itemOf(inference.valueOf(value), at)),
          ...(call.args.length > 0 ? [copied] : []),
        ]);
      });
    case "builtins.sum": {
      const item = iterated(argument(0));
      return item === PENDING || kindOfValue(item) === "Column" ? item : UNKNOWN;
    }
    case "builtins.super": {
      const node = enclosing(call, "ClassDef");
      return node && { is: "object", node, file: inference.file, inherited: true };
    }
    case "copy.copy":
    case "copy.deepcopy":
      return argument(0);
    case "typing.cast":
      return call.args[0] && annotationValue(inference, call.args[0]);
    case "functools.partial": {
      // Bound positional arguments would shift the rest.
      const target = argument(0);
      return call.args.length === 1 ? target : UNKNOWN;
    }
    case "functools.reduce": {
      const result = resultOfCalling(inference, argument(0));
      if (result.is === "instance" || result === PENDING) return result;
      const combine = argument(0);
      const isOperator = combine.is === "external" && combine.name.startsWith("operator.");
      return doubted(call.args.length > 2 ? argument(2) : iterated(argument(1)), !isOperator);
    }
    default:
      return undefined;
  }
}

function resultOfCalling(inference: Inference, callee: Value): Value {
  if (callee.is === "function") return returnValue(inference, callee);
  if (callee.is === "method" && callee.owner.kind === "DataFrame" && /^(?:union|join|intersect)/.test(callee.name))
    return callee.owner;
  return callee.is === "external" && callee.name === "pyspark.sql.functions.col" ? instance("Column") : UNKNOWN;
}
