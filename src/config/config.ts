/** The configuration once it is read and validated. Plain data, so that it can cross to a worker. */
import type { Options, Platform, Preset, Rule, Severity } from "../engine/rule.js";
import { nearest } from "../shared/text.js";

export const CONFIG_VERSION = 1;
export const FAIL_ON = ["error", "warning", "notice", "never"] as const;
export const SPARK_VERSION = /^\d+(\.\d+){0,2}$/;

export interface RuleSetting {
  /** Absent when only options are given. */
  severity?: Severity | "off";
  options: Options;
}

export interface Config {
  presets: Preset[];
  failOn: (typeof FAIL_ON)[number];
  sparkVersion?: string;
  platform: Platform;
  exclude: string[];
  rules: Record<string, RuleSetting>;
  overrides: { paths: string[]; rules: Record<string, RuleSetting> }[];
  /** From `--select`: only these rules run. */
  select?: string[];
  /** From `--ignore`. */
  ignore?: string[];
}

export const DEFAULT_CONFIG: Config = {
  presets: ["recommended"],
  failOn: "error",
  platform: "classic",
  exclude: [],
  rules: {},
  overrides: [],
};

/** `4`, `4.0` and `4.0.1` are all `4.0`. */
export function minorVersion(version: string | number): string {
  return `${version}.0`.split(".", 2).join(".");
}

/** The ids most like a name that is no rule's, best first. */
export function nearestRules(catalogue: readonly Rule[], name: string): string[] {
  const ids = catalogue.map(({ id }) => id);
  return nearest(name, ids);
}
