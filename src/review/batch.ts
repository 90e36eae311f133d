/** The part of a review that costs CPU. It takes and gives plain data, so that it can run in a worker. */
import { setImmediate } from "node:timers/promises";
import type { Config } from "../config/config.js";
import { SettingsResolver } from "../config/settings.js";
import { Linter } from "../engine/linter.js";
import type { Rule, Settings } from "../engine/rule.js";
import { foldersOf } from "../python/memory-host.js";
import type { FileHost } from "../python/module-paths.js";
import type { PythonParser } from "../python/parser.js";
import { memoize } from "../shared/collections.js";
import type { FileReview, Listing } from "./change.js";
import { type FileInput, reviewFile } from "./file-review.js";

export interface Batch {
  config: Config;
  files: FileInput[];
  listing: Listing;
  /** The other modules fetched so far; `null` for one that does not exist or cannot be read. */
  modules: Map<string, Uint8Array | null>;
}

export interface BatchResult {
  reviews: Map<string, FileReview>;
  /** Modules that were asked for and not yet fetched. */
  missing: string[];
  /** Files whose review could change once those are there. */
  provisional: string[];
}

export interface BatchLinter {
  lint(batch: Batch): Promise<BatchResult>;
  /** The paths that the config does not exclude. */
  included(config: Config, paths: string[]): Promise<string[]>;
}

export class LocalBatchLinter implements BatchLinter {
  constructor(
    private readonly parser: PythonParser,
    private readonly catalogue: readonly Rule[],
    private readonly onFileStart?: (path: string) => void,
  ) {}

  included(config: Config, paths: string[]): Promise<string[]> {
    const { isExcluded } = new SettingsResolver(config, this.catalogue);
    return Promise.resolve(paths.filter((path) => !isExcluded(path)));
  }

  async lint(batch: Batch): Promise<BatchResult> {
    const missing = new Set<string>();
    const linter = new Linter(this.parser, recordingHost(batch, missing));
    const resolver = new SettingsResolver(batch.config, this.catalogue);
    const reviews = new Map<string, FileReview>();
    const provisional: string[] = [];
    const ruleIds = memoize(({ rules }: Settings) => rules.map(({ rule }) => rule.id));
    for (const file of batch.files) {
      this.onFileStart?.(file.path);
      const settings = resolver.settingsFor(file.path);
      reviews.set(file.path, { ...reviewFile(linter, file, settings), rules: ruleIds(settings) });
      // The linter remembers a miss, so a later file can be affected without asking again.
      if (missing.size > 0) provisional.push(file.path);
      // Native syntax trees are freed only on a turn of the event loop.
      await setImmediate();
    }
    return { reviews, missing: [...missing], provisional };
  }
}

function recordingHost({ files, listing, modules }: Batch, missing: Set<string>): FileHost {
  const known = new Map([...modules, ...files.map(({ path, bytes }) => [path, bytes] as const)]);
  const folders = foldersOf([...listing.sizes.keys(), ...[...known.keys()].filter((path) => known.get(path))]);
  const read = (path: string): Uint8Array | undefined => {
    if (!known.has(path)) missing.add(path);
    return known.get(path) ?? undefined;
  };
  return {
    exists: (path) => listing.sizes.has(path) || (!listing.complete && read(path) !== undefined),
    hasFolder: (path) => folders.has(path),
    read: (path) => (listing.sizes.has(path) || !listing.complete ? read(path) : undefined),
  };
}
