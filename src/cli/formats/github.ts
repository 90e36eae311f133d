/** GitHub Actions workflow commands, which the runner shows as annotations. */
import { placedMessage } from "../../engine/finding.js";
import { printable } from "../../shared/text.js";
import type { Outcome } from "./index.js";

/** `##[` starts the runner's older form of command anywhere in a line. */
function data(text: string): string {
  return printable(text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A")).replaceAll(
    "##[",
    "## [",
  );
}

function command(name: string, properties: Record<string, string | number>, message: string): string {
  const pairs = Object.entries(properties).map(
    ([key, value]) => `${key}=${data(String(value)).replaceAll(":", "%3A").replaceAll(",", "%2C")}`,
  );
  return `::${name} ${pairs.join(",")}::${data(message)}\n`;
}

export function renderWorkflowCommands({ findings, skipped }: Outcome): string {
  return [
    ...findings.map((finding) => {
      const { path: file, line, endLine, column: col, endColumn, severity, rule: title } = finding;
      return command(
        severity,
        { file, line, endLine, ...(line === endLine && { col, endColumn }), title },
        placedMessage(finding),
      );
    }),
    ...skipped.map(({ path, reason }) =>
      command("warning", { file: path, title: "pyspark-lint" }, `Not checked: ${reason}`),
    ),
  ].join("");
}
