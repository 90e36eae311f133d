/** Work that gets a new worker's code compiled before a pull request has to wait for that. */
import { DEFAULT_CONFIG } from "../config/config.js";
import { pageOf, pythonBlocks } from "../engine/pages.js";
import type { Rule } from "../engine/rule.js";
import type { Batch } from "../review/batch.js";
import type { FileInput } from "../review/file-review.js";
import { chunks } from "../shared/collections.js";

const IMPORTS = "from pyspark.sql import DataFrame, Window, functions as F, types as T\n\n";
/** Few, as a review that arrives meanwhile waits for the batch in hand. */
const FILES_PER_BATCH = 10;
const PASSES = 3;

/** The examples on the rules' pages, which between them reach most of the linter. */
export function warmUpBatches(catalogue: readonly Rule[]): Batch[] {
  const files = catalogue
    .flatMap(({ id }) => [...pageOf(id).sections.values()].flatMap(pythonBlocks))
    .map((code, i): FileInput => ({
      path: `job_${i}.py`,
      status: "added",
      bytes: new TextEncoder().encode(IMPORTS + code),
    }));
  const batches = chunks(files, FILES_PER_BATCH).map((group): Batch => ({
    config: DEFAULT_CONFIG,
    files: group,
    listing: { sizes: new Map(), complete: true },
    modules: new Map(),
  }));
  return Array.from({ length: PASSES }, () => batches).flat();
}
