/** Standard-library functions that hand their arguments, or the items of one, on to their result. */
import type * as ast from "../../python/ast.js";
import { enclosing } from "../../python/walk.js";
import type { Inference } from "../inference.js";
import { container, instance, itemOf, iterated, kindOfValue, oneOf, UNKNOWN, type Value } from "../values.js";
import { annotationValue } from "./annotations.js";
import { returnValue } from "./functions.js";

export function builtinCall(inference: Inference, name: string, call: ast.Call): Value | undefined {
  const argument = (index: number): Value => (call.args[index] ? inference.valueOf(call.args[index]) : UNKNOWN);
  const items = (index: number) => (): Value => iterated(argument(index));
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
    case "builtins.filter":
      return container("iterator", items(1));
    case "builtins.map":
      return container("iterator", () => resultOfCalling(inference, argument(0)));
    case "builtins.range":
      return container("iterator", () => instance("int"));
    case "builtins.next":
      return items(0)();
    case "builtins.enumerate":
      return container("iterator", () => container("tuple", (at) => (at === 1 ? items(0)() : instance("int"))));
    case "builtins.zip":
      return container("iterator", () => container("tuple", (at) => (typeof at === "number" ? items(at)() : UNKNOWN)));
    case "builtins.dict":
    case "collections.OrderedDict":
    case "collections.defaultdict":
      return container("dict", (at) => {
        const keywords = call.keywords.filter(
          (keyword) => keyword.name && (at === undefined || keyword.name.text === at),
        );
        const copied = kindOfValue(argument(0)) === "dict" ? itemOf(argument(0), at) : itemOf(items(0)(), 1);
        return keywords.length > 0 ? oneOf(keywords.map(({ value }) => inference.valueOf(value))) : copied;
      });
    case "builtins.sum": {
      const item = items(0)();
      return kindOfValue(item) === "Column" ? item : UNKNOWN;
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
      return result.is === "instance" ? result : call.args.length > 2 ? argument(2) : items(1)();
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
