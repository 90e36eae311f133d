/** Turns the paths on the command line into the files to check, grouped by the project that they belong to. */
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import rules from "virtual:rules";
import type { Config } from "../config/config.js";
import { SettingsResolver } from "../config/settings.js";
import type { Skipped } from "../engine/finding.js";
import { groupBy } from "../shared/collections.js";
import { InputError } from "../shared/errors.js";
import { causeOf, findRoot, relativePath } from "./disk.js";
import { loadProjectConfig } from "./options.js";

export interface Target {
  root: string;
  config: Config;
  /** From the root. */
  paths: string[];
  unreadable: Skipped[];
}

function locate(given: string): { path: string; isFolder: boolean } {
  try {
    return { path: resolve(given), isFolder: statSync(given).isDirectory() };
  } catch (error) {
    throw new InputError(`${given} cannot be checked: ${causeOf(error)}`);
  }
}

export async function findTargets(
  given: string[],
  options: Parameters<typeof loadProjectConfig>[1],
): Promise<Target[]> {
  const roots = new Map<string, string>();
  const byRoot = groupBy(given.map(locate), ({ path, isFolder }) => {
    const folder = isFolder ? path : dirname(path);
    return roots.get(folder) ?? roots.set(folder, findRoot(folder)).get(folder) ?? folder;
  });
  const targets: Target[] = [];
  for (const [root, places] of byRoot) {
    const { config } = await loadProjectConfig(root, options);
    const { isExcluded } = new SettingsResolver(config, rules);
    const paths = new Set<string>();
    const unreadable: Skipped[] = [];
    for (const { path, isFolder } of places) {
      const walked = isFolder
        ? (await import("./walk.js")).walk(root, path, isExcluded)
        : { files: [path], unreadable: [] };
      for (const file of walked.files) paths.add(relativePath(root, file));
      unreadable.push(...walked.unreadable.map((entry) => ({ ...entry, path: relativePath(root, entry.path) })));
    }
    targets.push({ root, config, paths: [...paths].filter((path) => !isExcluded(path)), unreadable });
  }
  return targets;
}
