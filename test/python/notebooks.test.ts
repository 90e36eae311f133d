import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../src/engine/edits.js";
import { Source } from "../../src/python/source.js";
import { LIMITS } from "../../src/shared/limits.js";
import { fix, lint } from "../support/lint.js";

const select = ["implicit-join-type"];
const LOAD = 'a = spark.table("é😀")';
const JOIN = 'b = a.join(\n    a,\n    "id",\n)';
const FIXED = 'b = a.join(\n    a,\n    "id",\n    how="inner",\n)';

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
const code = (text: string, metadata = {}): object => ({ cell_type: "code", metadata, source: linesOf(text) });
const ipynb = (cells: object[], metadata = {}, indent = 1): string => JSON.stringify({ cells, metadata }, null, indent);
const asciiOnly = (json: string): string =>
  json.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
const jupyter = (join: string): object[] => [
  { cell_type: "markdown", source: ["Joins ", "are (not) easy"] },
  code(`%matplotlib inline\n!ls (\nfiles = !ls\ncd data\na?\n${LOAD}`),
  code("%%sql\nselect it's"),
  code(join),
];

/** Each has the join in its fourth cell. */
const NOTEBOOKS: [name: string, path: string, save: (join: string) => string][] = [
  ["Jupyter", "a.ipynb", (join) => ipynb(jupyter(join))],
  ["Jupyter from Windows", "A.IPYNB", (join) => ipynb(jupyter(join), {}, 4).replaceAll("\n", "\r\n")],
  ["Jupyter on one line, escaped", "a.ipynb", (join) => asciiOnly(ipynb(jupyter(join), {}, 0))],
  ["Jupyter with NaN in it", "a.ipynb", (join) => ipynb(jupyter(join), { a: [7, 8] }).replace("7,", "NaN,")],
  [
    "Jupyter with each source as one string",
    "a.ipynb",
    (join) => ipynb([LOAD, "", "", join].map((source) => ({ cell_type: "code", source }))),
  ],
  [
    "Jupyter, format 3",
    "a.ipynb",
    (join) =>
      JSON.stringify({ worksheets: [{ cells: [LOAD, "", "", join].map((input) => ({ cell_type: "code", input })) }] }),
  ],
  [
    "Databricks source",
    "a.py",
    (join) =>
      `# Databricks notebook source\n${[LOAD, "# MAGIC %md it's", "%sql\nselect 1", join].join("\n\n# COMMAND ----------\n\n")}\n`,
  ],
  [
    "Fabric",
    "a.Notebook/notebook-content.py",
    (join) =>
      `# Fabric notebook source\n\n# METADATA ********************\n\n# META {}\n${[LOAD, "# MAGIC %%sql", "%run other", join].map((cell) => `\n# CELL ********************\n\n${cell}\n`).join("")}`,
  ],
  ["a cell file", "a.py", (join) => `# %%\n${LOAD}\n# %% [markdown]\n# text\n# %%\n!ls\n# %% join\n${join}\n`],
];

describe.each(NOTEBOOKS)("%s", (_, path, save) => {
  test("the finding names its cell and lies on the method's name in the saved file", () => {
    const { findings, skipped } = lint(save(JOIN), { path, select });
    expect(skipped).toEqual([]);
    const lines = save(JOIN).split("\n");
    const line = lines.findIndex((text) => text.includes("a.join("));
    const column = Array.from(lines[line]?.split("join(")[0] ?? "").length + 1;
    expect(findings).toMatchObject([{ cell: 4, line: line + 1, column, endColumn: column + 4 }]);
  });

  test("a fix gives the file that the notebook's own editor would save", () => {
    expect(fix(save(JOIN), { path, select }).source.saved).toBe(save(FIXED));
  });
});

