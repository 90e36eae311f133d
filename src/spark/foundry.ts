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
