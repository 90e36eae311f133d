import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { diffLines } from "diff";
import rules from "virtual:rules";
import { describe, expect, test } from "vitest";
import { ruleFolders } from "../scripts/rule-modules.js";
import { applyFixes } from "../src/engine/fixes.js";
import { pageOf } from "../src/engine/pages.js";
import { readCases, readExamples } from "./support/cases.js";
import { fix, lint, prepare } from "./support/lint.js";

function describeFinding(code: string, finding) {
  const changes = finding.fix ? diffLines(code, applyFixes(code, [finding])).filter((c) => c.added || c.removed) : [];
  return [
    `${finding.severity}: ${finding.message}`,
    ...(finding.fix ? [`  ${finding.fix.safe ? "safe" : "unsafe"} fix: ${finding.fix.title}`] : []),
    ...changes.map(({ added, value }) => value.trimEnd().replace(/^/gm, added ? "  + " : "  - ")),
  ];
}

for (const [index, folder] of ruleFolders().entries()) {
  const [id, rule] = [basename(folder), rules[index]];
  const cases = readdirSync(folder)
    .filter((name) => /^cases.*\.py$/.test(name))
    .flatMap((name) => readCases(readFileSync(join(folder, name), "utf8"), id));

  describe(id, () => {
    test("has its folder's name, a whole page, and cases on both sides", () => {
      expect(rule.id).toBe(id);
      const { summary, sections } = pageOf(id);
      expect(summary).toMatch(/\w.*\.$/);
      for (const heading of ["Why", "Bad", "Good", "When to ignore it"])
        expect(sections.get(heading), heading).toBeTruthy();
      expect(new Set(cases.map(({ expected }) => expected.length > 0))).toEqual(new Set([true, false]));
      for (const conflict of rule.conflicts ?? []) expect(rules.map((other) => other.id)).toContain(conflict.rule);
    });

    test("flags its page's bad examples and not the good ones", () => {
      const { bad, good, setup, goodSetup } = readExamples(id);
      expect(Math.min(bad.length, good.length)).toBeGreaterThan(0);
      for (const code of bad)
        expect(
          lint(code, setup).findings.map((finding) => finding.rule),
          code,
        ).toContain(id);
      for (const code of good) expect(lint(code, goodSetup), code).toMatchObject({ findings: [], skipped: [] });
    });

    test.each(cases)("$title", ({ code, expected, setup }) => {
      const { findings, skipped } = lint(code, setup);
      expect(skipped).toEqual([]);
      const own = findings.filter((finding) => finding.rule === id);
      const underlined = own.map(
        ({ line, span }) => `${line}: ${code.slice(span.start, span.end).split("\n")[0].trim()}`,
      );
      expect(underlined).toEqual(expected);

      const { linter, source } = prepare(code, setup);
      const fixable = own.filter((finding) => finding.fix);
      for (const finding of fixable) expect(linter.keepsSyntax(source, [finding]), finding.fix.title).toBe(true);
      if (fixable.length === 0) return;
      const fixed = fix(code, setup);
      expect(fixed.result.findings.filter((finding) => finding.fix)).toEqual([]);
      expect(fix(code.replaceAll("\n", "\r\n"), setup).source.saved).toBe(fixed.source.saved.replaceAll("\n", "\r\n"));
    });

    test("words its findings and fixes as recorded", async () => {
      const results = cases.map(({ title, code, setup }) => ({
        title,
        code,
        findings: lint(code, setup).findings.filter((finding) => finding.rule === id),
      }));
      const fixes = results.flatMap(({ findings }) => findings.flatMap((finding) => finding.fix ?? []));
      expect(rule.fix).toBe(fixes.length === 0 ? undefined : fixes.some(({ safe }) => safe) ? "safe" : "unsafe");
      const record = results
        .filter(({ findings }) => findings.length > 0)
        .map(({ title, code, findings }) =>
          [`# ${title}`, ...findings.flatMap((f) => describeFinding(code, f))].join("\n"),
        );
      await expect(`${record.join("\n\n")}\n`).toMatchFileSnapshot(join(folder, "cases.snap"));
    });
  });
}
