/** Tells whether two expressions name the same path or table, even when neither is a constant. */
import type * as ast from "../python/ast.js";
import { stringOf } from "./constants.js";
import type { SparkModel } from "./model.js";

const PURE_FUNCTIONS = new Set(["os.path.join", "posixpath.join", "builtins.str", "pathlib.Path"]);
const MAX_LENGTH = 2000;

/** Equal keys mean the same place. `undefined` when the expression could differ from one use to the next. */
export function locationKey(model: SparkModel, node: ast.Expression | undefined): string | undefined {
  return node && keyOf(model, node, 0)?.replace(/\/+$/, "");
}

function keyOf(model: SparkModel, node: ast.Expression, depth: number): string | undefined {
  const constant = stringOf(model, node);
  if (constant !== undefined || depth > 8) return constant;
  const joined = (...parts: (string | ast.Expression)[]): string | undefined => {
    const keys = parts.map((part) => (typeof part === "string" ? part : keyOf(model, part, depth + 1)));
    const key = keys.includes(undefined) ? undefined : keys.join("");
    return key !== undefined && key.length <= MAX_LENGTH ? key : undefined;
  };
  const bindings = model.file.scopes.bindingsOf(node);
  if (bindings.length > 0) {
    const definition = model.definitionOf(node);
    return (definition && joined(definition)) ?? `\0${bindings.map(({ node }) => node.start).join()}\0`;
  }
  switch (node.kind) {
    case "Name":
      return `\0${node.id}\0`;
    case "Attribute":
      return joined(node.object, `\0.${node.name.text}\0`);
    case "Subscript":
      return joined(node.object, "\0[", node.index, "]\0");
    case "BinOp":
      return joined(node.left, node.operator.text === "+" ? "" : `\0${node.operator.text}\0`, node.right);
    case "FString":
      return joined(
        ...node.parts.map((part) => (typeof part === "string" ? part : part.formatted ? node : part.value)),
      );
    case "Call": {
      const name = model.externalName(node.callee) ?? "";
      return PURE_FUNCTIONS.has(name) ? joined(`\0${name}`, ...node.args.flatMap((item) => ["\0,", item])) : undefined;
    }
    default:
      return undefined;
  }
}
