/** Rewrites a loop of one-column calls as one call that takes a dict. */
import type * as ast from "../python/ast.js";
import { pathOf } from "../python/bindings.js";
import type { PythonFile } from "../python/file.js";
import { contains, descendants, enclosing, outerSpan } from "../python/walk.js";
import type { SparkCall } from "../spark/spark-call.js";
import { type Edit, indentationAt, replace } from "./edits.js";

const LINE_LENGTH = 100;

/** `for target in iterable: [if condition:] frame = frame.method(key, value)`, and nothing else. */
export interface SimpleLoop {
  loop: ast.For;
  condition: ast.Expression | undefined;
  frame: ast.Expression;
  key: ast.Expression;
  value: ast.Expression;
}

export function simpleLoop(file: PythonFile, loop: ast.Node, call: SparkCall): SimpleLoop | undefined {
  if (loop.kind !== "For" || loop.orElse.length > 0 || loop.body.length !== 1 || call.hasUnpacking) return undefined;
  const guard = loop.body[0]?.kind === "If" && loop.body[0].orElse.length === 0 ? loop.body[0] : undefined;
  const [statement, another] = (guard ?? loop).body;
  if (another || statement?.kind !== "Assign" || statement.value !== call.node) return undefined;
  const [frame, second] = statement.targets;
  if (!frame || second || !call.receiver || pathOf(frame) !== pathOf(call.receiver)) return undefined;
  const [key, value] = (call.entry?.params ?? []).map((name) => call.value(name.replace(/\W/g, "")));
  // A comprehension keeps its variables to itself, and cannot see those of a class.
  const leaks = descendants(loop.target).some((node) => {
    const binding = file.scopes.bindingAt(node);
    return binding && file.scopes.usesOf(binding).some((use) => !contains(loop, use));
  });
  if (!key || !value || leaks || enclosing(loop, "FunctionDef", "ClassDef")?.kind === "ClassDef") return undefined;
  return { loop, condition: guard?.test, frame, key, value };
}

/** The reads of the loop's frame inside a part of it. They would see the frame as it was before the first turn. */
export function readsOfFrame({ frame }: SimpleLoop, part: ast.Expression | undefined): ast.Node[] {
  return part ? descendants(part).filter((node) => pathOf(node) === pathOf(frame)) : [];
}

export function asOneCall(file: PythonFile, simple: SimpleLoop, method: string): Edit {
  const { loop, condition, frame, key, value } = simple;
  const text = (node: ast.Node): string => file.text(outerSpan(node));
  const operand = (node: ast.Expression): string =>
    !node.parentheses && ["Tuple", "IfExp", "Lambda", "NamedExpr"].includes(node.kind) ? `(${text(node)})` : text(node);
  const parts = [
    `${text(key)}: ${text(value)}`,
    `for ${text(loop.target)} in ${operand(loop.iterable)}`,
    ...(condition ? [`if ${operand(condition)}`] : []),
  ];
  const start = `${text(frame)} = ${text(frame)}.${method}(`;
  const indent = indentationAt(file, loop);
  const line = `${start}{${parts.join(" ")}})`;
  if (indent.length + line.length <= LINE_LENGTH && !/[\r\n]/.test(line)) return replace(loop, line);
  const inner = indentationAt(file, loop.body[0] ?? loop);
  const lines = parts.map((part) => `${inner === indent ? `${indent}    ` : inner}${part}\n`);
  return replace(loop, `${start}{\n${lines.join("")}${indent}})`);
}
