/** The one pipeline behind the App, the token mode and the local preview: from a change to its findings. */
import type { Config } from "../config/config.js";
import { type LoadedConfig, withOverrides } from "../config/load.js";
import { byPosition } from "../engine/finding.js";
import type { Rule } from "../engine/rule.js";
import { isLintable, sizeProblem } from "../python/source.js";
import { LIMITS } from "../shared/limits.js";
import type { Batch, BatchLinter } from "./batch.js";
import { bytesIn, type ChangedFile, type ChangeSource, type FileReview, type Listing } from "./change.js";
import { checkConfigEdit, type ConfigState, readBaseConfig } from "./change-config.js";
import type { FileInput } from "./file-review.js";

export interface Analysis extends Omit<FileReview, "rules"> {
  settings: ConfigState;
  /** The ids of the rules that were on for each changed Python file; none for an excluded one. */
  rulesRun: Map<string, string[]>;
  /** How many Python files were looked at. */
  files: number;
  /** Changed files that could not even be listed. */
  unlisted: number;
  /** Imported modules were left unread at the limit, so some values may be unknown. */
  importsCut: boolean;
}

export interface AnalyseOptions {
  linter: BatchLinter;
  catalogue: readonly Rule[];
  /** From `--config`. */
  explicitConfig?: LoadedConfig;
  /** From other flags. */
  overrides?: Partial<Config>;
}

const BATCH_FILES = 250;
const BATCH_BYTES = 16 * 1024 * 1024;
/** Where the repository is too large to list, most paths that are tried do not exist. */
const MAX_PROBES = 10 * LIMITS.importedModules;

export async function analyseChange(source: ChangeSource, options: AnalyseOptions): Promise<Analysis> {
  const { linter, catalogue, explicitConfig, overrides } = options;
  const [{ files, total }, base] = await Promise.all([
    source.changedFiles(),
    readBaseConfig(source, catalogue, explicitConfig),
  ]);
  const settings = withOverrides(await checkConfigEdit(source, catalogue, base, files), overrides);
  const analysis: Analysis = {
    settings,
    rulesRun: new Map(),
    findings: [],
    skipped: [],
    suppressions: [],
    files: 0,
    unlisted: total - files.length,
    importsCut: false,
  };
  if (isBlockedByConfig(analysis)) return analysis;

  const python = files.filter(({ path, status }) => status !== "removed" && isLintable(path));
  const paths = python.map(({ path }) => path);
  const included = new Set(settings.config.exclude.length > 0 ? await linter.included(settings.config, paths) : paths);
  for (const path of paths) if (!included.has(path)) analysis.rulesRun.set(path, []);
  if (included.size === 0) return analysis;
  const listing = await source.listHead();
  // What a complete listing leaves out is a symbolic link or a submodule, which holds no code.
  const wanted = python.filter(({ path }) => included.has(path) && (listing.sizes.has(path) || !listing.complete));
  analysis.files = wanted.length;

  const modules: Batch["modules"] = new Map();
  for (const group of inBatches(wanted, listing)) {
    const inputs = await readInputs(source, group, listing, analysis);
    await lintWithImports(source, linter, { config: settings.config, files: inputs, listing, modules }, analysis);
  }
  analysis.findings.sort(byPosition);
  return analysis;
}

export function isBlockedByConfig({ settings }: Analysis): boolean {
  return settings.problem !== undefined && !settings.mended;
}

/** Bounds how much is held in memory at once. */
function inBatches(files: ChangedFile[], { sizes }: Listing): ChangedFile[][] {
  const batches: ChangedFile[][] = [];
  let bytes = 0;
  for (const file of files) {
    const [last, size] = [batches.at(-1), sizes.get(file.path) ?? 0];
    const fits = last && last.length < BATCH_FILES && bytes + size <= BATCH_BYTES;
    bytes = fits ? bytes + size : size;
    if (fits) last.push(file);
    else batches.push([file]);
  }
  return batches;
}

async function readInputs(
  source: ChangeSource,
  files: ChangedFile[],
  { sizes }: Listing,
  { skipped }: Analysis,
): Promise<FileInput[]> {
  const tooLarge = (path: string): string | undefined => sizeProblem(path, sizes.get(path) ?? 0);
  const head = await source.readHead(files.map(({ path }) => path).filter((path) => !tooLarge(path)));
  // GitHub counts no changes in a rename, nor in a file that git takes for binary, so the old version decides.
  const oldPathOf = (file: ChangedFile): string | undefined =>
    file.patch || file.status === "added" ? undefined : (file.previousPath ?? file.path);
  const old = await source.readOld(files.flatMap((file) => (bytesIn(head, file.path) && oldPathOf(file)) ?? []));

  return files.flatMap((file) => {
    const [content, oldPath] = [head.get(file.path), oldPathOf(file)];
    const oldBytes = oldPath === undefined ? undefined : bytesIn(old, oldPath);
    if (content instanceof Uint8Array && oldBytes && Buffer.compare(content, oldBytes) === 0) return [];
    if (content instanceof Uint8Array && (oldPath === undefined || oldBytes))
      return [{ ...file, bytes: content, oldBytes }];
    const reason =
      content instanceof Uint8Array ? "it came with no diff, and its old version cannot be read" : content?.unreadable;
    skipped.push({ path: file.path, reason: tooLarge(file.path) ?? reason ?? "its content could not be found" });
    return [];
  });
}

function roomForModules({ modules, listing }: Batch): number {
  const left = LIMITS.importedModules - [...modules.values()].filter(Boolean).length;
  return Math.max(0, listing.complete || left <= 0 ? left : MAX_PROBES - modules.size);
}

/** Lints, fetches the modules that inference asked for, and lints again the files that they could affect. */
async function lintWithImports(
  source: ChangeSource,
  linter: BatchLinter,
  batch: Batch,
  analysis: Analysis,
): Promise<void> {
  const { modules, listing } = batch;
  const reviews = new Map<string, FileReview>();
  for (let [round, files] = [0, batch.files]; files.length > 0; round++) {
    const finished = batch.files
      .filter((file) => !files.includes(file))
      .map(({ path, bytes }) => [path, bytes] as const);
    const room = round < LIMITS.importRounds ? roomForModules(batch) : 0;
    const asksAhead = round === 0 && room > 0;
    const result = await linter.lint({ ...batch, files, asksAhead, modules: new Map([...modules, ...finished]) });
    for (const [path, review] of result.reviews) reviews.set(path, review);
    files = files.filter(({ path }) => result.provisional.includes(path));
    // Asking ahead is a guess, which must leave room for what inference turns out to need.
    if (asksAhead && result.missing.length > room / 2) continue;
    const next = result.missing.slice(0, room);
    if (next.length === 0) {
      analysis.importsCut ||= result.missing.length > 0;
      break;
    }
    const contents = await source.readHead(next.filter((path) => !sizeProblem(path, listing.sizes.get(path) ?? 0)));
    for (const path of next) modules.set(path, bytesIn(contents, path) ?? null);
  }
  for (const [path, review] of reviews) {
    analysis.rulesRun.set(path, review.rules ?? []);
    for (const finding of review.findings) analysis.findings.push(finding);
    analysis.skipped.push(...review.skipped);
    for (const note of review.suppressions) analysis.suppressions.push(note);
  }
}
