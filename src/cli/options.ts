import { readFileSync } from "node:fs";
import rules from "virtual:rules";
import { type ConfigFlags, readFlags } from "../config/flags.js";
import { completeConfig, CONFIG_PATHS, type LoadedConfig, readConfig, withOverrides } from "../config/load.js";
import { InputError } from "../shared/errors.js";
import { causeOf, readerAt } from "./disk.js";

/** The flags that `check` and `review` share. */
export interface LintOptions extends ConfigFlags {
  config?: string;
  format: string;
  fix?: boolean;
  unsafeFixes?: boolean;
}

/** The file given with `--config`, if any. */
export async function explicitConfig({ config: path }: Pick<LintOptions, "config">): Promise<LoadedConfig | undefined> {
  if (path === undefined) return undefined;
  const read = (): Buffer => {
    try {
      return readFileSync(path);
    } catch (error) {
      throw new InputError(`--config: ${path} cannot be read: ${causeOf(error)}`);
    }
  };
  const loaded = await readConfig(read, [path], rules);
  if (!loaded) throw new InputError(`--config: ${path} has no [tool.pyspark-lint] section`);
  return loaded;
}

export async function loadProjectConfig(
  root: string,
  options: ConfigFlags & Pick<LintOptions, "config">,
): Promise<LoadedConfig> {
  const overrides = readFlags(options, rules);
  const read = readerAt(root);
  const loaded = completeConfig((await explicitConfig(options)) ?? (await readConfig(read, CONFIG_PATHS, rules)), read);
  return withOverrides(loaded, overrides);
}
