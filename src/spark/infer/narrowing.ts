/** Narrows a name by the `isinstance` tests around it. */
import type * as ast from "../../python/ast.js";
import type { Definition } from "../../python/bindings.js";
import type { PythonFile } from "../../python/file.js";
import { alwaysExits, contains, inBlock } from "../../python/walk.js";
import { append, memoize, words } from "../../shared/collections.js";
import type { Inference } from "../inference.js";
import { certain, MIXED, UNKNOWN, type Value } from "../values.js";
import { annotationValue } from "./annotations.js";

/** A stretch of code in which a test is known to have passed, or to have failed. */
interface Region extends ast.Span {
  type: ast.Expression;
  passed: boolean;
}

const ISINSTANCE = words("isinstance");

const regionsByDefinition = memoize((file: PythonFile) => {
  const regions = new Map<Definition, Region[]>();
  for (const call of file.code.includes("isinstance") ? file.callsNamed(ISINSTANCE) : []) {
    const [subject, type] = call.args;
    if (call.callee.kind !== "Name" || !subject || !type) continue;
    const definition = file.scopes.definitionOf(subject);
    if (!definition) continue;
    for (const passed of [true, false])
      for (const { start, end } of spansWhere(call, passed)) append(regions, definition, { start, end, type, passed });
  }
  return regions;
});

export function isNarrowed(file: PythonFile, definition: Definition): boolean {
  return regionsByDefinition(file).has(definition);
}

export function narrowedValue(inference: Inference, node: ast.Name, definition: Definition): Value {
  const regions = regionsByDefinition(inference.file).get(definition);
  const value = inference.valueOfDefinition(definition);
  return regions === undefined ? value : narrowed(inference, node, value, regions);
}

function narrowed(inference: Inference, node: ast.Name, whole: Value, regions: Region[]): Value {
  let value = whole;
  for (const region of regions) {
    if (!contains(region, node)) continue;
    const types = region.type.kind === "Tuple" ? region.type.items : [region.type];
    const tested = types.map((type) => annotationValue(inference, type));
    const { kind } = value.is === "instance" ? value : {};
    const isAmongThem = tested.some((type) => type.is === "instance" && type.kind === kind);
    const [only = UNKNOWN, another] = tested;
    if (!region.passed) value = isAmongThem ? MIXED : value;
    else if (isAmongThem && value.is === "instance") value = another ? value : certain(value);
    else value = another || only === UNKNOWN ? MIXED : only;
  }
  return value;
}

/** Where the code runs only if `test` had this outcome. */
function spansWhere(test: ast.Expression, outcome: boolean): ast.Span[] {
  const { parent } = test;
  switch (parent?.kind) {
    case "UnaryOp":
      return parent.operator.text === "not" ? spansWhere(parent, !outcome) : [];
    case "BoolOp":
      if ((parent.operator.text === "and") !== outcome) return [];
      return [...(parent.left === test ? [parent.right] : []), ...spansWhere(parent, outcome)];
    case "IfExp":
      return parent.test === test ? [outcome ? parent.body : parent.orElse] : [];
    case "Comprehension":
      return outcome && parent.clauses.some(({ conditions }) => conditions.includes(test)) ? [parent.element] : [];
    case "Assert":
      return outcome && parent.values[0] === test ? restOfBlock(parent) : [];
    case "If": {
      const [taken, other] = outcome ? [parent.body, parent.orElse] : [parent.orElse, parent.body];
      const [first, last] = [taken[0], taken.at(-1)];
      return [
        ...(first && last ? [{ start: first.start, end: last.end }] : []),
        ...(alwaysExits(other) ? restOfBlock(parent) : []),
      ];
    }
    default:
      return [];
  }
}

function restOfBlock(statement: ast.Statement): ast.Span[] {
  const blocks: Partial<Record<"body" | "orElse" | "finalBody", unknown>> & Partial<ast.Span> = statement.parent ?? {};
  const block = [blocks.body, blocks.orElse, blocks.finalBody].find(
    (part): part is ast.Statement[] => Array.isArray(part) && inBlock(part as ast.Statement[], statement),
  );
  return [{ start: statement.end, end: block?.at(-1)?.end ?? statement.end }];
}
