/** A column expression as a small tree, whether it was written in Python or in SQL. */
import type * as ast from "../../python/ast.js";

/** A reference to a column: `"a"`, `F.col("t.a")`, `df.a`, or a name inside SQL text. */
export interface Read {
  is: "read";
  /** The name split at its dots. Leading parts may be a qualifier, and trailing ones struct fields. */
  parts: string[];
  /** The string, or the `df.a`, that holds the name. */
  node: ast.Expression;
  /** The `df` of `df.a` and `df["a"]`. */
  frame?: ast.Expression;
}

/** `*`, or `t.*` with `t` as its parts. */
export interface Star {
  is: "star";
  parts: string[];
  frame?: ast.Expression;
}

/** A function, a Column method with its receiver first, or an operator as Python spells it (`==`, `&`, `~`). */
export interface Operation {
  is: "operation";
  name: string;
  operands: Term[];
}

export interface Alias {
  is: "alias";
  name: string;
  value: Term;
}

export interface Literal {
  is: "literal";
  isNull: boolean;
}

/** Something that could be any expression, a star or a generator of several columns included. */
export interface Opaque {
  is: "opaque";
  node?: ast.Expression;
}

export type Term = Read | Star | Operation | Alias | Literal | Opaque;

export const LITERAL: Literal = { is: "literal", isNull: false };
export const NULL: Literal = { is: "literal", isNull: true };

export function operation(name: string, ...operands: Term[]): Operation {
  return { is: "operation", name, operands };
}

export function withoutAlias(term: Term): Term {
  return term.is === "alias" ? withoutAlias(term.value) : term;
}

/** An expression that is built up over many statements would otherwise cost its whole size at each use. */
const MAX_TERMS = 400;

/** A term and everything in it, each once. What is past the size limit appears as one opaque term. */
export function termsIn(root: Term): Term[] {
  if (root.is !== "alias" && root.is !== "operation") return [root];
  const found = new Set<Term>([root]);
  for (const term of found) {
    if (found.size > MAX_TERMS) return [...found, { is: "opaque" }];
    if (term.is === "alias") found.add(term.value);
    else if (term.is === "operation") term.operands.forEach((operand) => found.add(operand));
  }
  return [...found];
}

export function readsIn(term: Term): Read[] {
  return term.is === "read" ? [term] : termsIn(term).filter((inner) => inner.is === "read");
}

export function usesOperation(term: Term, names: ReadonlySet<string>): boolean {
  return termsIn(term).some((inner) => inner.is === "operation" && names.has(inner.name));
}

/** The name of the column that a term makes in a `select`. `undefined` where Spark makes one up, like `sum(x)`. */
export function nameOfTerm(term: Term): string | undefined {
  if (term.is === "alias") return term.name;
  if (term.is === "read") return term.parts.at(-1);
  if (term.is !== "operation") return undefined;
  if (term.name === "window" || term.name === "session_window") return term.name;
  const [operand] = term.operands;
  // A cast keeps the name of a column, but not of a struct's field.
  const keepsName = operand?.is === "alias" || (operand?.is === "read" && operand.parts.length === 1);
  return term.name === "cast" && keepsName ? nameOfTerm(operand) : undefined;
}
