/** The check behind `unused-ignore`. It lives in the engine because it must run after every other rule. */
import { contains } from "../python/walk.js";
import { nearest } from "../shared/text.js";
import type { Report, RuleContext } from "./context.js";
import { findRule, type Suppression } from "./suppressions.js";

export const UNUSED_IGNORE = "unused-ignore";

export function unusedSuppressions({ file, settings }: RuleContext, suppressions: Suppression[]): Report[] {
  return suppressions.flatMap(({ span: at, rules, used, isPylint, covers }): Report[] => {
    if (isPylint || file.broken.some((broken) => contains(covers, broken))) return [];
    if (rules.length === 0)
      return [{ at, message: "This suppression names no rule, so it does nothing. Write `ignore[rule-id]`." }];
    return rules.flatMap((name) => {
      const rule = findRule(settings.catalogue, name);
      if (!rule) {
        const [closest] = nearest(
          name,
          settings.catalogue.map(({ id }) => id),
        );
        return [
          { at, message: `There is no rule \`${name}\`, so this suppresses nothing. Did you mean \`${closest}\`?` },
        ];
      }
      // A rule that is off in this run may be on in another.
      const isIdle =
        !used.has(name) && rule.id !== UNUSED_IGNORE && settings.rules.some((active) => active.rule === rule);
      return isIdle ? [{ at, message: `\`${rule.id}\` finds nothing here. Remove it from this suppression.` }] : [];
    });
  });
}
