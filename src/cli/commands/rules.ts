import rules from "virtual:rules";
import { oneOfChoices } from "../../config/flags.js";
import { defaultOptions, presetSetting } from "../../config/settings.js";
import { pageOf } from "../../engine/pages.js";
import { PRESETS } from "../../engine/rule.js";
import { hyphenated } from "../../shared/text.js";

export function listRules(options: { format: string; preset?: string }): number {
  const format = oneOfChoices("--format", options.format, ["text", "json"]);
  const only = options.preset === undefined ? undefined : oneOfChoices("--preset", options.preset, PRESETS);
  const listed = rules
    .filter((rule) => !only || presetSetting(rule, only))
    .map((rule) => ({
      id: rule.id,
      group: pageOf(rule.id).group,
      summary: pageOf(rule.id).summary,
      presets: Object.fromEntries(PRESETS.map((preset) => [preset, presetSetting(rule, preset)?.severity])),
      options: Object.fromEntries(
        Object.entries(defaultOptions(rule)).map(([name, value]) => [hyphenated(name), value]),
      ),
      fix: rule.fix ?? null,
      aliases: rule.aliases ?? [],
    }));
  const width = Math.max(...listed.map(({ id }) => id.length));
  const rows = listed.map(
    ({ id, presets, summary }) =>
      `${id.padEnd(width)}  ${(presets[only ?? "recommended"] ?? "off").padEnd(7)}  ${summary}`,
  );
  console.log(format === "json" ? JSON.stringify(listed, null, 2) : rows.join("\n"));
  return 0;
}
