/** SARIF 2.1.0, for code scanning. */
import rules from "virtual:rules";
import { explainRule } from "../../engine/explain.js";
import { placedMessage, type Range } from "../../engine/finding.js";
import { pageOf } from "../../engine/pages.js";
import { VERSION } from "../../shared/version.js";
import type { Outcome } from "./index.js";

const artifact = (path: string): object => ({ uri: path.split("/").map(encodeURIComponent).join("/") });
const region = ({ line, column, endLine, endColumn }: Range): object => ({
  startLine: line,
  startColumn: column,
  endLine,
  endColumn,
});

export function renderSarif({ findings, skipped }: Outcome): string {
  const fired = rules.filter(({ id }) => findings.some(({ rule }) => rule === id));
  const descriptors = fired.map((rule) => {
    const help = explainRule(rule);
    return { id: rule.id, shortDescription: { text: pageOf(rule.id).summary }, help: { text: help, markdown: help } };
  });
  const results = findings.map((finding) => ({
    ruleId: finding.rule,
    ruleIndex: fired.findIndex(({ id }) => id === finding.rule),
    level: finding.severity === "notice" ? "note" : finding.severity,
    // Square brackets would start a link.
    message: { text: placedMessage(finding).replace(/[[\]]/g, "\\$&") },
    locations: [{ physicalLocation: { artifactLocation: artifact(finding.path), region: region(finding) } }],
    fixes: finding.fix && [
      {
        description: { text: finding.fix.title },
        artifactChanges: [
          {
            artifactLocation: artifact(finding.path),
            replacements: finding.fix.edits.map((edit) => ({
              deletedRegion: region(edit),
              insertedContent: { text: edit.text },
            })),
          },
        ],
      },
    ],
  }));
  const notifications = skipped.map(({ path, reason }) => ({
    level: "warning",
    message: { text: `Not checked: ${reason}` },
    locations: [{ physicalLocation: { artifactLocation: artifact(path) } }],
  }));
  const run = {
    tool: { driver: { name: "pyspark-lint", version: VERSION, rules: descriptors } },
    columnKind: "unicodeCodePoints",
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
    results,
  };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, null, 2)}\n`;
}
