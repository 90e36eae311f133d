/** Values of literals and operators. */
import type * as ast from "../../python/ast.js";
import type { Inference } from "../inference.js";
import {
  allOf,
  container,
  contentsOf,
  doubted,
  instance,
  isContainer,
  isDoubtful,
  isLookAlike,
  iterated,
  kindOfValue,
  MIXED,
  PENDING,
  UNKNOWN,
  type Value,
} from "../values.js";

const [STR, INT, FLOAT, BOOL, NONE] = [
  instance("str"),
  instance("int"),
  instance("float"),
  instance("bool"),
  instance("None"),
];

export function scalarValue(node: ast.Expression): Value | undefined {
  switch (node.kind) {
    case "Str":
    case "FString":
      return STR;
    case "Num":
      return node.isInteger ? INT : FLOAT;
    case "Bool":
      return BOOL;
    case "None":
      return NONE;
    default:
      return undefined;
  }
}

export function containerValue(inference: Inference, node: ast.Expression): Value {
  switch (node.kind) {
    case "List":
    case "Tuple":
    case "Set":
      return container(node.kind === "List" ? "list" : node.kind === "Set" ? "set" : "tuple", (at) =>
        sequenceItem(inference, node.items, at),
      );
    case "Dict":
      return container("dict", (at) => {
        const entry = node.entries.findLast(({ key }) => key?.kind === "Str" && key.value === at);
        const entries = entry ? [entry] : node.entries;
        return allOf(
          entries.map(({ key, value }) => (key ? inference.valueOf(value) : contentsOf(inference.valueOf(value), at))),
        );
      });
    case "Comprehension":
      return container(node.produces === "generator" ? "iterator" : node.produces, () =>
        inference.valueOf(node.element),
      );
    default:
      return UNKNOWN;
  }
}

function sequenceItem(inference: Inference, items: ast.Expression[], at: number | string | undefined): Value {
  const exact = typeof at === "number" && !items.some((item) => item.kind === "Starred") ? items.at(at) : undefined;
  const valueOf = (item: ast.Expression): Value =>
    item.kind === "Starred" ? iterated(inference.valueOf(item.value)) : inference.valueOf(item);
  return allOf((exact ? [exact] : items).map(valueOf));
}

export function operationValue(inference: Inference, node: ast.BinOp | ast.UnaryOp | ast.Compare): Value {
  if (node.kind === "BinOp")
    return binaryValue(inference.valueOf(node.left), node.operator.text, inference.valueOf(node.right));
  if (node.kind === "UnaryOp") {
    if (node.operator.text === "not") return BOOL;
    const operand = inference.valueOf(node.operand);
    return overloaded([operand]) ?? (["int", "float"].includes(kindOfValue(operand) ?? "") ? operand : UNKNOWN);
  }
  if (node.operators.some(({ text }) => /is|in/.test(text))) return BOOL;
  const operands = node.operands.map((operand) => inference.valueOf(operand));
  return (
    overloaded(operands) ??
    (operands.every((operand) => operand.is === "instance" && !operand.partial) ? BOOL : UNKNOWN)
  );
}

/** Columns and the look-alikes overload operators to give their own kind. */
function overloaded(operands: Value[]): Value | undefined {
  const instances = operands.filter((operand) => operand.is === "instance");
  const columns = instances.filter(({ kind }) => kind === "Column");
  const doubtful = columns.every((column) => column.doubtful);
  if (columns[0]) return doubted(instance("Column", columns[0].evidence), doubtful);
  if (operands.includes(PENDING)) return PENDING;
  const lookAlike = instances.find(({ kind }) => isLookAlike(kind));
  return lookAlike && instance(lookAlike.kind);
}

export function binaryValue(left: Value, operator: string, right: Value): Value {
  if (kindOfValue(left) === "str" && operator === "%") return doubted(STR, isDoubtful(left));
  const result = overloaded([left, right]);
  if (result) return result;
  if (left === MIXED || right === MIXED) return MIXED;
  return doubted(builtinResult(left, operator, right), isDoubtful(left) || isDoubtful(right));
}

function builtinResult(left: Value, operator: string, right: Value): Value {
  const [leftKind, rightKind] = [kindOfValue(left), kindOfValue(right)];
  if (isContainer(leftKind))
    return container(leftKind, () => allOf([contentsOf(left), ...(operator === "*" ? [] : [contentsOf(right)])]));
  if (rightKind === "list" && operator === "+") return container("list", () => allOf([UNKNOWN, contentsOf(right)]));
  // An unknown operand could be a Column, which would make the result one.
  if (leftKind === "str" || rightKind === "str") return leftKind && rightKind ? STR : UNKNOWN;
  if (![leftKind, rightKind].every((kind) => kind === "int" || kind === "float")) return UNKNOWN;
  return leftKind === "float" || rightKind === "float" || operator === "/" ? FLOAT : INT;
}
