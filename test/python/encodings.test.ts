import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../src/engine/edits.js";
import { decode, encode } from "../../src/python/encoding.js";
import { LineIndex } from "../../src/python/lines.js";
import { Source } from "../../src/python/source.js";
import { LIMITS } from "../../src/shared/limits.js";
import { fix, lint } from "../support/lint.js";

const select = ["implicit-join-type"];
const program = (word: string, header = "# a job", how = ""): string =>
  `${header}\ndef f():\n\ta = spark.table("a")\n\treturn "${word}", a.join(\n\t\ta,\n\t\t"id",${how}\n\t)\n`;
const HOW = '\n\t\thow="inner",';

const saved =
  (encoding: string, addBOM = false) =>
  (text: string) =>
    iconv.encode(text, encoding, { addBOM });
const FORMS: [name: string, word: string, header: string | undefined, save: (text: string) => Buffer][] = [
  ["UTF-8", "é数😀", undefined, saved("utf8")],
  ["CRLF", "é", undefined, (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["lone CR", "é", undefined, (text) => Buffer.from(text.replaceAll("\n", "\r"))],
  ["a byte-order mark", "é", undefined, saved("utf8", true)],
  ["UTF-16 LE", "é😀", undefined, saved("utf-16le", true)],
  ["UTF-16 BE", "é😀", undefined, saved("utf-16be", true)],
  ["UTF-16 with no mark", "é", undefined, saved("utf-16le")],
  ["UTF-32", "é😀", undefined, saved("utf-32le", true)],
  ["declared Latin-1", "é", "# -*- coding: latin-1 -*-", saved("latin1")],
  ["declared Shift JIS", "表示", "# vim: set fileencoding=shift_jis :", saved("shift_jis")],
  ["undeclared Windows-1252", "€é", undefined, saved("windows-1252")],
  ["Windows-1252 that claims to be UTF-8", "€é", "# coding: utf-8", saved("windows-1252")],
  ["a stray byte after a byte-order mark", "é", undefined, (text) => Buffer.from(`\xef\xbb\xbf${text}`, "latin1")],
  ["a byte that the declared encoding lacks", "\x81", "# coding: cp1252", saved("latin1")],
];

describe.each(FORMS)("%s", (_, word, header, save) => {
  const bytes = save(program(word, header));

  test("the finding is on its line, at a column counted in characters", () => {
    const { findings, skipped } = lint(bytes, { select });
    expect(skipped).toEqual([]);
    expect(findings).toMatchObject([{ line: 4, column: 15 + Array.from(word).length }]);
  });

  test("a fix is written back in the same form", () => {
    const { source } = fix(bytes, { select });
    expect(encode(source.saved, source.encoding)).toEqual(save(program(word, header, HOW)));
  });
});

test.each([
  ["it is a binary file", "job.py", () => Buffer.from([1, 0, 0, 2, 3])],
  ['unknown encoding "klingon"', "job.py", () => Buffer.from("# coding: klingon\n")],
  ["not valid UTF-16LE", "job.py", () => Buffer.from([0xff, 0xfe, 0x61, 0, 0x62])],
  ["Git LFS pointer", "job.py", () => Buffer.from("version https://git-lfs.github.com/spec/v1\n")],
  ["2.1 MB, over the limit of 2 MB", "job.py", () => Buffer.alloc(LIMITS.pythonFileBytes + 1, "#")],
  ["over the limit of 20 MB", "job.ipynb", () => Buffer.alloc(LIMITS.notebookFileBytes + 1, " ")],
])("a file is refused: %s", (reason, path, bytes) => expect(() => Source.fromBytes(path, bytes())).toThrow(reason));

describe("properties", () => {
  const options = { seed: 11, numRuns: 500 };
  const text = fc.string({ unit: fc.constantFrom("a", " ", "é", "😀", "\n", "\r", "\r\n") });

  test("any bytes that can be read are written back unchanged", () => {
    const header = fc.constantFrom("#", "\xef\xbb\xbf", "# coding: gbk\n", "# coding: cp1252\n", "# coding: utf-8\n");
    const property = fc.property(header, fc.uint8Array({ min: 1 }), (start, rest) => {
      const bytes = Buffer.concat([Buffer.from(start, "latin1"), rest]);
      const decoded = decode(bytes);
      expect(encode(decoded.text, decoded.encoding)).toEqual(bytes);
    });
    fc.assert(property, options);
  });

  test("a span of the code maps to the same text, line and column of the saved file", () => {
    const property = fc.property(text, fc.nat(), fc.nat(), (content, a, b) => {
      const { code, extracted, lines, savedLines } = new Source("job.py", content);
      const [start = 0, end = 0] = [a, b].map((n) => n % (code.length + 1)).sort((x, y) => x - y);
      const span = extracted.toSaved({ start, end });
      expect(content.slice(span.start, span.end).replace(/\r\n?/g, "\n")).toBe(code.slice(start, end));
      expect(savedLines.positionOf(span.start)).toEqual(lines.positionOf(start));
    });
    fc.assert(property, options);
  });

  test("an edit keeps the file's line ends", () => {
    const lf = text.map((content) => `${content.replaceAll("\r", "")}\n`);
    const ending = fc.constantFrom("\n", "\r", "\r\n");
    const property = fc.property(lf, ending, fc.nat(), fc.nat(3), lf, (code, lineEnd, at, length, added) => {
      const source = new Source("job.py", code.replaceAll("\n", lineEnd));
      const start = at % code.length;
      const edit = { start, end: Math.min(start + length, code.length), text: added };
      const inSaved = { ...source.extracted.toSaved(edit), text: source.extracted.spell(added, start) };
      expect(applyEdits(source.saved, [inSaved])).toBe(applyEdits(code, [edit]).replaceAll("\n", lineEnd));
    });
    fc.assert(property, options);
  });

  test("the lines of a text are what splitting it gives", () => {
    const property = fc.property(text, (content) => {
      const index = new LineIndex(content);
      const expected = content.split(/\r\n?|\n/);
      if (expected.at(-1) === "") expected.pop();
      expect(Array.from({ length: index.count }, (_, i) => index.textOf(i + 1))).toEqual(expected);
    });
    fc.assert(property, options);
  });
});
