/** Finds a project's config and its Spark version, wherever the files are read from. */
import type { Rule } from "../engine/rule.js";
import { decode, textOrEmpty } from "../python/encoding.js";
import { InputError, messageOf } from "../shared/errors.js";
import { type Config, DEFAULT_CONFIG } from "./config.js";
import { pinnedSparkVersion, REQUIREMENT_PATHS } from "./spark-version.js";

export const USUAL_CONFIG_PATH = ".github/pyspark-lint.yml";
export const YAML_CONFIG_PATHS = [USUAL_CONFIG_PATH, ".github/pyspark-lint.yaml"];
/** In order of precedence. */
export const CONFIG_PATHS = [...YAML_CONFIG_PATHS, "pyproject.toml"];
/** Everything that loading a project's config may read. */
export const PROJECT_PATHS = [...new Set([...CONFIG_PATHS, ...REQUIREMENT_PATHS])];

export type ReadFile = (path: string) => Uint8Array | undefined;

export interface LoadedConfig {
  config: Config;
  /** The file that it came from; absent for the defaults. */
  origin?: string;
  /** The file that pins the Spark version, when the config does not give one. */
  versionOrigin?: string;
}

/** The config in the first of these files that has one. */
export async function readConfig(
  read: ReadFile,
  paths: string[],
  catalogue: readonly Rule[],
): Promise<LoadedConfig | undefined> {
  for (const path of paths) {
    const bytes = read(path);
    if (!bytes) continue;
    const text = textOf(path, bytes);
    // Another tool's mistakes in `pyproject.toml` are not ours to report, and the parsers are slow to load.
    if (path.endsWith("pyproject.toml") && !hasOwnSection(text)) continue;
    const config = (await import("./parse.js")).parseConfig(path, text, catalogue);
    if (config) return { config, origin: path };
  }
  return undefined;
}

/** The file that holds a folder's config, valid or not. */
export function configPathIn(read: ReadFile): string | undefined {
  return CONFIG_PATHS.find((path) => (path === "pyproject.toml" ? hasOwnSection(textOrEmpty(read(path))) : read(path)));
}

/** Whether a header or a key reaches `tool.pyspark-lint`. A dependency on this tool names it too, and does not count. */
function hasOwnSection(pyproject: string): boolean {
  if (!/pyspark[-_]lint/.test(pyproject)) return false;
  let table = "";
  return pyproject.split(/[\r\n]+/).some((written) => {
    const line = written.replace(/#.*|["'\s]/g, "");
    const header = /^\[\[?([\w.-]+)\]\]?$/.exec(line)?.[1];
    if (header) table = `${header}.`;
    // A header that is not closed is ours to report, too.
    return /^\[*tool\.pyspark[-_]lint(?![\w-])/.test(line.startsWith("[") ? line : table + line);
  });
}

function textOf(path: string, bytes: Uint8Array): string {
  try {
    return decode(bytes).text;
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}

/** Falls back on the defaults, and on the project's pinned PySpark for the version. */
export function completeConfig(found: LoadedConfig | undefined, read: ReadFile): LoadedConfig {
  const loaded = found ?? { config: DEFAULT_CONFIG };
  const pinned = loaded.config.sparkVersion === undefined ? pinnedSparkVersion(read) : undefined;
  return pinned
    ? { ...loaded, config: { ...loaded.config, sparkVersion: pinned.version }, versionOrigin: pinned.path }
    : loaded;
}

/** Lays what the command line gives over a config. */
export function withOverrides<Loaded extends LoadedConfig>(loaded: Loaded, overrides: Partial<Config> = {}): Loaded {
  const versionOrigin = overrides.sparkVersion === undefined ? loaded.versionOrigin : undefined;
  return { ...loaded, config: { ...loaded.config, ...overrides }, versionOrigin };
}
