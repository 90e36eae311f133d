/** Reads string literals. */
import type * as ast from "../ast.js";
import { strNode } from "../nodes.js";
import { decodeStringBody } from "../strings.js";

/** Reads the expression of an f-string's field, and says where it stopped. */
export type FieldReader = (start: number) => { value: ast.Expression; end: number } | undefined;

export function isStringPrefix(word: string): boolean {
  return /^[bfrtu]{1,3}$/i.test(word);
}

const PLAIN_PREFIX = /^(?:[bfru]|r[bf]|[bf]r)$/;
const [NEWLINE, BACKSLASH, OPEN_BRACE, CLOSE_BRACE] = [10, 92, 123, 125];
/** What can follow a field's expression: `!r`, `:format`, or both. */
const FORMAT = /(?:![rsa])?(?::[^{}()[\]'"\\\n]*)?\}/y;

/** Each of its readers gives `undefined` for a literal that is not closed, or has a rare prefix or field. */
export class StringReader {
  constructor(
    private readonly code: string,
    private readonly units: Uint16Array,
    private readonly readField: FieldReader,
  ) {}

  /** The literal that has its prefix at `start` and its first quote at `opening`. */
  read(start: number, opening: number, limit: number): ast.Str | ast.FString | undefined {
    const { code, units } = this;
    const prefix = opening > start ? code.slice(start, opening).toLowerCase() : "";
    const mark = units[opening] as number;
    const width = units[opening + 1] === mark && units[opening + 2] === mark ? 3 : 1;
    if (opening > start && !PLAIN_PREFIX.test(prefix)) return undefined;
    if (opening > start && prefix.includes("f")) return this.interpolated(start, prefix, opening + width, width, limit);
    let hasEscapes = false;
    for (let at = opening + width; at < limit; at++) {
      const unit = units[at] as number;
      if (unit === mark && (width === 1 || (units[at + 1] === mark && units[at + 2] === mark))) {
        const body = code.slice(opening + width, at);
        const isBytes = opening > start && prefix.includes("b");
        return strNode(start, at + width, hasEscapes ? decodeStringBody(body, prefix) : body, isBytes);
      }
      if (unit === NEWLINE && width === 1) break;
      if (unit !== BACKSLASH) continue;
      hasEscapes = true;
      at++;
    }
    return undefined;
  }

  private interpolated(
    start: number,
    prefix: string,
    bodyStart: number,
    width: number,
    limit: number,
  ): ast.Str | ast.FString | undefined {
    const { code, units } = this;
    const mark = units[bodyStart - 1] as number;
    const parts: ast.FString["parts"] = [];
    for (let textStart = bodyStart, at = bodyStart; ;) {
      at = nextStop(units, at, limit, mark);
      const unit = units[at] as number;
      const next = units[at + 1] as number;
      if (at >= limit || unit === (width === 1 ? NEWLINE : -1)) return undefined;
      if (unit === BACKSLASH && /[{}N]/.test(code.charAt(at + 1))) return undefined;
      const isBrace = unit === OPEN_BRACE || unit === CLOSE_BRACE;
      const isEnd = unit === mark && (width === 1 || (next === mark && units[at + 2] === mark));
      if (unit === BACKSLASH || (isBrace && next === unit)) at += 2;
      else if (!isBrace && !isEnd) at++;
      else {
        if (at > textStart) parts.push(decodeStringBody(code.slice(textStart, at), prefix));
        if (isEnd) return stringOf(start, at + width, parts);
        const field = unit === OPEN_BRACE ? this.readField(at + 1) : undefined;
        FORMAT.lastIndex = field?.end ?? 0;
        if (!field || !FORMAT.test(code)) return undefined;
        at = textStart = FORMAT.lastIndex;
        parts.push({ value: field.value, formatted: field.end < at - 1 });
      }
    }
  }
}

function nextStop(units: Uint16Array, from: number, limit: number, mark: number): number {
  let at = from;
  for (; at < limit; at++) {
    const unit = units[at] as number;
    if (unit === mark || unit === NEWLINE || unit === BACKSLASH || unit === OPEN_BRACE || unit === CLOSE_BRACE) break;
  }
  return at;
}

function stringOf(start: number, end: number, parts: ast.FString["parts"]): ast.Str | ast.FString {
  return parts.every((part) => typeof part === "string")
    ? strNode(start, end, parts.join(""), false)
    : { kind: "FString", start, end, parts };
}

/** Literals side by side make one node. It takes over the parts of `first`. */
export function adjoined(first: ast.Str | ast.FString, second: ast.Str | ast.FString): ast.Str | ast.FString {
  if (first.kind === "Str" && second.kind === "Str")
    return strNode(first.start, second.end, first.value + second.value, first.isBytes || second.isBytes);
  const parts = first.kind === "Str" ? [first.value] : first.parts;
  for (const part of second.kind === "Str" ? [second.value] : second.parts) parts.push(part);
  return { kind: "FString", start: first.start, end: second.end, parts };
}
