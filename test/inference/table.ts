/**
 * Runs a table of Python snippets in which comments give the right answers:
 *
 *   orders          # is: DataFrame      the expression is surely this
 *   orders.count()  # on: DataFrame?     the receiver is this, but not surely
 *   other           # is: -              nothing is claimed
 */
import { expect, test } from "vitest";
import { SparkFilter } from "../../src/engine/spark-filter.js";
import type { Expression } from "../../src/python/ast.js";
import { memoryHost } from "../../src/python/memory-host.js";
import type { SparkModel } from "../../src/spark/model.js";
import { isBuiltin, isLookAlike } from "../../src/spark/values.js";
import { modelOf, type Setup } from "../support/lint.js";

export type Case = string | (Setup & { code: string });

export const SPARK = `
from pyspark.sql import DataFrame, SparkSession, Window, functions as F
spark = SparkSession.builder.getOrCreate()
`;

export function dedent(text: string): string {
  const indent = /^ *(?=\S)/m.exec(text)?.[0] ?? "";
  return text.replace(new RegExp(`^${indent}`, "gm"), "").replace(/ +$/, "");
}

export function describeValue(model: SparkModel, node: Expression): string {
  const kind = model.kindOf(node);
  if (!kind) return "-";
  return `${model.isStream(node) ? "streaming " : ""}${kind}${model.isSurely(node, kind) ? "" : "?"}`;
}

function expressionsOf({ file }: SparkModel): Expression[] {
  return [...file.nodesOf("Name"), ...file.nodesOf("Attribute"), ...file.nodesOf("Subscript"), ...file.nodesOf("Call")];
}

/** The file with each comment's answer replaced by inference's own. */
function answered(model: SparkModel): string {
  const { file } = model;
  const byLine = new Map(file.nodesOf("ExprStatement").map((node) => [file.source.lines.lineOf(node.end), node.value]));
  return file.code.replace(/# (is|on): .*/g, (_, question: string, start: number) => {
    const value = byLine.get(file.source.lines.lineOf(start));
    const receiver = value?.kind === "Call" && value.callee.kind === "Attribute" ? value.callee.object : undefined;
    const node = question === "is" ? value : receiver;
    return `# ${question}: ${node ? describeValue(model, node) : "nothing to ask about"}`;
  });
}

export function checkCases(cases: Record<string, Case>, prelude = ""): void {
  test.each(Object.entries(cases))("%s", (_, entry) => {
    const {
      code: snippet,
      path,
      files: others = {},
    } = typeof entry === "string" ? ({ code: entry } as Setup & { code: string }) : entry;
    const files = Object.fromEntries(Object.entries(others).map(([name, text]) => [name, dedent(text)]));
    const code = prelude + dedent(snippet);
    const fresh = (): SparkModel => modelOf(code, { path, files });
    const model = fresh();
    expect(code).toMatch(/# (?:is|on): /);
    expect(model.file.broken).toEqual([]);
    expect(answered(model)).toBe(code);

    const expressions = expressionsOf(model);
    const answers = expressions.map((node) => `${model.file.text(node)}: ${describeValue(model, node)}`);
    const askedFirst = expressions.map((_, i) => {
      const other = fresh();
      const node = expressionsOf(other)[i];
      return node && `${other.file.text(node)}: ${describeValue(other, node)}`;
    });
    expect(askedFirst, "each answer is the same when its question comes first").toEqual(answers);

    const kinds = expressions.flatMap((node) => model.kindOf(node) ?? []);
    if (kinds.some((kind) => !isBuiltin(kind) && !isLookAlike(kind))) {
      const filter = new SparkFilter(memoryHost({ ...files, [model.file.path]: code }));
      expect(filter.mayHoldSpark(model.file.source), "the text filter lets the file through").toBe(true);
    }
  });
}
