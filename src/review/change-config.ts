/** The config that judges a change. It comes from the base, so that a change cannot loosen its own gate. */
import {
  completeConfig,
  CONFIG_PATHS,
  type LoadedConfig,
  PROJECT_PATHS,
  readConfig,
  type ReadFile,
  YAML_CONFIG_PATHS,
} from "../config/load.js";
import type { Rule } from "../engine/rule.js";
import { InputError } from "../shared/errors.js";
import { bytesIn, type ChangedFile, type ChangeSource, type Contents } from "./change.js";

export interface BaseConfig extends LoadedConfig {
  /** Set when the config is broken; the defaults then stand in. */
  problem?: string;
  /** Where it was found: on the base branch, in the owner's `.github` repository, or through `--config`. */
  place: "base" | "owner" | "flag";
}

export interface ConfigState extends BaseConfig {
  /** Present when the change edits the config. */
  edited?: { problem?: string };
  /** The base's config is broken and this change puts that right. */
  mended?: boolean;
}

function strictReader(contents: Contents): ReadFile {
  return (path) => {
    const content = contents.get(path);
    if (content && "unreadable" in content) throw new InputError(`${path}: ${content.unreadable}`);
    return content;
  };
}

async function attempt(
  contents: Contents,
  paths: string[],
  catalogue: readonly Rule[],
): Promise<{ found?: LoadedConfig; problem?: string }> {
  try {
    return { found: await readConfig(strictReader(contents), paths, catalogue) };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message };
    throw error;
  }
}

export async function readBaseConfig(
  source: ChangeSource,
  catalogue: readonly Rule[],
  explicit?: LoadedConfig,
): Promise<BaseConfig> {
  const { base, owner } = await source.readSettings(PROJECT_PATHS, YAML_CONFIG_PATHS);
  const own = explicit ? { found: explicit } : await attempt(base, CONFIG_PATHS, catalogue);
  const inherited = (own.found ?? own.problem) ? undefined : await attempt(owner, YAML_CONFIG_PATHS, catalogue);
  const { found, problem } = inherited ?? own;
  return {
    ...completeConfig(found, (path) => bytesIn(base, path)),
    problem,
    place: explicit ? "flag" : (inherited?.found ?? inherited?.problem) ? "owner" : "base",
  };
}

export async function checkConfigEdit(
  source: ChangeSource,
  catalogue: readonly Rule[],
  base: BaseConfig,
  files: ChangedFile[],
): Promise<ConfigState> {
  const touched = CONFIG_PATHS.filter((path) => files.some((file) => file.path === path || file.previousPath === path));
  if (touched.length === 0) return base;
  const { found, problem } = await attempt(await source.readHead(touched), touched, catalogue);
  // The branch may be older than the fault, so only an edit to the faulty file, or a config that hides it, mends it.
  const faulty =
    base.place === "owner" ? Infinity : CONFIG_PATHS.findIndex((path) => base.problem?.startsWith(`${path}:`));
  const overrides = touched.some(
    (path) => CONFIG_PATHS.indexOf(path) === faulty || (path === found?.origin && CONFIG_PATHS.indexOf(path) < faulty),
  );
  const mended = base.problem !== undefined && problem === undefined && overrides;
  return { ...base, mended, edited: (found ?? problem) || mended ? { problem } : undefined };
}
