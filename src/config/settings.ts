/** Works out which rules run on a path, with what severity and options. */
import { createRequire } from "node:module";
import type picomatch from "picomatch";
import type { ActiveRule, Options, Preset, Rule, Settings, Severity } from "../engine/rule.js";
import type { Config, RuleSetting } from "./config.js";

export function defaultOptions(rule: Rule): Options {
  return Object.fromEntries(Object.entries(rule.options ?? {}).map(([name, spec]) => [name, spec.default]));
}

/** How a preset has a rule, if it does. `all` uses the default severity, or else `warning`. */
export function presetSetting(
  rule: Rule,
  preset: Preset,
): { severity: Severity; options: Partial<Options> } | undefined {
  if (preset === "all") return { severity: presetSetting(rule, "recommended")?.severity ?? "warning", options: {} };
  const setting = rule.presets[preset];
  return typeof setting === "string" ? { severity: setting, options: {} } : setting;
}

/** A pattern names files, or a folder and all under it. One with no slash matches at any depth. */
function matcher(patterns: string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const globs = patterns.flatMap((written) => {
    const pattern = written.replaceAll("\\", "/").replace(/\/$/, "");
    const glob = pattern.includes("/") ? pattern.replace(/^\.?\//, "") : `**/${pattern}`;
    return [glob, `${glob}/**`];
  });
  // Loaded on demand: most runs have no patterns.
  const compile = createRequire(import.meta.url)("picomatch") as typeof picomatch;
  return compile(globs, { dot: true, nonegate: true, noextglob: true });
}

export class SettingsResolver {
  readonly isExcluded: (path: string) => boolean;
  private readonly overrides: { matches: (path: string) => boolean; rules: Record<string, RuleSetting> }[];
  private readonly byOverrides = new Map<string, Settings>();

  constructor(
    readonly config: Config,
    private readonly catalogue: readonly Rule[],
  ) {
    this.isExcluded = matcher(config.exclude);
    this.overrides = config.overrides.map(({ paths, rules }) => ({ matches: matcher(paths), rules }));
  }

  /** With no path: the settings before any override. */
  settingsFor(path?: string): Settings {
    const applies = this.overrides.map(({ matches }) => path !== undefined && matches(path));
    let settings = this.byOverrides.get(applies.join());
    if (!settings) {
      const layers = [this.config.rules, ...this.overrides.filter((_, i) => applies[i]).map(({ rules }) => rules)];
      const rules = this.catalogue.flatMap((rule) => this.activate(rule, layers) ?? []);
      const { sparkVersion, platform } = this.config;
      this.byOverrides.set(applies.join(), (settings = { rules, catalogue: this.catalogue, sparkVersion, platform }));
    }
    return settings;
  }

  /** A sentence for each pair of running rules that ask for opposite things. */
  conflicts(): string[] {
    const { rules } = this.settingsFor();
    return rules.flatMap(({ rule }) =>
      (rule.conflicts ?? [])
        .filter((conflict) => rules.some((other) => other.rule.id === conflict.rule))
        .map(
          (conflict) =>
            `The rules \`${rule.id}\` and \`${conflict.rule}\` contradict each other: ${conflict.reason}. Turn one of them off.`,
        ),
    );
  }

  private activate(rule: Rule, layers: Record<string, RuleSetting>[]): ActiveRule | undefined {
    const { presets, select, ignore } = this.config;
    if (ignore?.includes(rule.id) || (select && !select.includes(rule.id))) return undefined;
    const preset = presets.map((name) => presetSetting(rule, name)).findLast((setting) => setting !== undefined);
    const fallback = presetSetting(rule, "all")?.severity ?? "warning";
    let severity: Severity | "off" = preset?.severity ?? "off";
    const options = { ...defaultOptions(rule), ...preset?.options } as Options;
    for (const setting of layers.map((layer) => layer[rule.id])) {
      if (!setting) continue;
      severity = setting.severity ?? (severity === "off" ? fallback : severity);
      Object.assign(options, setting.options);
    }
    if (severity === "off" && select) severity = fallback;
    return severity === "off" ? undefined : { rule, severity, options };
  }
}
