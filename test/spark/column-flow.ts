/** Prints what column flow makes of each assignment in the programs of a JSON file, for column_flow_check.py. */
import { readFileSync } from "node:fs";
import { frameOf } from "../../src/spark/columns/flow.js";
import { lint, modelOf } from "../support/lint.js";

const select = ["unknown-column", "ambiguous-column", "union-column-mismatch", "positional-union"];
const programs: string[] = JSON.parse(readFileSync(process.argv.at(-1), "utf8"));

const answers = programs.map((code) => {
  const model = modelOf(code);
  const { findings, skipped } = lint(code, { select });
  if (skipped.length > 0) throw new Error(JSON.stringify(skipped));
  return model.file.nodesOf("Assign").map((statement) => {
    const { columns, isComplete } = frameOf(model, statement.value);
    const own = findings.filter(({ line }) => line === model.file.lineOf(statement));
    return {
      names: columns.map(({ name }) => name ?? null),
      isComplete,
      findings: own.map(({ rule, message }) => ({ rule, message })),
    };
  });
});
console.log(JSON.stringify(answers));
