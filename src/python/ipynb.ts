/** Jupyter notebooks: joins the Python cells and maps each character back into the JSON text. */
import {
  findNodeAtLocation,
  type Node as JsonNode,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { InputError } from "../shared/errors.js";
import { pythonOf, runTargets } from "./cell-files.js";
import { LineIndex } from "./lines.js";
import type { Cell, Extracted } from "./source.js";

const PYTHON = /python|pyspark|^py$/i;

export function readIpynb(saved: string): Extracted {
  const root = parseNotebook(saved);
  const language =
    textAt(root, "metadata", "kernelspec", "language") ?? textAt(root, "metadata", "language_info", "name");
  const cellNodes = findNodeAtLocation(root, ["cells"]) ?? findNodeAtLocation(root, ["worksheets", 0, "cells"]);
  if (cellNodes?.type !== "array") throw new InputError('it is not a Jupyter notebook: it has no "cells" list');

  let code = "";
  const cells: Cell[] = [];
  const runs: string[] = [];
  const sources = new Map<Cell, JsonNode>();
  // For each character of the code, its span in the saved text.
  const [starts, ends]: [number[], number[]] = [[], []];
  for (const [i, node] of (cellNodes.children ?? []).entries()) {
    const source = findNodeAtLocation(node, ["source"]) ?? findNodeAtLocation(node, ["input"]);
    if (!source || textAt(node, "cell_type") !== "code") continue;
    const pieces = (source.children ?? [source]).filter((piece) => piece.type === "string");
    const text = pieces.map((piece) => piece.value as string).join("");
    const cellLanguage =
      textAt(node, "metadata", "vscode", "languageId") ?? textAt(node, "metadata", "microsoft", "language");
    if (!PYTHON.test(cellLanguage ?? language ?? "python") && !/^\s*%%?(?:python|pyspark)\b/.test(text)) continue;

    const start = code.length;
    for (const piece of pieces) mapCharacters(saved, piece, starts, ends);
    code += `${pythonOf(text.replace(/\r\n?/g, "\n"))}\n`;
    const closing = ends.length > start ? (ends.at(-1) ?? 0) : source.offset;
    while (starts.length < code.length) (starts.push(closing), ends.push(closing));
    const cell = { start, end: code.length, number: i + 1 };
    cells.push(cell);
    sources.set(cell, source);
    runs.push(...runTargets(text));
  }

  return {
    code,
    cells,
    runs,
    toSaved({ start, end }) {
      const from = starts[start] ?? ends.at(-1) ?? 0;
      return { start: from, end: end > start ? (ends[end - 1] ?? from) : from };
    },
    spell(text, at) {
      const cell = cells.findLast((candidate) => candidate.start <= at);
      return text
        .split("\n")
        .map((line) => JSON.stringify(line).slice(1, -1))
        .join(`\\n${lineBreak(saved, cell && sources.get(cell))}`);
    },
  };
}

function parseNotebook(saved: string): JsonNode {
  const errors: ParseError[] = [];
  const root = parseTree(saved, errors, { disallowComments: true });
  const [error] = errors;
  if (root && !error) return root;
  const where = error
    ? ` (${printParseErrorCode(error.error)} on line ${new LineIndex(saved).lineOf(error.offset)})`
    : "";
  throw new InputError(`the notebook is not valid JSON${where}`);
}

function textAt(node: JsonNode, ...path: string[]): string | undefined {
  const value: unknown = findNodeAtLocation(node, path)?.value;
  return typeof value === "string" && value !== "" ? value : undefined;
}

function mapCharacters(saved: string, piece: JsonNode, starts: number[], ends: number[]): void {
  const closingQuote = piece.offset + piece.length - 1;
  for (let at = piece.offset + 1; at < closingQuote;) {
    starts.push(at);
    if (saved[at] !== "\\") at += 1;
    else if (saved.startsWith("\\r\\n", at)) at += 4;
    else at += saved[at + 1] === "u" ? 6 : 2;
    ends.push(at);
  }
}

/** What closes one string of a cell's `source` list and opens the next, in this file's layout. */
function lineBreak(saved: string, source: JsonNode | undefined): string {
  const first = source?.children?.[0];
  return source && first ? `",${saved.slice(source.offset + 1, first.offset)}"` : "";
}
