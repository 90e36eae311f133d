/** The rule API. docs/adding-a-rule.md walks through it. */
import type { NodeKind, NodeOf } from "../python/ast.js";
import type { ApiName } from "../spark/api.js";
import type { SparkCall } from "../spark/spark-call.js";
import type { FrameworkKind } from "../spark/values.js";
import type { RuleContext } from "./context.js";

export const SEVERITIES = ["error", "warning", "notice"] as const;
export type Severity = (typeof SEVERITIES)[number];

export const PRESETS = ["recommended", "palantir", "foundry", "rocks", "feature-store", "vnlife", "all"] as const;
export type Preset = (typeof PRESETS)[number];

export const PLATFORMS = ["classic", "connect", "databricks", "databricks-serverless", "glue", "foundry"] as const;
export type Platform = (typeof PLATFORMS)[number];

export type OptionValue = number | boolean | string | string[] | Record<string, string>;
export type Options = Record<string, OptionValue>;

export interface OptionSpec<Value> {
  /** Its type is the type that the config must give. */
  default: Value;
  description: string;
  choices?: readonly string[];
  /** Says what is wrong with a configured value, if anything. */
  problem?(value: Value): string | undefined;
}

export interface Conflict {
  rule: string;
  /** Completes "They contradict each other: ...". */
  reason: string;
}

export type NamedKind = "Name" | "Attribute" | "Call";

export interface RuleDefinition<O extends Options> {
  id: string;
  /** The presets that turn it on, each with a severity and any options that differ from the defaults. */
  presets: Partial<Record<Exclude<Preset, "all">, Severity | { severity: Severity; options: Partial<NoInfer<O>> }>>;
  /** In camelCase here; the config spells them with hyphens. */
  options?: { [Name in keyof O]: OptionSpec<O[Name]> };
  /** The best kind of fix that it can offer. A safe fix never changes rows or schema. */
  fix?: "safe" | "unsafe";
  /** Other names for `explain` and `# pylint: disable=`. */
  aliases?: string[];
  conflicts?: Conflict[];
  /** Also runs on files with no Spark in them, which must then be parsed; as a function, only where it says so. */
  anyPython?: boolean | ((options: O, code: string) => boolean);
  /** For a rule about some versions or platforms: whether it has anything to say under these settings. */
  appliesTo?: (settings: Settings) => boolean;
  /** Names a crash or wrong rows, so it stays silent where the code expects a failure. */
  isBug?: boolean;

  /** Called for each call of that API. A second spelling (`where`, `unionAll`) arrives under the first. */
  calls?: Partial<Record<ApiName | `${FrameworkKind}.${string}`, (call: SparkCall, context: RuleContext<O>) => void>>;
  /** Called for each node of that kind. */
  nodes?: { [Kind in NodeKind]?: (node: NodeOf<Kind>, context: RuleContext<O>) => void };
  /** Narrows `nodes` to the names, attributes or calls that end in one of these. The others then cost the rule nothing. */
  names?: Partial<Record<NamedKind, Iterable<string>>>;
  /** Called once per file, after the walk. */
  file?: (context: RuleContext<O>) => void;
}

export type Rule = RuleDefinition<Options>;

/** Widens `true` and `3` to `boolean` and `number`, as the config can change them. */
type Widened<O> = { [Name in keyof O]: O[Name] extends boolean ? boolean : O[Name] };

export function defineRule<O extends Options = Record<never, never>>(
  rule: Pick<RuleDefinition<O>, "options"> & Omit<RuleDefinition<Widened<NoInfer<O>>>, "options">,
): Rule {
  return rule as unknown as Rule;
}

/** A rule as one file's configuration has it. */
export interface ActiveRule {
  rule: Rule;
  severity: Severity;
  options: Options;
}

export function runsWithoutSpark({ rule: { anyPython = false }, options }: ActiveRule, code: string): boolean {
  return typeof anyPython === "boolean" ? anyPython : anyPython(options, code);
}

export interface Settings {
  rules: ActiveRule[];
  /** Every rule there is, on or off. */
  catalogue: readonly Rule[];
  sparkVersion?: string;
  platform: Platform;
}

/** Serverless compute also talks to Spark through Spark Connect. */
export function usesConnect({ platform }: Settings): boolean {
  return platform === "connect" || platform === "databricks-serverless";
}
