/** Tells code that was commented out from prose, much of which also parses as Python. */
import { memoize, words } from "../shared/collections.js";
import type * as ast from "./ast.js";
import type { PythonFile } from "./file.js";
import type { Comment } from "./lexer.js";
import { notebookMarkup } from "./notebook-markup.js";
import { descendants } from "./walk.js";

const MAX_STATEMENT_LINES = 60;
/** What follows is shown on purpose: an example, or a script's inline metadata. */
const OPENS_QUOTATION = /\b(?:examples?|e\.g\.?|usage|like|such as|equivalent|instead)\b.*:$|^\/\/\/ \w|^```|^>>>/i;
const MAY_BE_CODE = /^[\w.@"'([*].*[=([,]|^(?:import|from) /;
const COMMON_MODULES = words(`
  os sys re json math time datetime logging random csv pdb ast io glob pickle shutil string argparse functools
  itertools collections pyspark pandas numpy pytest boto3 requests yaml
`);

/** Runs of comments that have their lines to themselves, with only white space between them. */
export function commentBlocks(file: PythonFile): Comment[][] {
  const markup = notebookMarkup(file);
  const blocks: Comment[][] = [];
  for (const comment of file.comments) {
    if (!comment.ownLine || markup.has(comment)) continue;
    const block = blocks.at(-1);
    const previous = block?.at(-1);
    if (block && previous && file.source.lines.lineOf(comment.start) === file.source.lines.lineOf(previous.start) + 1)
      block.push(comment);
    else blocks.push([comment]);
  }
  return blocks;
}

export function firstCodeComment(file: PythonFile, block: Comment[]): Comment | undefined {
  const lines = block.map(({ text }) => text.replace(/^[#\s]+/, "").trimEnd());
  for (const [index, comment] of block.entries()) {
    const line = lines[index] ?? "";
    if (OPENS_QUOTATION.test(line)) return undefined;
    if (!MAY_BE_CODE.test(line)) continue;
    const text = logicalLine(lines, index);
    if (isCode(file, text) || (bracketedLineEnds(file).has(comment.end) && isItem(file, text))) return comment;
  }
  return undefined;
}

const bracketedLineEnds = memoize((file: PythonFile) => new Set(file.scan.bracketedNewlines));
const namesIn = memoize((file: PythonFile) => new Set(file.nodesOf("Name").map(({ id }) => id)));

/** The line at `first`, with those that its open brackets run on to. */
function logicalLine(lines: string[], first: number): string {
  const taken: string[] = [];
  let depth = 0;
  for (const line of lines.slice(first, first + MAX_STATEMENT_LINES)) {
    taken.push(line);
    const brackets = line.replace(/"[^"]*"|'[^']*'|#.*/g, "");
    depth += brackets.split(/[([{]/).length - brackets.split(/[)\]}]/).length;
    if (depth <= 0) break;
  }
  return taken.join("\n").replace(/\s*\\$/, "");
}

function parsed({ parser }: PythonFile, code: string): ast.Statement | undefined {
  return parser.accepts(code) ? parser.parse(code).module.body[0] : undefined;
}

function isCode(file: PythonFile, text: string): boolean {
  // A step of a chain, a decorator or a block's header does not parse by itself.
  const completed = text
    .replace(/^\./, "chain.")
    .replace(/^@/, "")
    .replace(/^elif /, "if ")
    .replace(/:$/, ": pass");
  const statement = parsed(file, completed);
  if (!statement) return false;
  switch (statement.kind) {
    case "ImportFrom":
    case "FunctionDef":
    case "ClassDef":
      return true;
    case "Import":
      return statement.names.some(
        ({ name, alias }) => alias ?? (name.text.includes(".") || COMMON_MODULES.has(name.text)),
      );
    case "ExprStatement":
      return isPlainCall(statement.value);
    case "Assign":
      // `note: a = b` is a label before a remark.
      return statement.annotation === undefined && isMoreThanWords(file, statement);
    case "AugAssign":
    case "Return":
    case "Raise":
    case "Assert":
    case "If":
    case "For":
    case "While":
    case "With":
      return isMoreThanWords(file, statement);
    default:
      return false;
  }
}

/** Not `Totals (monthly)`, `TODO(name)` or `column(s)`. */
function isPlainCall(node: ast.Node): boolean {
  if (node.kind !== "Call" || node.argumentList.start !== node.callee.end) return false;
  const isPlural = node.args.length === 1 && node.args[0]?.kind === "Name" && /^e?s$/.test(node.args[0].id);
  return node.callee.kind !== "Name" || (/[a-z]/.test(node.callee.id) && (!isPlural || node.callee.id === "print"));
}

/** `size = rows` may be a legend. It is code if it has more syntax than that, or only this file's own names. */
function isMoreThanWords(file: PythonFile, statement: ast.Statement): boolean {
  const nodes = descendants(statement);
  return (
    nodes.some((node) => isPlainCall(node) || ["Str", "FString", "Attribute", "List", "Dict"].includes(node.kind)) ||
    nodes.every((node) => node.kind !== "Name" || namesIn(file).has(node.id))
  );
}

/** An argument, list item or dict entry, left out from between brackets. */
function isItem(file: PythonFile, text: string): boolean {
  if (!/,(?:\s+#.*)?$/.test(text) || !/["'=]|\w\(|\w\.\w/.test(text)) return false;
  return file.parser.accepts(`call(${text}\n)`) || file.parser.accepts(`{${text}\n}`);
}
