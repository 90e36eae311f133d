/** Paths, names and queries that are put together from fixed text and values. */
import type * as ast from "../python/ast.js";
import { type TemplatePart, templateParts, UNFILLED } from "../python/templates.js";
import { stringOf } from "./constants.js";
import type { SparkModel } from "./model.js";

const MAX_DEPTH = 4;

/** The fixed text and the values in order. Text may come from another file, but each value is a node of this one. */
export function textParts(model: SparkModel, node: ast.Expression): TemplatePart[] {
  return templateParts(node, (part) => {
    const found = model.resolveAnywhere(part).node;
    return found.kind === "Str" ? found : model.resolve(part);
  });
}

/** As much of the text as the project shows, with `gap` for each part that is filled in at run time. */
export function textWithGaps(from: SparkModel, expression: ast.Expression, gap: string, depth = 0): string {
  const constant = stringOf(from, expression);
  if (constant !== undefined || depth > MAX_DEPTH) return constant ?? gap;
  const { model, node } = from.resolveAnywhere(expression);
  const inner = (part: TemplatePart): string => {
    if (part === node || part === UNFILLED) return gap;
    return typeof part === "string" ? part : textWithGaps(model, part, gap, depth + 1);
  };
  const isJoin = node.kind === "Call" && model.externalName(node.callee) === "os.path.join";
  return isJoin ? node.args.map(inner).join("/") : textParts(model, node).map(inner).join("");
}
