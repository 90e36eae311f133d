import { publicFinding } from "../../engine/public-finding.js";
import type { Outcome } from "./index.js";

export function renderJson({ findings, skipped }: Outcome): string {
  const report = {
    findings: findings.map(publicFinding),
    skipped: skipped.map(({ path, reason }) => ({ path, reason })),
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}
