/** Jupyter notebooks: joins the Python cells and maps each character back into the JSON text. */
import {
  findNodeAtLocation,
  type Node as JsonNode,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { partitionPoint } from "../shared/collections.js";
import { InputError } from "../shared/errors.js";
import { LIMITS } from "../shared/limits.js";
import { pythonOf, runTargets } from "./cell-files.js";
import { LineIndex } from "./lines.js";
import type { Cell, Extracted } from "./source.js";

const PYTHON = /python|pyspark|^py$/i;

export function readIpynb(saved: string): Extracted {
  const root = parseNotebook(saved);
  const language =
    textAt(root, "metadata", "application/vnd.databricks.v1+notebook", "language") ??
    textAt(root, "metadata", "kernelspec", "language") ??
    textAt(root, "metadata", "language_info", "name");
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
    if (text === "") continue;

    const start = code.length;
    if (start + text.length > LIMITS.pythonFileBytes) throw tooMuchCode();
    mapCharacters(saved, pieces, starts, ends);
    code += `${pythonOf(text.replace(/\r\n?/g, "\n"))}\n`;
    // The line end that closes the cell is not in the file.
    starts.push(ends.at(-1) ?? 0);
    ends.push(ends.at(-1) ?? 0);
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
      if (end <= start) return { start: from, end: from };
      // A span of whole lines runs on to the next string of the list, so that removing it leaves no empty one.
      const runsOn = code[end - 1] === "\n" && starts[end - 1] !== ends[end - 1];
      return { start: from, end: (runsOn ? starts[end] : ends[end - 1]) ?? from };
    },
    spell(text, at) {
      const cell = cells[partitionPoint(cells, (candidate) => candidate.start <= at) - 1];
      return (at >= code.length ? `\n${text}` : text)
        .split("\n")
        .map((line) => JSON.stringify(line).slice(1, -1))
        .join(`\\n${lineBreak(saved, cell && sources.get(cell))}`);
    },
  };
}

function parseNotebook(saved: string): JsonNode {
  const errors: ParseError[] = [];
  const root = parseJson(saved, errors);
  const [error] = errors;
  if (root && !error) return root;
  const where = error
    ? ` (${printParseErrorCode(error.error)} on line ${new LineIndex(saved).lineOf(error.offset)})`
    : "";
  throw new InputError(`the notebook is not valid JSON${where}`);
}

function parseJson(saved: string, errors: ParseError[]): JsonNode | undefined {
  try {
    const root = parseTree(saved, errors, { disallowComments: true });
    // Python writes `NaN` and `Infinity` into outputs and reads them back, though they are not JSON.
    let lenient = "";
    for (const { offset } of errors) {
      const word = /^(?:NaN|-?Infinity)\b/.exec(saved.slice(offset, offset + 10))?.[0];
      if (word && offset >= lenient.length) lenient += saved.slice(lenient.length, offset) + "0".padEnd(word.length);
    }
    if (lenient === "") return root;
    errors.length = 0;
    return parseTree(lenient + saved.slice(lenient.length), errors, { disallowComments: true });
  } catch (error) {
    if (error instanceof RangeError) throw new InputError("the notebook's JSON is nested too deeply");
    throw error;
  }
}

function tooMuchCode(): InputError {
  return new InputError(`its cells hold over ${LIMITS.pythonFileBytes / 1024 / 1024} MB of code, which is the limit`);
}

function textAt(node: JsonNode, ...path: string[]): string | undefined {
  const value: unknown = findNodeAtLocation(node, path)?.value;
  return typeof value === "string" && value !== "" ? value : undefined;
}

function mapCharacters(saved: string, pieces: JsonNode[], starts: number[], ends: number[]): void {
  let previous = "";
  for (const piece of pieces) {
    const text = piece.value as string;
    for (let [i, at] = [0, piece.offset + 1]; i < text.length; i++) {
      // `\r\n` is one character of the code, even when it is split over two strings.
      if (previous === "\r" && text[i] === "\n") ends.pop();
      else starts.push(at);
      at += saved[at] !== "\\" ? 1 : saved[at + 1] === "u" ? 6 : 2;
      ends.push(at);
      previous = text.charAt(i);
    }
  }
}

/** What closes one string of a cell's `source` list and opens the next, in this file's layout. */
function lineBreak(saved: string, source: JsonNode | undefined): string {
  const first = source?.children?.[0];
  return source && first ? `",${saved.slice(source.offset + 1, first.offset)}"` : "";
}
