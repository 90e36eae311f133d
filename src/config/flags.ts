/** Command-line flags, which have the last word over the config file. */
import { PLATFORMS, PRESETS, type Rule } from "../engine/rule.js";
import { findRule } from "../engine/suppressions.js";
import { InputError } from "../shared/errors.js";
import { nearest } from "../shared/text.js";
import { type Config, FAIL_ON, minorVersion, nearestRules, SPARK_VERSION } from "./config.js";

export interface ConfigFlags {
  preset?: string[];
  select?: string[];
  ignore?: string[];
  sparkVersion?: string;
  platform?: string;
  failOn?: string;
}

export function oneOfChoices<Choice extends string>(flag: string, value: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === value.toLowerCase().replaceAll("_", "-"));
  if (choice) return choice;
  throw new InputError(
    `${flag}: "${value}" is not one of ${choices.join(", ")}. Did you mean "${nearest(value, choices)[0]}"?`,
  );
}

export function requireRule(catalogue: readonly Rule[], name: string, flag?: string): Rule {
  const rule = findRule(catalogue, name);
  if (rule) return rule;
  const closest = nearestRules(catalogue, name);
  throw new InputError(
    `${flag ? `${flag}: there` : "There"} is no rule "${name}". The nearest are ${closest.join(", ")}.`,
  );
}

/** Checks the flags and gives the parts of the config that they replace. */
export function readFlags(flags: ConfigFlags, catalogue: readonly Rule[]): Partial<Config> {
  const { preset, select, ignore, sparkVersion, platform, failOn } = flags;
  const ids = (flag: string, names: string[]): string[] => names.map((name) => requireRule(catalogue, name, flag).id);
  if (sparkVersion !== undefined && !SPARK_VERSION.test(sparkVersion)) {
    throw new InputError(`--spark-version: "${sparkVersion}" is not a version such as 3.5`);
  }
  if (preset?.length === 0) throw new InputError("--preset: name at least one preset");
  if (select?.length === 0) throw new InputError("--select: name at least one rule");
  return {
    ...(preset && { presets: preset.map((name) => oneOfChoices("--preset", name, PRESETS)) }),
    ...(select && { select: ids("--select", select) }),
    ...(ignore && { ignore: ids("--ignore", ignore) }),
    ...(sparkVersion && { sparkVersion: minorVersion(sparkVersion) }),
    ...(platform && { platform: oneOfChoices("--platform", platform, PLATFORMS) }),
    ...(failOn && { failOn: oneOfChoices("--fail-on", failOn, FAIL_ON) }),
  };
}
