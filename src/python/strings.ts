/** Reads and writes Python string literals. */

export interface StringLiteral {
  /** In lower case. */
  prefix: string;
  quote: string;
  body: string;
}

export function splitStringLiteral(text: string): StringLiteral {
  const opening = Math.max(0, text.search(/["'`]/));
  const mark = text.charAt(opening);
  const quote = text.length - opening >= 6 && text.startsWith(mark.repeat(3), opening) ? mark.repeat(3) : mark;
  return {
    prefix: text.slice(0, opening).toLowerCase(),
    quote,
    body: text.slice(opening + quote.length, -quote.length),
  };
}

const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[0-7]{1,3}|[\n\\'"abfnrtv])/g;
const SIMPLE_ESCAPES: Record<string, string | undefined> = {
  "\n": "",
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

export function decodeStringBody(body: string, prefix: string): string {
  const text = prefix && /[ft]/.test(prefix) ? body.replace(/([{}])\1/g, "$1") : body;
  if (!text.includes("\\") || prefix.includes("r")) return text;
  return text.replace(ESCAPE, (_, escape: string) => {
    if (/^[xuU]/.test(escape)) return String.fromCodePoint(parseInt(escape.slice(1), 16));
    if (/^\d/.test(escape)) return String.fromCharCode(parseInt(escape, 8));
    return SIMPLE_ESCAPES[escape] ?? escape;
  });
}

export function encodeString(value: string, quote: string): string {
  const escaped = value.replace(/\\/g, "\\\\").replace(/\n/g, "\\n").replace(/\r/g, "\\r").replace(/\t/g, "\\t");
  return quote + escaped.replaceAll(quote.charAt(0), `\\${quote.charAt(0)}`) + quote;
}
