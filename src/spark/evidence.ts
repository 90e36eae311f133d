import type * as ast from "../python/ast.js";
import { pathOf } from "../python/bindings.js";
import type { SparkModel } from "./model.js";
import type { Evidence } from "./values.js";

/** Says why a value is taken to be Spark's: "`orders` comes from `spark.table` on line 12". */
export function explainValue(model: SparkModel, node: ast.Expression): string | undefined {
  const value = model.valueOf(node);
  if (value.is !== "instance" || !value.evidence) return undefined;
  const { basis, file } = value.evidence;
  const quote = `\`${shorten(value.evidence)}\``;
  const place = `on line ${file.lineOf(value.evidence.quote)}${file.path === model.file.path ? "" : ` of \`${file.path}\``}`;
  const name = subjectName(model, node);
  const subject = name ? `\`${name}\`` : `The ${value.kind}`;
  switch (basis) {
    case "origin":
      return `${subject} comes from ${quote} ${place}`;
    case "annotation":
      return `${subject} comes from a value annotated ${quote} ${place}`;
    case "usage":
      return `${subject} is taken to be Spark's from its use with ${quote} ${place}`;
    case "notebook":
      return `${subject} is provided by the notebook or platform`;
    case "framework":
      return `${subject} is passed in by ${quote} ${place}`;
  }
}

/** The variable at the start of a chain, if it is of Spark's kinds that hold data. */
function subjectName(model: SparkModel, node: ast.Expression): string | undefined {
  for (let current = node; ;) {
    const path = pathOf(current);
    if (path && (current === node || model.kindOf(current) === "DataFrame")) return model.file.text(current);
    if (current.kind === "Call") current = current.callee;
    else if (current.kind === "Attribute") current = current.object;
    else return undefined;
  }
}

function shorten({ file, quote }: Evidence): string {
  const text = file.text(quote).replace(/[\s\\`]+/g, "");
  return text.length <= 40 ? text : `${/^\w*/.exec(text)?.[0] ?? ""}…${/\.?\w*$/.exec(text.slice(-30))?.[0] ?? ""}`;
}
