import rules from "virtual:rules";
import { requireRule } from "../../config/flags.js";
import { explainRule } from "../../engine/explain.js";

export function explain(name: string): number {
  console.log(explainRule(requireRule(rules, name)));
  return 0;
}
