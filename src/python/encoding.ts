/** Decodes a file as Python would, and remembers how to write it back. */
import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type iconv from "iconv-lite";
import { InputError } from "../shared/errors.js";

export interface Encoding {
  name: string;
  byteOrderMark: Buffer;
}

const NO_MARK = Buffer.alloc(0);
export const UTF8: Encoding = { name: "utf8", byteOrderMark: NO_MARK };

const MARKED: Encoding[] = [
  { name: "utf8", byteOrderMark: Buffer.from([0xef, 0xbb, 0xbf]) },
  { name: "utf-32le", byteOrderMark: Buffer.from([0xff, 0xfe, 0, 0]) },
  { name: "utf-32be", byteOrderMark: Buffer.from([0, 0, 0xfe, 0xff]) },
  { name: "utf-16le", byteOrderMark: Buffer.from([0xff, 0xfe]) },
  { name: "utf-16be", byteOrderMark: Buffer.from([0xfe, 0xff]) },
];

/** Loaded on demand, as nearly every file is UTF-8. */
function codecs(): typeof iconv {
  return createRequire(import.meta.url)("iconv-lite") as typeof iconv;
}

export function decode(content: Uint8Array): { text: string; encoding: Encoding } {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const encoding = detect(bytes);
  const body = bytes.subarray(encoding.byteOrderMark.length);
  const isPlain = encoding.name === "utf8";
  const text = isPlain ? body.toString("utf8") : codecs().decode(body, encoding.name, { stripBOM: false });
  if (text.includes("\0")) throw new InputError("it is a binary file, not text");
  if (isPlain ? isUtf8(body) : encode(text, encoding).equals(bytes)) return { text, encoding };
  // Writing this text back would change bytes that no fix touched.
  if (/^utf-(?:16|32)/.test(encoding.name)) throw new InputError(`it is not valid ${encoding.name.toUpperCase()}`);
  return { text: body.toString("latin1"), encoding: { ...encoding, name: "latin1" } };
}

/** For a file that is only searched: one that is absent or cannot be decoded holds nothing. */
export function textOrEmpty(content: Uint8Array | undefined): string {
  try {
    return content ? decode(content).text : "";
  } catch {
    return "";
  }
}

export function encode(text: string, encoding: Encoding): Buffer {
  const body = encoding.name === "utf8" ? Buffer.from(text) : codecs().encode(text, encoding.name, { addBOM: false });
  return Buffer.concat([encoding.byteOrderMark, body]);
}

function detect(bytes: Buffer): Encoding {
  const marked = MARKED.find(
    ({ byteOrderMark }) =>
      bytes[0] === byteOrderMark[0] && bytes.subarray(0, byteOrderMark.length).equals(byteOrderMark),
  );
  return marked ?? { name: unmarkedUtf16(bytes) ?? declared(bytes) ?? undeclared(bytes), byteOrderMark: NO_MARK };
}

/** Source starts with ASCII, which in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  if (bytes.length < 4 || bytes.length % 2 !== 0) return undefined;
  if (bytes[0] && !bytes[1] && bytes[2] && !bytes[3]) return "utf-16le";
  return !bytes[0] && bytes[1] && !bytes[2] && bytes[3] ? "utf-16be" : undefined;
}

const DECLARATION = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;

function declared(bytes: Buffer): string | undefined {
  const name = DECLARATION.exec(bytes.toString("latin1", 0, 1024))?.[1]?.toLowerCase();
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  if (!name || /^(?:utf|u8|(?:us-)?ascii)/.test(name)) return undefined;
  const codec = name.replace(/-(?:unix|dos|mac)$/, "").replace(/^latin$/, "latin1");
  if (codecs().encodingExists(codec)) return codec;
  throw new InputError(`it declares the unknown encoding "${name}"`);
}

/** Windows-1252 leaves five bytes undefined; Latin-1 keeps a file with those intact. */
function undeclared(bytes: Buffer): string {
  if (isUtf8(bytes)) return "utf8";
  return [0x81, 0x8d, 0x8f, 0x90, 0x9d].some((byte) => bytes.includes(byte)) ? "latin1" : "windows-1252";
}
