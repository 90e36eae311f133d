import type { Rule } from "../engine/rule.js";
import type { Analysis } from "./analyse.js";
import { type History, type Plan, planReview } from "./plan.js";
import { type CheckReport, checkReport } from "./summary.js";

/** All that a run has to say about a change. */
export interface Reviewed {
  analysis: Analysis;
  plan: Plan;
  report: CheckReport;
}

export function judge(analysis: Analysis, history: History, sha: string, catalogue: readonly Rule[]): Reviewed {
  const plan = planReview(analysis, history, sha);
  return { analysis, plan, report: checkReport(analysis, plan, catalogue) };
}
