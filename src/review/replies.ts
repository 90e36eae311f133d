/** The text of answers to commands. */
import { nearestRules } from "../config/config.js";
import { explainRule } from "../engine/explain.js";
import { pageOf } from "../engine/pages.js";
import type { Rule } from "../engine/rule.js";
import { findRule } from "../engine/suppressions.js";
import { nearest } from "../shared/text.js";
import { boundedList, clip, codeSpan, fenced, paragraphs, prose } from "./markdown.js";
import type { FindingMarker } from "./markers.js";

export const COMMANDS = {
  explain:
    "`/pyspark-lint explain [RULE]`: why a rule exists. With no rule: this thread's finding, or the rules that fired.",
  ignore: "`/pyspark-lint ignore REASON`: in a finding's thread, lifts it from the gate. Needs write access.",
  recheck: "`/pyspark-lint recheck`: reviews the pull request again. For its author and anyone with write access.",
  config: "`/pyspark-lint config`: shows the config in force.",
  help: "`/pyspark-lint help`: this list.",
};

export function helpReply(): string {
  return boundedList(Object.values(COMMANDS), Infinity);
}

export function unknownCommandReply(name: string): string {
  return paragraphs(
    `There is no command ${codeSpan(name)}. Did you mean \`${nearest(name, Object.keys(COMMANDS))[0]}\`?`,
    helpReply(),
  );
}

/** `finding` is the thread's own, if the command was given in one. */
export function explainReply(catalogue: readonly Rule[], name: string, finding?: FindingMarker): string {
  const rule = findRule(catalogue, name);
  if (!rule) {
    const closest = nearestRules(catalogue, name);
    return `There is no rule ${codeSpan(clip(name, 80))}. The nearest are ${closest.map(codeSpan).join(", ")}.`;
  }
  const own = finding?.rule === rule.id ? finding : undefined;
  return paragraphs(
    (own?.before ?? own?.evidence) && "### In your code",
    own?.evidence && `${prose(own.evidence)}.`,
    own?.before && paragraphs(own.after && "Before:", fenced("python", own.before)),
    own?.after && paragraphs("After:", fenced("python", own.after)),
    explainRule(rule, 3),
  );
}

const MAX_PAGES_BYTES = 50_000;

export function firedRulesReply(catalogue: readonly Rule[], ids: string[]): string {
  const fired = catalogue.filter(({ id }) => ids.includes(id));
  const [only, second] = fired;
  if (!only) return "No rule has fired on this pull request. Name one to read about it: `/pyspark-lint explain RULE`.";
  if (!second) return explainRule(only, 3);
  let bytes = 0;
  const pages = fired.map((rule) => {
    const page = paragraphs(`<details><summary><code>${rule.id}</code></summary>`, explainRule(rule, 3), "</details>");
    bytes += Buffer.byteLength(page);
    return bytes <= MAX_PAGES_BYTES && page;
  });
  return paragraphs(
    "These rules fired on this pull request:",
    boundedList(
      fired.map(({ id }) => `\`${id}\`: ${pageOf(id).summary}`),
      12_000,
    ),
    ...pages,
  );
}