describe("the cells of a Jupyter notebook", () => {
  const cellsFound = (cells: object[], metadata = {}) => {
    const { findings, skipped } = lint(ipynb(cells, metadata), { path: "a.ipynb", select });
    return { found: findings.map(({ cell }) => cell), broken: skipped.length };
  };
  const both = `${LOAD}\na.join(a, "id")`;

  test.each([
    ["an open string ends with its cell", [code('x = """'), code(both), code('"""doc"""')], [2], 1],
    ["an open bracket ends with its cell", [code("f("), code(both), code(")")], [2], 2],
    ["a cell may be indented as a whole", [code(LOAD), code('  a.join(a, "id")\n  b = 1')], [2], 0],
    ["timed code is checked", [code(`%%time\n${both}`), code('%time a.join(a, "id")')], [1, 2], 0],
    ["another language is skipped", [code(both, { vscode: { languageId: "scala" } }), code(`%%bash\n${both}`)], [], 0],
  ])("%s", (_, cells, found, broken) => expect(cellsFound(cells)).toEqual({ found, broken }));

  test.each([{ kernelspec: { language: "scala" } }, { "application/vnd.databricks.v1+notebook": { language: "sql" } }])(
    "in %j only Python cells count",
    (metadata) =>
      expect(cellsFound([code(both), code(`%python\n${both}`)], metadata)).toEqual({ found: [2], broken: 0 }),
  );
});

test.each([
  ["cut short", '{"cells": [\n{', /not valid JSON \(\w+ on line 2\)/],
  ["other JSON", "[1]", /no "cells" list/],
  ["deep JSON", "[".repeat(100_000), /nested too deeply/],
  ["too much code", ipynb([code("#".repeat(LIMITS.pythonFileBytes + 1))]), /over 2 MB of code/],
])("a notebook is refused: %s", (_, saved, reason) => expect(() => new Source("a.ipynb", saved)).toThrow(reason));

describe("properties", () => {
  const options = { seed: 3, numRuns: 500 };
  const textOf = (...more: string[]) =>
    fc.string({ unit: fc.constantFrom("a", " ", '"', "\\", "\t", "\n", "é", "数", "/", ...more), minLength: 1 });
  const notebookOf = (text: fc.Arbitrary<string>) =>
    fc
      .record({
        sources: fc.array(fc.oneof(text, fc.array(text, { minLength: 1 })), { minLength: 1, maxLength: 4 }),
        indent: fc.nat(2),
        escape: fc.boolean(),
      })
      .map(({ sources, indent, escape }) => {
        const json = ipynb(
          sources.map((source) => ({ cell_type: "code", source })),
          {},
          indent,
        );
        return escape ? asciiOnly(json) : json;
      });
  const cellsOf = (json: string): string[] =>
    (JSON.parse(json) as { cells: { source: string | string[] }[] }).cells.map(({ source }) =>
      [source].flat().join(""),
    );

  test("each character of the code maps to its own spelling in the JSON", () => {
    const property = fc.property(notebookOf(textOf("\r", "\r\n", "😀")), (json) => {
      const source = new Source("a.ipynb", json);
      expect(source.code).toBe(
        cellsOf(json)
          .map((cell) => `${cell.replace(/\r\n?/g, "\n")}\n`)
          .join(""),
      );
      for (const [start, unit] of source.code.split("").entries()) {
        const span = source.extracted.toSaved({ start, end: start + 1 });
        if (unit !== "\n") expect(JSON.parse(`"${json.slice(span.start, span.end)}"`)).toBe(unit);
      }
    });
    fc.assert(property, options);
  });

  test("an edit inside a cell gives valid JSON in which just that has changed", () => {
    const added = fc.oneof(fc.constant(""), textOf());
    const property = fc.property(
      notebookOf(textOf()),
      fc.nat(),
      fc.nat(),
      fc.nat(),
      added,
      (json, pick, a, b, text) => {
        const { cells, extracted } = new Source("a.ipynb", json);
        const expected = cellsOf(json);
        const index = pick % cells.length;
        const [cell = "", offset = 0] = [expected[index], cells[index]?.start];
        const [start = 0, end = 0] = [a, b].map((n) => n % (cell.length + 1)).sort((x, y) => x - y);
        expected[index] = applyEdits(cell, [{ start, end, text }]);
        const span = extracted.toSaved({ start: offset + start, end: offset + end });
        expect(cellsOf(applyEdits(json, [{ ...span, text: extracted.spell(text, offset + start) }]))).toEqual(expected);
      },
    );
    fc.assert(property, options);
  });
});
