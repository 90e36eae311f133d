/** What `name.append(x)`, `name.extend(xs)` and `name[key] = x` put into a container after it is made. */
import type * as ast from "../../python/ast.js";
import type { Definition } from "../../python/bindings.js";
import { methodCalledOn } from "../../python/walk.js";
import type { Inference } from "../inference.js";
import { allOf, container, contentsOf, type Value } from "../values.js";

/** A container of everything that is stored through the reads that this definition reaches. */
export function storedIn(inference: Inference, definition: Definition): Value {
  return inference.ask(
    definition,
    () =>
      container("list", (at) => {
        const { readers, merges } = inference.file.scopes.successorsOf(definition);
        const later = merges.map((merge) => contentsOf(storedIn(inference, merge), at));
        return allOf([...readers.flatMap((use) => storedAt(inference, use, at)), ...later]);
      }),
    "stores",
  );
}

function storedAt(inference: Inference, use: ast.Expression, at: number | string | undefined): Value[] {
  const { name, call } = methodCalledOn(use) ?? {};
  const argument = call?.args.at(-1);
  if (argument && (name === "append" || name === "insert" || name === "setdefault"))
    return [inference.valueOf(argument)];
  if (argument && name === "extend") return [contentsOf(inference.valueOf(argument))];
  if (argument && name === "update") return [contentsOf(inference.valueOf(argument), at)];
  const [slot, statement] = [use.parent, use.parent?.parent];
  if (slot?.kind !== "Subscript" || slot.object !== use || statement?.kind !== "Assign") return [];
  const isOtherKey = typeof at === "string" && slot.index.kind === "Str" && slot.index.value !== at;
  if (!statement.value || !statement.targets.includes(slot) || isOtherKey) return [];
  const value = inference.valueOf(statement.value);
  return [slot.index.kind === "Slice" ? contentsOf(value) : value];
}
