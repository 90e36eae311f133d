/** Frames that the code, or the config, shows to be small enough to broadcast. */
import type * as ast from "../python/ast.js";
import { constantOf, stringOf } from "./constants.js";
import { ioOf } from "./io.js";
import { lineageOf } from "./lineage.js";
import { turnsOver } from "./loops.js";
import type { SparkModel } from "./model.js";
import { ADDS_ROWS, usesFunction } from "./row-bounds.js";
import { addsNoRows } from "./step-effects.js";

export const SMALL_FRAME_OPTIONS = {
  maxRows: { default: 10_000, description: "The most rows, literal or after `limit`, that count as small." },
  smallTables: { default: [] as string[], description: "Names of tables, or paths, that are known to be small." },
};

export function isSmall(
  model: SparkModel,
  frame: ast.Expression | undefined,
  { maxRows, smallTables }: { maxRows: number; smallTables: string[] },
): boolean {
  const isFew = (rows: unknown): boolean => typeof rows === "number" && rows <= maxRows;
  for (const step of frame ? lineageOf(model, frame).steps : []) {
    if (step.is("DataFrame.limit") && isFew(constantOf(model, step.value("num")))) return true;
    if (step.is("SparkSession.createDataFrame")) return isFew(turnsOver(model, step.value("data")));
    const io = ioOf(model, step);
    if (io) {
      const name = stringOf(model, io.table ?? io.path)?.toLowerCase();
      return smallTables.some((table) => name === table.toLowerCase() || name?.endsWith(`.${table.toLowerCase()}`));
    }
    if (!addsNoRows(step) || usesFunction(model, step, ADDS_ROWS)) return false;
  }
  return false;
}

/** Whether the author has already chosen how this side is joined. */
export function hasHint(model: SparkModel, frame: ast.Expression): boolean {
  return lineageOf(model, frame).steps.some((step) => step.is("functions.broadcast", "DataFrame.hint"));
}
