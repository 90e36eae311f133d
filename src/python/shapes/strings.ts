/** Reads a string literal, or several side by side, into one node. */
import type * as ast from "../ast.js";
import { fieldEnd, stringEnd } from "../lexer.js";
import { strNode } from "../nodes.js";
import { decodeStringBody } from "../strings.js";
import { startAt, tokenStart } from "./characters.js";
import { wordAt } from "./words.js";

type FieldReader = (start: number, end: number) => ast.Expression | undefined;

export function isStringPrefix(word: string): boolean {
  return /^[bfrtu]{1,3}$/i.test(word);
}

const PLAIN_PREFIX = /^(?:[bfru]|r[bf]|[bf]r)$/;

/** `undefined` when it is not closed, or has a rare prefix or field. */
export function readString(
  code: string,
  start: number,
  limit: number,
  readField: FieldReader,
): ast.Str | ast.FString | undefined {
  let parts: ast.FString["parts"] | undefined;
  let value = "";
  let isBytes = false;
  let end = start;
  for (let at = start; at < limit; at = tokenStart(code, end, limit)) {
    const prefix = startAt(code, at) === "word" ? wordAt(code, at).text.toLowerCase() : "";
    const opening = at + prefix.length;
    if (startAt(code, opening) !== "string" || (prefix !== "" && !isStringPrefix(prefix))) break;
    const mark = code.charCodeAt(opening);
    end = stringEnd(code, opening, 0) ?? 0;
    if (end === 0 || end > limit || (prefix && !PLAIN_PREFIX.test(prefix))) return undefined;
    const width =
      end - opening >= 6 && code.charCodeAt(opening + 1) === mark && code.charCodeAt(opening + 2) === mark ? 3 : 1;
    isBytes ||= prefix !== "" && prefix.includes("b");
    if (prefix !== "" && prefix.includes("f")) {
      parts ??= at > start ? [value] : [];
      if (!addParts(code, opening + width, end - width, prefix, parts, readField)) return undefined;
    } else if (parts) parts.push(decodeStringBody(code.slice(opening + width, end - width), prefix));
    else value += decodeStringBody(code.slice(opening + width, end - width), prefix);
  }
  if (!parts) return strNode(start, end, value, isBytes);
  return parts.every((part) => typeof part === "string")
    ? strNode(start, end, parts.join(""), isBytes)
    : { kind: "FString", start, end, parts };
}

/** What can follow a field's expression: `!r`, `:format`, or both. */
const FORMAT = /(?:![rsa])?(?::[^{}()[\]'"\n]*)?\}$/;
/** Finding a field's format takes time that grows with the square of its length. */
const MAX_FIELD_LENGTH = 500;
const BRACE = /\{\{|\}\}|[{}]/g;

/** Adds the text and the fields of an f-string's body. */
function addParts(
  code: string,
  start: number,
  end: number,
  prefix: string,
  parts: ast.FString["parts"],
  readField: FieldReader,
): boolean {
  const body = code.slice(start, end);
  if (/\\[{}N]/.test(body)) return false;
  let textStart = 0;
  for (let at = 0; ;) {
    BRACE.lastIndex = at;
    const brace = BRACE.exec(body);
    at = BRACE.lastIndex;
    if (brace?.[0].length === 2) continue;
    const textEnd = brace?.index ?? body.length;
    if (textEnd > textStart) parts.push(decodeStringBody(body.slice(textStart, textEnd), prefix));
    if (!brace) return true;
    const after = brace[0] === "{" ? fieldEnd(body, brace.index, 1) : undefined;
    if (after === undefined || after - at > MAX_FIELD_LENGTH) return false;
    const valueEnd = at + body.slice(at, after).search(FORMAT);
    const value = readField(start + at, start + valueEnd);
    if (!value) return false;
    parts.push({ value, formatted: valueEnd < after - 1 });
    at = textStart = after;
  }
}
