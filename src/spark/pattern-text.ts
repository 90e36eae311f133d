/** A pattern given to a Spark function as text, bare or inside `lit`. */
import type * as ast from "../python/ast.js";
import { stringOf } from "./constants.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

export interface PatternText {
  node: ast.Expression;
  text: string;
}

export function patternText(model: SparkModel, call: SparkCall, parameter: string): PatternText | undefined {
  const argument = call.argument(parameter);
  const wrapper = model.callOf(argument?.value);
  const bare = argument?.parameter?.takesColumnName ? undefined : argument?.value;
  const node = wrapper?.is("functions.lit") ? wrapper.node.args[0] : bare;
  const text = stringOf(model, node);
  return node && text !== undefined ? { node, text } : undefined;
}
