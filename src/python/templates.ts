/** A string that is built from fixed text and values, by an f-string, `+`, `%` or `format`. */
import type * as ast from "./ast.js";

export type TemplatePart = string | ast.Expression;

/** The part for a field whose value is out of sight, or is not pasted in as it is, like that of `%d`. */
export const UNFILLED = "?";

/** The fixed text and the values in order. `resolve` looks through variables. Anything else is one value. */
export function templateParts(node: ast.Expression, resolve: (node: ast.Expression) => ast.Expression): TemplatePart[] {
  let budget = 200;
  const partsOf = (part: ast.Expression): TemplatePart[] => {
    const value = budget-- > 0 ? resolve(part) : undefined;
    if (value?.kind === "Str") return [value.value];
    if (value?.kind === "FString")
      return value.parts.flatMap((it) => (typeof it === "string" ? it : partsOf(it.value)));
    if (value?.kind === "BinOp" && value.operator.text === "+")
      return [...partsOf(value.left), ...partsOf(value.right)];
    return (value && filledIn(value, partsOf)) ?? [part];
  };
  return partsOf(node);
}

function filledIn(node: ast.Expression, partsOf: (node: ast.Expression) => TemplatePart[]): TemplatePart[] | undefined {
  let position = 0;
  if (node.kind === "BinOp" && node.operator.text === "%") {
    const values = node.right.kind === "Tuple" ? node.right.items : [node.right];
    return fill(partsOf(node.left), /%((?:\(\w+\))?[\d.]*[sdrf])/, (field) => {
      const value = values[position++];
      return field === "s" ? value : undefined;
    });
  }
  if (node.kind !== "Call" || node.callee.kind !== "Attribute" || node.callee.name.text !== "format") return undefined;
  return fill(partsOf(node.callee.object), /\{(\w*)[^{}]*\}/, (field) =>
    /^\d*$/.test(field)
      ? node.args[field === "" ? position++ : Number(field)]
      : node.keywords.find(({ name }) => name?.text === field)?.value,
  );
}

function fill(
  template: TemplatePart[],
  field: RegExp,
  valueOf: (field: string) => ast.Expression | undefined,
): TemplatePart[] | undefined {
  if (!template.some((part) => typeof part === "string")) return undefined;
  return template.flatMap((part) =>
    typeof part === "string"
      ? part.split(field).map((piece, i) => (i % 2 === 0 ? piece : (valueOf(piece) ?? UNFILLED)))
      : part,
  );
}
