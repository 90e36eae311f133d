import type * as ast from "../python/ast.js";
import { producerOf } from "./lineage.js";
import type { SparkModel } from "./model.js";

/** The `x` of `lit(x)`, through variables. Any other expression comes back as it is. */
export function withoutLit(model: SparkModel, node: ast.Expression | undefined): ast.Expression | undefined {
  const producer = producerOf(model, node);
  return producer?.is("functions.lit") ? producer.value("col") : node;
}
