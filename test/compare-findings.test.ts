import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { changesBetween, describeChanges } from "../scripts/finding-changes.js";
import type { Finding } from "../src/library.js";

function finding(changes: Partial<Finding> = {}): Finding {
  const place = { path: "shop/job.py", line: 3, column: 5, endLine: 3, endColumn: 12 };
  return { ...place, rule: "driver-collect", severity: "warning", message: "Too many rows.", ...changes };
}

describe("comparing findings", () => {
  it("sees no change in a new order, message or end", () => {
    const other = finding({ line: 9 });
    const changes = changesBetween([finding(), other], [other, finding({ message: "Reworded.", endColumn: 14 })]);
    expect(describeChanges(changes)).toBe("No findings gained or lost.");
  });

  it.each<Partial<Finding>>([
    { path: "bank/job.py" },
    { cell: 2 },
    { line: 4 },
    { column: 6 },
    { rule: "to-pandas" },
    { severity: "notice" },
  ])("takes %o for another finding", (change) => {
    expect(changesBetween([finding()], [finding(change)])).toEqual({ gained: [finding(change)], lost: [finding()] });
  });

  it("counts a finding that is now reported twice", () => {
    expect(changesBetween([finding()], [finding(), finding()])).toEqual({ gained: [finding()], lost: [] });
  });

  it("lists each change, and counts by rule and severity", () => {
    const changes = changesBetween([finding(), finding({ line: 8, cell: 2 })], [finding({ severity: "notice" })]);
    expect(describeChanges(changes).split("\n")).toEqual([
      "+ shop/job.py:3:5 notice driver-collect: Too many rows.",
      "- shop/job.py:3:5 warning driver-collect: Too many rows.",
      "- shop/job.py (cell 2):8:5 warning driver-collect: Too many rows.",
      "",
      "gained  lost  rule",
      "     1     0  driver-collect (notice)",
      "     0     2  driver-collect (warning)",
      "     1     2  in all",
    ]);
  });

  it.each([
    [["HEAD"], "Usage:"],
    [["HEAD", "--on", "no-such-folder"], "is not a folder of checkouts"],
    [["no-such-revision", "--on", "test/samples"], "is not a revision"],
    [["HEAD", "--on", "test/samples", "--fix"], "--fix cannot be used"],
  ])("refuses %j", (args, message) => {
    const { status, stderr } = spawnSync(process.execPath, ["scripts/run.js", "scripts/compare-findings.ts", ...args], {
      encoding: "utf8",
    });
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });
});
