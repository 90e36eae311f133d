import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import rules from "virtual:rules";
import { describe, expect, test } from "vitest";
import { PRESETS } from "../src/engine/rule.js";

const docs = join(import.meta.dirname, "../docs");
const page = readFileSync(join(docs, "guides.md"), "utf8");
const guides = PRESETS.filter((preset) => preset !== "recommended" && preset !== "all");

function linkedRules(text: string) {
  return Array.from(text.matchAll(/\]\(\.\.\/rules\/[\w-]+\/([\w-]+)\/page\.md\)/g), (match) => match[1]);
}

function adviceOf(guide: string) {
  const section = page.split(/^## /m).find((part) => part.startsWith(`${guide}\n`)) ?? "";
  const rows = section.split("\n").filter((line) => line.startsWith("|"));
  return rows.slice(2).map((row) => {
    const [, advice, enforcedBy, notes] = row.split("|").map((cell) => cell.trim());
    return { advice, rules: linkedRules(enforcedBy), notes };
  });
}

describe.each(guides)("the table of %s", (guide) => {
  const advice = adviceOf(guide);
  const inPreset = rules.filter((rule) => rule.presets[guide]).map((rule) => rule.id);

  test("lists the preset's rules and no others", () => {
    expect(inPreset).not.toEqual([]);
    expect([...new Set(advice.flatMap((row) => row.rules))].sort()).toEqual(inPreset.sort());
  });

  test("says why wherever advice has no rule", () => {
    expect(advice.filter((row) => row.rules.length === 0 && row.notes === "")).toEqual([]);
  });

  test("links in its notes only to rules outside the preset", () => {
    expect(advice.flatMap((row) => linkedRules(row.notes)).filter((id) => inPreset.includes(id))).toEqual([]);
  });
});

test("every local link leads to a heading, or to the page of the rule that it names", () => {
  const links = Array.from(page.matchAll(/\[`([^`]+)`\]\((?!https:)([^)]+)\)/g), ([, name, target]) => ({
    name,
    target,
  }));
  expect(links).toHaveLength(page.match(/\]\((?!https:)/g).length);
  const leadsThere = ({ name, target }) =>
    target.startsWith("#")
      ? page.includes(`\n## ${target.slice(1)}\n`)
      : target.endsWith(`/${name}/page.md`) && existsSync(join(docs, target));
  expect(links.filter((link) => !leadsThere(link))).toEqual([]);
});
