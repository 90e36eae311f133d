/** A rule's page as Markdown, with the facts that its definition holds. */
import { hyphenated } from "../shared/text.js";
import { pageOf } from "./pages.js";
import type { Rule } from "./rule.js";

/** "`recommended` (warning), `feature-store` (error, every: true)". */
function presetsOf(rule: Rule): string {
  const presets = Object.entries(rule.presets).map(([preset, setting]) => {
    const options =
      typeof setting === "string"
        ? []
        : Object.entries(setting.options).map(([name, value]) => `${hyphenated(name)}: ${JSON.stringify(value)}`);
    return `\`${preset}\` (${[typeof setting === "string" ? setting : setting.severity, ...options].join(", ")})`;
  });
  return presets.join(", ") || "only `all`";
}

export function optionsOf(rule: Rule): string[] {
  return Object.entries(rule.options ?? {}).map(
    ([name, option]) =>
      `\`${hyphenated(name)}\` (default \`${JSON.stringify(option.default)}\`): ${option.description}`,
  );
}

/** `depth` is the level of its title. */
export function explainRule(rule: Rule, depth = 1): string {
  const { summary, sections } = pageOf(rule.id);
  const settings = [
    `Presets: ${presetsOf(rule)}`,
    ...(rule.fix
      ? [`Fix: ${rule.fix === "safe" ? "applied by `--fix` where it is safe" : "applied by `--fix --unsafe-fixes`"}`]
      : []),
    ...(rule.aliases ? [`Also known as: ${rule.aliases.map((alias) => `\`${alias}\``).join(", ")}`] : []),
    ...optionsOf(rule).map((option) => `Option ${option}`),
    `To suppress it on one line: \`# pyspark-lint: ignore[${rule.id}] reason\``,
  ];
  const parts = [...sections, ["Settings", settings.map((line) => `- ${line}`).join("\n")]];
  const title = "#".repeat(depth);
  return [`${title} ${rule.id}`, summary, ...parts.map(([heading, body]) => `${title}# ${heading}\n\n${body}`)].join(
    "\n\n",
  );
}
