/** The SQL that a call hands to Spark as a string, as tokens that know their place in the file. */
import type * as ast from "../python/ast.js";
import type { ApiName } from "./api.js";
import type { SparkModel } from "./model.js";
import type { SparkCall } from "./spark-call.js";

export const SQL_APIS = [
  "SparkSession.sql",
  "DataFrame.selectExpr",
  "DataFrame.filter",
  "functions.expr",
] satisfies ApiName[];

export interface SqlToken {
  /** As the file spells it, Python's escapes included. */
  text: string;
  span: ast.Span;
}

export interface SqlText {
  node: ast.Expression;
  tokens: SqlToken[];
  /** Whether a backslash in the file is one in the SQL too. */
  isRaw: boolean;
}

const TOKEN =
  /\\[nrt]|--.*|\/\*[^]*?(?:\*\/|$)|\{[^{}]*\}|`[^`]*`|r?'(?:[^'\\]|\\.)*'|r?"(?:[^"\\]|\\.)*"|[\w.]+|<=>|[<>!=]=|<>|\S/gi;
/** Between tokens, Python's `\n` and `\t` are white space. */
const SPACE_OR_COMMENT = /^(?:\\[nrt]|--|\/\*)/;
const ONE_LITERAL = /^([rfu]*)("""|'''|"|')([^]*)\2$/i;

/** Only strings of this file that are written as one literal and that `mentions` matches. */
export function sqlTextsOf(model: SparkModel, call: SparkCall, mentions: RegExp): SqlText[] {
  const given = call.is("DataFrame.selectExpr") ? call.items : [call.arguments[0]?.value];
  return given.flatMap((argument) => {
    const node = argument && model.resolve(argument);
    if (node?.kind !== "Str" && node?.kind !== "FString") return [];
    const source = model.file.text(node);
    const [, prefix = "", quote = "", body = ""] = (mentions.test(source) && ONE_LITERAL.exec(source)) || [];
    // An escaped quote or line end would put the tokens out of step with what Spark reads.
    if (!quote || body.includes(quote) || /(?<!\\)\\['"]/.test(body) || (body.includes("--") && body.includes("\\n")))
      return [];
    const offset = node.start + prefix.length + quote.length;
    const tokens = [...body.matchAll(TOKEN)]
      .filter(([text]) => !SPACE_OR_COMMENT.test(text))
      .map(({ 0: text, index }) => ({ text, span: { start: offset + index, end: offset + index + text.length } }));
    return [{ node, tokens, isRaw: /r/i.test(prefix) }];
  });
}

export interface SqlCall {
  /** In lower case. */
  name: string;
  /** The word in front of the name, in lower case. */
  before: string;
  /** For each argument, its token if it is just one. */
  arguments: (SqlToken | undefined)[];
}

/** Everything written `name(...)`, which includes `in (...)`. */
export function sqlCallsIn({ tokens }: SqlText): SqlCall[] {
  const calls: SqlCall[] = [];
  const open: (SqlCall & { start: number })[] = [];
  const wordAt = (i: number): string => tokens[i]?.text.toLowerCase() ?? "";
  for (const [i, { text }] of tokens.entries()) {
    if (text === "(") open.push({ name: wordAt(i - 1), before: wordAt(i - 2), arguments: [], start: i + 1 });
    const current = text === "," || text === ")" ? open.at(-1) : undefined;
    if (!current) continue;
    current.arguments.push(current.start === i - 1 ? tokens[i - 1] : undefined);
    current.start = i + 1;
    if (text === ")") calls.push(...open.splice(-1));
  }
  return calls;
}

/** The value of a quoted token, unless it has an f-string field or an escape of anything but punctuation. */
export function sqlStringOf({ isRaw }: SqlText, token: SqlToken | undefined): string | undefined {
  const [, , body] = /^(['"])([^{}]*)\1$/.exec(token?.text ?? "") ?? [];
  if (body === undefined || /\\[\w%]/.test(body)) return undefined;
  return (isRaw ? body : body.replaceAll("\\\\", "\\")).replace(/\\(.)/g, "$1");
}
