/** Keys that are equal for two expressions when they mean the same, however they are laid out. */
import type * as ast from "../python/ast.js";
import type { Definition } from "../python/bindings.js";
import { childrenOf, descendants } from "../python/walk.js";
import { memoize } from "../shared/collections.js";
import type { SparkModel } from "./model.js";

const numbersOf = memoize((_: SparkModel) => new Map<Definition, number>());

/** Two reads of a variable are the same only if the same assignments reach both. */
export function expressionKey(model: SparkModel, expression: ast.Expression): string {
  const numbers = numbersOf(model);
  const definitionNumber = (node: ast.Node): number | undefined => {
    const definition = model.file.scopes.definitionOf(node);
    if (definition && !numbers.has(definition)) numbers.set(definition, numbers.size);
    return definition && numbers.get(definition);
  };
  return JSON.stringify(
    descendants(expression).map((node) => [
      node.kind,
      childrenOf(node).length,
      labelOf(model, node),
      definitionNumber(node),
    ]),
  );
}

function labelOf({ file }: SparkModel, node: ast.Node): string | undefined {
  switch (node.kind) {
    case "Name":
      return node.id;
    case "Attribute":
    case "Keyword":
      return node.name?.text;
    case "Str":
      return node.value;
    case "BinOp":
    case "BoolOp":
    case "UnaryOp":
      return node.operator.text;
    case "Compare":
      return node.operators.map(({ text }) => text).join();
    case "Num":
    case "Bool":
    case "FString":
    case "Slice":
    case "Opaque":
      return file.text(node);
    default:
      return undefined;
  }
}
