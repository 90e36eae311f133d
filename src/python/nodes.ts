/**
 * Makers for the commonest nodes. They leave room for `parent`, `serial` and `parentheses`, as adding those later would cost
 * each node a second allocation, and they give all nodes of a kind one layout.
 */
import type * as ast from "./ast.js";

export function nameNode(start: number, end: number, id: string): ast.Name {
  return { kind: "Name", start, end, parent: undefined, serial: -1, parentheses: undefined, id };
}

export function attributeNode(start: number, object: ast.Expression, name: ast.Identifier): ast.Attribute {
  return {
    kind: "Attribute",
    start,
    end: name.end,
    parent: undefined,
    serial: -1,
    parentheses: undefined,
    object,
    name,
  };
}

export function callNode(
  start: number,
  callee: ast.Expression,
  argumentList: ast.Span,
  args: ast.Expression[],
  keywords: ast.Keyword[],
): ast.Call {
  return {
    kind: "Call",
    start,
    end: argumentList.end,
    parent: undefined,
    serial: -1,
    parentheses: undefined,
    callee,
    args,
    keywords,
    argumentList,
    chainEnd: undefined,
  };
}

export function keywordNode(
  start: number,
  end: number,
  name: ast.Identifier | undefined,
  value: ast.Expression,
): ast.Keyword {
  return { kind: "Keyword", start, end, parent: undefined, serial: -1, name, value };
}

export function strNode(start: number, end: number, value: string, isBytes: boolean): ast.Str {
  return { kind: "Str", start, end, parent: undefined, serial: -1, parentheses: undefined, value, isBytes };
}

export function numNode(start: number, end: number, value: number, isInteger: boolean): ast.Num {
  return { kind: "Num", start, end, parent: undefined, serial: -1, parentheses: undefined, value, isInteger };
}

export function assignNode(
  start: number,
  end: number,
  targets: ast.Expression[],
  annotation: ast.Expression | undefined,
  value: ast.Expression | undefined,
): ast.Assign {
  return { kind: "Assign", start, end, parent: undefined, serial: -1, targets, annotation, value };
}

export function expressionStatementNode(start: number, end: number, value: ast.Expression): ast.ExprStatement {
  return { kind: "ExprStatement", start, end, parent: undefined, serial: -1, value };
}

export function ifNode(start: number, end: number, test: ast.Expression, body: ast.Statement[]): ast.If {
  return { kind: "If", start, end, parent: undefined, serial: -1, test, body, orElse: [] };
}

export function subscriptNode(
  start: number,
  end: number,
  object: ast.Expression,
  index: ast.Expression,
): ast.Subscript {
  return { kind: "Subscript", start, end, parent: undefined, serial: -1, parentheses: undefined, object, index };
}

export function functionNode(
  start: number,
  end: number,
  name: ast.Identifier,
  parameters: ast.Parameter[],
  returns: ast.Expression | undefined,
  body: ast.Statement[],
): ast.FunctionDef {
  return {
    kind: "FunctionDef",
    start,
    end,
    parent: undefined,
    serial: -1,
    name,
    decorators: [],
    parameters,
    returns,
    body,
    exits: { returns: [], yields: [] },
  };
}

export function parameterNode(
  start: number,
  end: number,
  name: ast.Identifier,
  style: ast.Parameter["style"],
  annotation: ast.Expression | undefined,
  value: ast.Expression | undefined,
): ast.Parameter {
  return { kind: "Parameter", start, end, parent: undefined, serial: -1, name, style, annotation, default: value };
}

export function importedNameNode(
  end: number,
  name: ast.Identifier,
  alias: ast.Identifier | undefined,
): ast.ImportedName {
  return { kind: "ImportedName", start: name.start, end, parent: undefined, serial: -1, name, alias };
}
