/** The config in force, as the check's summary and the `config` command show it. */
import { SettingsResolver } from "../config/settings.js";
import type { Rule } from "../engine/rule.js";
import { hyphenated, plural } from "../shared/text.js";
import type { ConfigState } from "./change-config.js";
import { boundedList, clip, codeSpan } from "./markdown.js";

export const CONFIG_PLACES: Record<ConfigState["place"], string> = {
  base: "on the base branch",
  owner: "in the owner's `.github` repository",
  flag: "from `--config`",
};

export function describeConfig(state: ConfigState, catalogue: readonly Rule[]): string {
  const { config, origin, versionOrigin, place } = state;
  const list = (items: string[]): string => items.map((item) => codeSpan(clip(item, 200))).join(", ");
  const ruleList = (rules: typeof config.rules): string =>
    list(
      Object.entries(rules).map(([id, { severity = "on", options }]) =>
        [
          `${id}: ${severity}`,
          ...Object.entries(options).map(([name, value]) => `${hyphenated(name)}: ${JSON.stringify(value)}`),
        ].join(", "),
      ),
    );
  const resolver = new SettingsResolver({ ...config, exclude: [], overrides: [] }, catalogue);
  const lines = [
    `Source: ${origin ? `${codeSpan(origin)} ${CONFIG_PLACES[place]}` : "the defaults"}`,
    `Presets: ${list(config.presets) || "none"} (${plural(resolver.settingsFor().rules.length, "rule")} on)`,
    `Fails on: ${codeSpan(config.failOn)}`,
    `Spark: ${config.sparkVersion ?? "version unknown"}${versionOrigin ? ` (from ${codeSpan(versionOrigin)})` : ""}, platform ${codeSpan(config.platform)}`,
    ...resolver.conflicts(),
    config.exclude.length > 0 && `Excluded: ${list(config.exclude)}`,
    Object.keys(config.rules).length > 0 && `Rules: ${ruleList(config.rules)}`,
    ...config.overrides.map(({ paths, rules }) => `For ${list(paths)}: ${ruleList(rules)}`),
  ];
  return boundedList(
    lines.filter((line) => line !== false),
    8000,
  );
}
