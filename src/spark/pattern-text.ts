/** A pattern given to a Spark function as text, bare or inside `lit`. */
import type * as ast from "../python/ast.js";
import { isTruthTested } from "../python/truth.js";
import { itemsOf, stringOf } from "./constants.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

export interface PatternText {
  node: ast.Expression;
  text: string;
}

/** Each text that the argument is known to take. */
export function patternTexts(model: SparkModel, call: SparkCall, parameter: string): PatternText[] {
  const argument = call.argument(parameter);
  const wrapper = model.callOf(argument?.value);
  const bare = argument?.parameter?.takesColumnName ? undefined : argument?.value;
  const given = wrapper?.is("functions.lit") ? wrapper.node.args[0] : bare;
  return (given ? alternativesOf(model, given) : []).flatMap((node) => {
    const text = stringOf(model, node);
    return text === undefined ? [] : [{ node, text }];
  });
}

/** Both sides of `a if c else b`, a parameter's default, or the items that a loop goes through. */
function alternativesOf(model: SparkModel, node: ast.Expression): ast.Expression[] {
  if (node.kind === "IfExp") return [node.body, node.orElse];
  const { scopes } = model.file;
  const binding = scopes.soleBindingOf(node);
  if (binding?.kind !== "parameter" && binding?.kind !== "loop") return [node];
  // A value that the code looks at may be kept from getting here.
  const isExamined = (use: ast.Expression): boolean =>
    isTruthTested(use) || ["Compare", "Attribute", "Match"].includes(use.parent?.kind ?? "");
  if (scopes.usesOf(binding).some(isExamined)) return [];
  if (binding.kind === "parameter") return binding.parameter.default ? [binding.parameter.default] : [];
  return (binding.path.length === 0 && itemsOf(model, binding.iterable)) || [];
}
