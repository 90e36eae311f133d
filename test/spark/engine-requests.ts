/** Answers what a proof asks of the linter. */
import { completeExample, readExamples } from "../support/cases.js";
import { fix, lint, type Setup } from "../support/lint.js";

export interface EngineRequest {
  ask: "fix" | "lint";
  code: string;
  /** The rule under proof, whose page gives the settings. Absent for an extra check. */
  rule?: string;
  select?: string[];
  config?: object;
}

export function answer({ ask, code, rule, select, config }: EngineRequest, version: string): unknown {
  const page: Setup = rule ? readExamples(rule).setup : {};
  const setup = {
    path: page.path,
    select: select ?? page.select,
    config: { "spark-version": version.replace(/\.\d+$/, ""), ...page.config, ...config },
  };
  if (ask === "lint") return lint(code, setup).findings;
  const before = completeExample(code);
  return { before, safe: fix(before, setup, false).source.saved, all: fix(before, setup, true).source.saved };
}
