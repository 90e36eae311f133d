/** Notebooks saved as `.py`: Databricks source, Microsoft Fabric, and `# %%` cell files. */
import type { Cell, Extracted } from "./source.js";

const FORMATS = [
  { header: /^\s*(?:#.*\n\s*)?# Databricks notebook source/, separator: /^# COMMAND -{5,}[ \t]*$/gm, opensCell: false },
  {
    header: /^\s*# (?:Fabric|Synapse Analytics) notebook source/,
    separator: /^# (?:PARAMETERS CELL|CELL|MARKDOWN) \*{5,}[ \t]*$/gm,
    opensCell: true,
  },
  { header: /^# COMMAND -{5,}/m, separator: /^# COMMAND -{5,}[ \t]*$/gm, opensCell: false },
  { header: /^# ?%%(?:\s|$)|^# In\[[\d ]*\]:/m, separator: /^# ?%%(?:[ \t].*)?$|^# In\[[\d ]*\]:/gm, opensCell: true },
];

const MAY_HAVE_CELLS = /#(?: ?%%| In\[| COMMAND -| (?:Databricks|Fabric|Synapse Analytics) notebook)/;

export function readCellFile(code: string): Pick<Extracted, "code" | "cells" | "runs"> {
  const format = MAY_HAVE_CELLS.test(code) && FORMATS.find(({ header }) => header.test(code));
  if (!format) return { code, cells: [], runs: [] };
  const separators = Array.from(code.matchAll(format.separator), (match) => match.index);
  const starts = format.opensCell && separators.length > 0 ? [0, ...separators.slice(1)] : [0, ...separators];
  const cells: Cell[] = starts.map((start, i) => ({ start, end: starts[i + 1] ?? code.length, number: i + 1 }));
  const texts = cells.map(({ start, end }) => code.slice(start, end));
  // Magics in comments, as Databricks writes them, leave every cell as it is.
  return {
    code: /^[^\S\n]*%/m.test(code) ? texts.map(pythonOf).join("") : code,
    cells,
    runs: texts.flatMap(runTargets),
  };
}

const PYTHON_MAGICS = new Set(["python", "python3", "py", "pyspark", "spark", "time", "timeit", "capture", "prun"]);
const LANGUAGE_MAGICS = new Set(["sql", "md", "md-sandbox", "scala", "r", "sh", "fs", "run", "skip"]);

/** A cell's text with every offset kept, blanked out when a magic puts the cell in another language. */
export function pythonOf(cell: string): string {
  const first = /^[ \t]*[^#\s].*/m.exec(cell)?.[0] ?? "";
  const [, marks, name = "", rest = ""] = /^\s*(%%?)([\w-]+)(.*)/.exec(first) ?? [];
  const magic = name.toLowerCase();
  // `%sql SELECT 1` and `%run x` can also be one line of a Python cell.
  const takesCell =
    marks === "%%" ||
    (LANGUAGE_MAGICS.has(magic) &&
      (rest.trim() === "" || magic.startsWith("md") || (magic === "sql" && !/^[\w.]+\s*[=(]/m.test(cell))));
  const isOther = takesCell && (!PYTHON_MAGICS.has(magic) || /\s-c\s+sql\b/.test(rest));
  return isOther ? cell.replace(/[^\n]/g, " ") : cell;
}

export function runTargets(cell: string): string[] {
  if (!cell.includes("%run")) return [];
  const runs = cell
    .replace(/^# MAGIC ?/gm, "")
    .matchAll(/^[ \t]*%run\s+(?:-\w\s+)*(?:"([^"\n]+)"|'([^'\n]+)'|(\S+))/gm);
  return Array.from(runs, (match) => match[1] ?? match[2] ?? match[3] ?? "");
}
