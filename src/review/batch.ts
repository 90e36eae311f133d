/** The part of a review that costs CPU. It takes and gives plain data, so that it can run in a worker. */
import { setImmediate } from "node:timers/promises";
import type { Config } from "../config/config.js";
import { SettingsResolver } from "../config/settings.js";
import { Linter } from "../engine/linter.js";
import type { Rule, Settings } from "../engine/rule.js";
import { importedFiles } from "../engine/spark-filter.js";
import { foldersOf } from "../python/memory-host.js";
import type { FileHost } from "../python/module-paths.js";
import type { PythonParser } from "../python/parser.js";
import { sizeProblem } from "../python/source.js";
import { memoize } from "../shared/collections.js";
import type { FileReview, Listing } from "./change.js";
import { type FileInput, reviewFile } from "./file-review.js";

export interface Batch {
  config: Config;
  files: FileInput[];
  listing: Listing;
  /** The other modules fetched so far; `null` for one that does not exist or cannot be read. */
  modules: Map<string, Uint8Array | null>;
  /** Whether to ask for the files' direct imports before linting anything. */
  asksAhead?: boolean;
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
    const asked: string[] = [];
    const host = recordingHost(batch, (path) => asked.push(path));
    // What the files import directly is nearly always needed, and asking for it now saves linting them twice.
    for (const { path, bytes } of batch.asksAhead ? batch.files : []) {
      this.onFileStart?.(path);
      const isSmall = path.endsWith(".py") && !sizeProblem(path, bytes.length);
      for (const module of isSmall ? importedFiles(host, path, Buffer.from(bytes).toString()) : []) host.read(module);
    }
    if (asked.length > 0)
      return { reviews: new Map(), missing: [...new Set(asked)], provisional: batch.files.map(({ path }) => path) };

    let linter = new Linter(this.parser, host);
    const resolver = new SettingsResolver(batch.config, this.catalogue);
    const reviews = new Map<string, FileReview>();
    const provisional: string[] = [];
    const ruleIds = memoize(({ rules }: Settings) => rules.map(({ rule }) => rule.id));
    for (const file of batch.files) {
      this.onFileStart?.(file.path);
      const askedBefore = asked.length;
      const settings = resolver.settingsFor(file.path);
      reviews.set(file.path, { ...reviewFile(linter, file, settings), rules: ruleIds(settings) });
      if (asked.length > askedBefore) {
        provisional.push(file.path);
        // A linter remembers a miss, which would hide that a later file needs the same module.
        linter = new Linter(this.parser, { ...host });
      }
      // Native syntax trees are freed only on a turn of the event loop.
      await setImmediate();
    }
    return { reviews, missing: [...new Set(asked)], provisional };
  }
}

function recordingHost({ files, listing, modules }: Batch, onMiss: (path: string) => void): FileHost {
  const known = new Map([...modules, ...files.map(({ path, bytes }) => [path, bytes] as const)]);
  const folders = foldersOf([...listing.sizes.keys(), ...[...known.keys()].filter((path) => known.get(path))]);
  const read = (path: string): Uint8Array | undefined => {
    if (!known.has(path)) onMiss(path);
    return known.get(path) ?? undefined;
  };
  return {
    exists: (path) => listing.sizes.has(path) || (!listing.complete && read(path) !== undefined),
    hasFolder: (path) => folders.has(path),
    read: (path) => (listing.sizes.has(path) || !listing.complete ? read(path) : undefined),
  };
}
