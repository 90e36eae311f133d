import { oneOfChoices } from "../../config/flags.js";
import type { Finding, Skipped } from "../../engine/finding.js";

export interface Outcome {
  findings: Finding[];
  skipped: Skipped[];
  /** The text of each file that has findings. */
  texts: Map<string, string>;
  files: number;
  fixed: number;
}

const FORMATS = ["text", "json", "sarif", "github"] as const;
export type Format = (typeof FORMATS)[number];

export function readFormat(name: string): Format {
  return oneOfChoices("--format", name, FORMATS);
}

export async function render(format: Format, outcome: Outcome): Promise<string> {
  if (format === "json") return (await import("./json.js")).renderJson(outcome);
  if (format === "sarif") return (await import("./sarif.js")).renderSarif(outcome);
  if (format === "github") return (await import("./github.js")).renderWorkflowCommands(outcome);
  return (await import("./text.js")).renderText(outcome);
}
