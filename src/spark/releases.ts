/** When each API arrived. The table has it from docstrings; these are where the sources of 3.0 to 4.2 disagree. */
import type { ApiEntry, ApiName } from "./api.js";

const CORRECTIONS = new Map<string, string>([
  ["Catalog.listFunctions", "2.0"],
  ["DataFrame.dropDuplicatesWithinWatermark", "3.5"],
  ["DataFrame.offset", "3.5"],
  ["DataFrame.pandas_api", "3.3"],
  ["functions.ceiling", "3.5"],
  ["functions.power", "3.5"],
  ["functions.sign", "3.5"],
  ["functions.random", "4.1"],
  ["functions.try_to_date", "4.1"],
] satisfies [ApiName, string][]);

export function firstRelease(api: string, entry: ApiEntry | undefined): string | undefined {
  return CORRECTIONS.get(api) ?? entry?.since;
}
