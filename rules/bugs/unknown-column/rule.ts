import { distance } from "fastest-levenshtein";
import type { Fix, RuleContext } from "../../../src/engine/context.js";
import { quoted, replace } from "../../../src/engine/edits.js";
import { defineRule } from "../../../src/engine/rule.js";
import { listed, nameKey, shown } from "../../../src/spark/columns/names.js";
import { COLUMN_READING_APIS, type Problem, problemsOf, removalOf } from "../../../src/spark/columns/problems.js";
import { renamesOf } from "../../../src/spark/columns/steps.js";
import type { SparkCall } from "../../../src/spark/spark-call.js";

/** The one name that is a slip of the keys away. Names that differ in a digit are siblings, not slips. */
function meantName(name: string, names: string[]): string | undefined {
  const digits = (text: string): string => text.replace(/\D/g, "");
  const close = names.filter(
    (other) =>
      digits(other) === digits(name) && distance(nameKey(other), nameKey(name)) <= Math.min(2, (name.length - 1) / 2),
  );
  return close.length === 1 ? close[0] : undefined;
}

function respell({ file }: RuleContext, { at }: Problem, from: string, to: string): Fix | undefined {
  const text = at.kind === "Subscript" ? at.index : at;
  const isPlain = /^[A-Za-z]\w*$/.test(to);
  const edit =
    at.kind === "Attribute" && at.name.text === from && isPlain
      ? replace(at.name, to)
      : text.kind === "Str" && text.value === from && !to.includes(".")
        ? replace(text, quoted(file, to, text))
        : undefined;
  return edit && { title: `Use ${shown(to)}`, safe: false, edits: [edit] };
}

function check(call: SparkCall, context: RuleContext): void {
  const { spark, file } = context;
  for (const problem of problemsOf(spark, call)) {
    const { at, resolution, scope, frame } = problem;
    if (resolution.is !== "missing") continue;
    const { name, struct } = resolution;
    const names = (struct?.fields ?? scope.columns).flatMap((column) => column.name ?? []);
    const isThere = names.some((other) => nameKey(other) === nameKey(name));
    const step = frame && !struct && !isThere ? removalOf(frame, name)?.step : undefined;
    const renamed = step?.name.endsWith("Renamed") ? renamesOf(spark, step)?.get(nameKey(name)) : undefined;
    const meant = step ? names.find((other) => other === renamed) : meantName(name, names);
    // A partition folder can supply a column that a reader's schema leaves out.
    const isProven = !scope.mayHavePartitions || struct !== undefined || step !== undefined;
    if (!isProven && meant === undefined) continue;

    const place = step && `\`${file.text(step.nameSpan)}\` on line ${file.lineOf(step.nameSpan)}`;
    const advice =
      isThere && name.includes(".")
        ? "A dot reads a struct's field, so put the name in backticks."
        : renamed !== undefined
          ? `${place} renamed it to ${shown(renamed)}.`
          : place
            ? `${place} ${step.name === "drop" ? "removed it" : "left it out"}.`
            : meant !== undefined
              ? `Did you mean ${shown(meant)}?`
              : `${struct ? "It" : "The frame"} has ${listed(names) || "no named column"}.`;
    const missing = struct
      ? `${shown(struct.name ?? "")} has no field ${shown(name)}`
      : `There is no column ${shown(name)} here`;
    context.report({
      at,
      subject: call.receiver,
      message: `${missing}, so Spark raises an error. ${advice}`,
      atMost: isProven ? undefined : "warning",
      fix: meant === undefined || problem.isStale ? undefined : respell(context, problem, name, meant),
    });
  }
}

export default defineRule({
  id: "unknown-column",
  presets: { recommended: "error" },
  isBug: true,
  fix: "unsafe",
  calls: Object.fromEntries(COLUMN_READING_APIS.map((api) => [api, check])),
});
