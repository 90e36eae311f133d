// Seeded property tests of everything that handles text which other people control.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { spawnSync } from "node:child_process";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { readStamp, writeStamp } from "../../src/github/check-stamp.js";
import { parseCommand } from "../../src/review/command-parser.js";
import { FileDiff } from "../../src/review/diff.js";
import { codeSpan, fenced, plainText, prose } from "../../src/review/markdown.js";
import { readMarker, withMarker } from "../../src/review/markers.js";
import { fix, lint } from "../support/lint.js";
import { ERROR, job, NOTICE, WARNING } from "../support/python.js";
import { scratch } from "../support/scratch.js";

const check = (property, numRuns = 300) => fc.assert(property, { seed: 20_261_221, numRuns });
const piecesOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(""));

describe("diff mapping", () => {
  const line = fc.constantFrom("a", "b", "c", "d", "", "-- x", "++ y", "@@ -1 +1 @@", "\\ z", "w\r", "é\f");
  const text = fc
    .tuple(fc.array(line, { maxLength: 40 }), fc.constantFrom("", "\n"))
    .map(([lines, end]) => lines.join("\n") + end);

  function expectFaithful(diff: FileDiff, before: string, after: string) {
    const lines = (whole: string) => whole.replace(/\n+$/, "").split("\n");
    expect(lines(diff.oldText(after))).toEqual(lines(before));
    for (const [i, content] of lines(after).entries()) {
      if (!diff.added.has(i + 1) && after !== "") expect(before.split("\n")[diff.oldLineOf(i + 1) - 1]).toBe(content);
    }
  }

  test("git's own patches map every kept line back, and rebuild the old file", () => {
    const folder = scratch();
    const property = fc.property(text, text, (before, after) => {
      writeFileSync(join(folder, "a"), before);
      writeFileSync(join(folder, "b"), after);
      const output = spawnSync("git", ["diff", "--no-index", "--no-color", "a", "b"], {
        cwd: folder,
      }).stdout.toString();
      fc.pre(output.includes("\n@@ "));
      expectFaithful(FileDiff.fromPatch(output.slice(output.indexOf("\n@@ ") + 1, -1)), before, after);
    });
    check(property, 200);
  });

  test("so does a diff of our own", () =>
    check(fc.property(text, text, (before, after) => expectFaithful(FileDiff.between(before, after), before, after))));
});

describe("echoed text stays text", () => {
  const hostile = piecesOf(
    "`",
    "``",
    "```",
    "\n",
    "\r",
    "\n\n",
    " ",
    "@team",
    "#12",
    "<img src=x>",
    "<!--",
    "-->",
    "[a](http://x.io)",
    "https://x.io",
    "www.x.io",
    "a@x.io",
    "\\",
    "*",
    "_",
    "~~",
    "|",
    "&lt;",
    "# ",
    "é",
  );
  const markdown = new MarkdownIt({ html: true, linkify: true });
  markdown.linkify.set({ fuzzyLink: false });

  test.each([
    ["plainText", plainText],
    ["codeSpan", codeSpan],
    ["prose", prose],
  ])("%s", (_, render) =>
    check(
      fc.property(hostile, (input) => {
        const blocks = markdown.parse(`Note: ${render(input)} end`, {});
        expect(blocks.map(({ type }) => type)).toEqual(["paragraph_open", "inline", "paragraph_close"]);
        expect(blocks[1].children.filter(({ type }) => type !== "text" && type !== "code_inline")).toEqual([]);
        for (const { type, content } of blocks[1].children)
          if (type === "text") expect(content).not.toMatch(/@\w|#\d|www\.|:\/\//);
      }),
      1000,
    ),
  );

  test("fenced", () =>
    check(
      fc.property(hostile, (input) => {
        const code = input.replaceAll("\r", "\n");
        expect(markdown.parse(fenced("python", code.split("\n")), {})).toMatchObject([
          { type: "fence", content: `${code}\n` },
        ]);
      }),
    ));

  test("a marker survives any content, and cannot be forged from inside a body", () =>
    check(
      fc.property(hostile, fc.string({ unit: "grapheme" }), (reason, rule) => {
        const marker = { kind: "finding", fingerprint: "f", rule, sha: "s", ignored: { by: "someone", reason } };
        const body = withMarker(marker, "Text");
        expect(readMarker(body, "finding")).toEqual({ marker, text: "Text" });
        expect(markdown.parse(body, {})[0]).toMatchObject({
          type: "html_block",
          content: expect.stringMatching(/^<!--[^>]*-->\n$/),
        });
        expect(readMarker(withMarker({ kind: "reply", to: "1" }, reason + body), "finding")).toBeUndefined();
        expect(readMarker(`x${reason}${body}`, "finding")).toBeUndefined();
      }),
    ));

  test("a command is never taken from what Markdown shows as code or a quotation", () => {
    const line = fc.constantFrom(
      "/pyspark-lint help",
      "> /pyspark-lint help",
      "    /pyspark-lint help",
      "```",
      "````",
      "~~~",
      "```py",
      "    ```",
      "text",
      "",
      "`/pyspark-lint help`",
    );
    const property = fc.property(fc.array(line, { maxLength: 8 }), (lines) => {
      const shownAsProse = markdown.parse(lines.join("\n"), {}).filter(({ type }) => type === "inline");
      const isWritten = shownAsProse.some(({ map: [first, end] }) =>
        lines.slice(first, end).includes("/pyspark-lint help"),
      );
      expect(parseCommand(lines.join("\r\n")) !== undefined).toBe(isWritten);
    });
    check(property, 2000);
  });
});

test("a long comment cannot stall the command parser", () => {
  const started = process.cpuUsage();
  expect(parseCommand(`/pyspark-lint ${"a".repeat(65_000)}\u2028`)?.name).toBe("a".repeat(40));
  expect(process.cpuUsage(started).user).toBeLessThan(500_000);
});

test("fixing any mix of findings settles, and keeps comments and line ends", () => {
  const statement = fc.constantFrom(
    ERROR,
    NOTICE,
    WARNING,
    'both = orders.union(spark.table("old"))',
    'total = orders.agg(F.sum(F.col("a")).alias("a"))',
    "wide = orders.distinct() \\\n    .limit(3)",
    `sure = orders.join(orders.filter(F.col('é') != None), 'id', 'left')`,
  );
  const property = fc.property(
    fc.array(fc.tuple(statement, fc.boolean()), { minLength: 1, maxLength: 6 }),
    fc.constantFrom("\n", "\r\n", "\r"),
    (statements, ending) => {
      const code = job(
        ...statements.map(([text, commented], i) => (commented ? `${text}  # note ${i}` : text)),
      ).replaceAll("\n", ending);
      const setup = { config: { presets: ["recommended", "foundry"] } };
      const { saved } = fix(code, setup).source;
      expect([lint(saved, setup).skipped, fix(saved, setup).fixed]).toEqual([[], 0]);
      expect(saved.match(/# note \d/g)).toEqual(code.match(/# note \d/g));
      expect(new Set(saved.match(/\r\n?|\n/g))).toEqual(new Set([ending]));
    },
  );
  check(property, 60);
});

test("a check stamp reads back as it was written", () =>
  check(
    fc.property(
      fc.option(fc.nat(), { nil: undefined }),
      fc.constantFrom(undefined, "ab12"),
      fc.constantFrom("success", "unfinished"),
      (pull, groupBase, verdict) => {
        const stamp = { pull, groupBase, basis: "0f", verdict, report: "" };
        expect(readStamp(writeStamp(stamp))).toEqual(stamp);
      },
    ),
  ));
