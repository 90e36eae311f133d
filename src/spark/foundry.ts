/** The declarations of a Palantir Foundry transform. */
import type * as ast from "../python/ast.js";
import { decoratorName } from "./infer/names.js";
import type { SparkModel } from "./model.js";

/** The decorator of `transforms.api` with this name, called or bare. */
export function foundryDecorator(
  model: SparkModel,
  definition: ast.FunctionDef,
  name: string,
): ast.Expression | undefined {
  return definition.decorators.find((node) => decoratorName(model.inference, node) === `transforms.api.${name}`);
}

/** A parameter's argument; `"unknown"` when `*args` or `**kwargs` may hold it. */
export function foundryArgument(
  call: ast.Call,
  position: number,
  name: string,
): ast.Expression | "unknown" | undefined {
  const named = call.keywords.find((keyword) => keyword.name?.text === name)?.value;
  const isUnpacked = call.args.some(({ kind }) => kind === "Starred") || call.keywords.some((keyword) => !keyword.name);
  return named ?? (isUnpacked ? "unknown" : call.args[position]);
}
