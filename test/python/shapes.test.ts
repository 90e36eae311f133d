import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { assemble } from "../../src/python/assemble.js";
import { LineSource } from "../../src/python/line-source.js";
import { ShapeCache } from "../../src/python/shapes/cache.js";
import { loadRawParser } from "../../src/python/tree-sitter.js";
import { parser } from "../support/lint.js";
import { BROKEN, VALID } from "./syntax-samples.js";

const RULE_CASES = readdirSync("rules", { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith("cases.py"))
  .map((path) => readFileSync(`rules/${path}`, "utf8"));

/** Lines on which a shape could hide a difference. */
const TRAPS = String.raw`
x = tuple[*tuple[int]]
def f(*args: *tuple[int, str], a.b=1): pass
f("a"=1)
f(a.b=1)
f() = 1
a.b, c[0] = d.e = 1, 2
(a, b) = [c, d] = e
for (a, b), c.d in e: pass
for f() in e: pass
import a.b[0]
from ..a.b import (c as d, e)
from ... import a
from __future__ import annotations
global a.b
with (a, b): pass
with (a as b, c as d): pass
with a as (b, c), d as e.f: pass
print >>log, "text"
print "text", 1
print ("a") % b
match[a]: int = 1
lambda a, *b, c=d.e, **f: a
lambda a.b: 0
x = 1.e5, .5, 1., 0x1f, 1_000, 2j, 10L, 1 .real, 007
x = a if b else(c) if not(d) else[e]
x = a is not b not in c, a <> b
x = await f(async_=1), (yield), (y := 2)
x = "a" 'b' r"\d" """c""" b"d" u"e"
x = f"{a}{b!r}{c:>10}{d!s:x}{e=}{f[0]}{g["k"]}{h:{w}}{{i}}{j != k}{l[1:2]}{m,}{*n}" "tail"
x = "head" f"{a}" rf"\d{b}" f"\N{DASH}{c}" f"{f'{d}'}" f"{lambda: 0}" f"}" f""
x = None.a, True(1), "a".b[0], [1][0], {1: 2}[1], {**a}, {*a}, a[:], a[::2, ...]
größe = a.größe
def f(a, b: int, c=1, d: x | None = y + 1,) -> list[int]: pass
def f(a: b = c, *d, e, **f): return a, b
def f(a, /, b=): pass
from a . b import (c, d as e,)
from a import b as c.d, *
f(a, lambda b: b + 1, lambda c, d: c, e=lambda: 0)
x = {a: b, c + d: lambda e: f}, {a, b}, {a: b, **c}, {lambda a: b}
x = (), (a), (a,), ((a, b)), [(a)], (a + b).c, a[b,], a[b + 1], a[*b]
x = f(a,, b), (a], f(a b), f(=a), f(a=)
x = "a" f"{b}" "c" f"{d["e"] "f"}", "g"("h") "i"
x = f"{a:=5}{(b := 1)}{ c }{d!r:>{e}}{}", f"""{a}"b"""
x = a . b, 1 .c, a."b", a.if, a.True
`
  .trim()
  .split("\n")
  .concat([
    "x = (a.  # why\n  b  # not\n)  # at all\n# own line\ny = 1",
    "x = a \\\n  .b. \\\n  c \\\n\ny = 'one' \\\n  'two'",
    "x = f(\n  a,\n  pass\ny = 1",
    'x = f"""{a\n  + b}"""\ny = f"{c  # d\n}"',
    "if a:\n  b\nelif c:\n  d\nelse:\n  e\nelse:\n  f\nfinally:\n  g",
    "@a\n@b(1)\ndef f(c: d,\n  e=1) -> g:\n  return h\n@i\nj = 1",
  ]);

/** Neighbouring texts in an f-string may be cut differently. */
function joined(parts) {
  return parts.reduce((kept, part) => {
    if (typeof part !== "string") return [...kept, part];
    return typeof kept.at(-1) === "string" ? [...kept.slice(0, -1), kept.at(-1) + part] : part ? [...kept, part] : kept;
  }, []);
}

function tree(code: string, useShapes: boolean): unknown {
  const { module, broken, scan } = parser.parse(code, { useShapes });
  const text = JSON.stringify({ module, broken, scan }, (key, value) =>
    key === "parent" ? undefined : key === "chainEnd" ? value?.serial : key === "parts" ? joined(value) : value,
  );
  return JSON.parse(text);
}

function expectSameTree(code: string): void {
  expect(tree(code, true), code).toEqual(tree(code, false));
}

test.each(TRAPS)("reading by shape changes nothing in: %s", expectSameTree);

test("nor in the syntax samples and every rule's cases", () => {
  for (const code of [...Object.values(VALID), ...Object.values(BROKEN), ...RULE_CASES]) expectSameTree(code);
});

test("nor in damaged lines", () => {
  const lines = [...TRAPS, ...Object.values(VALID), ...RULE_CASES.flatMap((cases) => cases.split("\n").slice(-5))];
  const damage = fc.constantFrom("", " ", ...`( ) [ ] { } , : . = * ** - ' " f" 1 a lambda not`.split(" "));
  const property = fc.property(
    fc.constantFrom(...lines),
    fc.nat(),
    fc.nat(3),
    damage,
    (line, place, removed, added) => {
      const at = place % (line.length + 1);
      expectSameTree(line.slice(0, at) + added + line.slice(at + removed));
    },
  );
  fc.assert(property, { seed: 11, numRuns: 4000 });
});

test.each([
  ["digits", `x = ${"1".repeat(300_000)}j`],
  ["colons in a field", `x = f"{a['${":".repeat(300_000)}']}"`],
  ["calls in parentheses", `x = ((a${".b(c + 1)".repeat(300)}))`],
  ["items", `x = [${"1, ".repeat(15_000)}]`],
])("nor in a long run of %s, which is read before the test times out", (_, code) => expectSameTree(code));

test("f-strings inside each other count towards the limit on depth", () => {
  const code = `${`f"{${"-".repeat(17)}`.repeat(150)}a${'}"'.repeat(150)}`;
  expect(() => parser.parse(code)).toThrow(/nested over/);
});

test("the grammar sees a shape once, whatever its names and literals", async () => {
  const raw = await loadRawParser();
  const parse = vi.spyOn(raw, "parse");
  const shapes = new ShapeCache(raw);
  const read = (code: string) => assemble(new LineSource(code, raw, shapes, false, []));
  read('a = b.join(c, on="id")[0]');
  expect(parse).not.toHaveBeenCalled();
  read("while len(rows) > limit + 1: pass");
  read('while f"{x}"[0] != a.b - c(d=[2]): pass');
  read("keep(not a, key=lambda row: row.id)");
  expect(parse.mock.calls.map(([text]) => text.trim())).toEqual(["while 0 == 0 - 0 : pass", "not 0", "lambda n : 0"]);
});
