/** What a plain Python function returns, as far as its own code shows. Annotations prove nothing here. */
import type * as ast from "../python/ast.js";
import { hasClassicDivision } from "../python/python2.js";
import { memoizeText, words } from "../shared/collections.js";
import { unchangedLiteral } from "./constants.js";
import { assignedExpression } from "./infer/definitions.js";
import type { SparkModel } from "./model.js";
import type { Callable } from "./worker-code.js";

/** `quotient` is a `float`, or a `Decimal` or a vector if an operand is one. */
export type PythonType =
  | "bool"
  | "int"
  | "float"
  | "quotient"
  | "str"
  | "Decimal"
  | "date"
  | "datetime"
  | "list"
  | "tuple"
  | "set"
  | "dict"
  | "numpy";

/** The expressions that can be the result, with `a if c else b` taken apart and `None` left out. */
export function resultsOf(node: Callable): ast.Expression[] {
  return returnedExpressions(node).flatMap(branchesOf);
}

export function returnedExpressions(node: Callable): ast.Expression[] {
  if (node.kind === "Lambda") return [node.body];
  const { returns, yields } = node.exits;
  return [...returns, ...yields].flatMap(({ value }) => value ?? []);
}

export function branchesOf(node: ast.Expression): ast.Expression[] {
  if (node.kind === "IfExp") return [node.body, node.orElse].flatMap(branchesOf);
  return node.kind === "None" ? [] : [node];
}

const LIBRARY_RESULTS: [RegExp, PythonType][] = [
  [/^builtins\.(?:int|len|ord)$|^math\.(?:floor|ceil|trunc)$|^random\.(?:randint|randrange)$/, "int"],
  [/^builtins\.float$|^math\.(?:sqrt|log\w*|exp|pow|a?(?:sin|cos|tan)2?|fabs|hypot|radians|degrees)$/, "float"],
  [/^random\.(?:random|uniform|gauss)$|^time\.time$/, "float"],
  [/^builtins\.(?:str|repr|format|chr)$|^json\.dumps$/, "str"],
  [/^builtins\.(?:bool|isinstance|any|all)$/, "bool"],
  [/^builtins\.(?:list|sorted)$|^re\.(?:findall|split)$/, "list"],
  [/^builtins\.tuple$/, "tuple"],
  [/^builtins\.set$/, "set"],
  [/^builtins\.dict$/, "dict"],
  [/^numpy\.(?:mean|median|std|var|average|percentile|quantile|sqrt|log\w*|exp|linalg\.norm)$/, "numpy"],
  [/^decimal\.Decimal$/, "Decimal"],
  [/^datetime\.date(?:\.(?:today|fromisoformat|fromordinal))?$/, "date"],
  [/^datetime\.datetime(?:\.(?:now|utcnow|strptime|fromisoformat|(?:utc)?fromtimestamp|combine))?$/, "datetime"],
];
const libraryResult = memoizeText((dotted) => LIBRARY_RESULTS.find(([name]) => name.test(dotted))?.[1]);
const TEXT_METHODS = words("upper lower title capitalize zfill strftime isoformat hexdigest");
const TEXT_TESTS = words("startswith endswith isdigit isalpha isalnum isnumeric isupper islower");
const MAX_DEPTH = 8;

export function pythonTypeOf(model: SparkModel, node: ast.Expression, depth = 0): PythonType | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const typeOf = (inner: ast.Expression | undefined): PythonType | undefined =>
    inner && pythonTypeOf(model, inner, depth + 1);
  switch (node.kind) {
    case "Str":
      return node.isBytes ? undefined : "str";
    case "FString":
      return "str";
    case "Num":
      return node.isInteger ? "int" : "float";
    case "Bool":
    case "Compare":
      return "bool";
    case "List":
      return "list";
    case "Tuple":
      return "tuple";
    case "Set":
      return "set";
    case "Dict":
      return "dict";
    case "Comprehension":
      return node.produces === "generator" ? undefined : node.produces;
    case "UnaryOp":
      return node.operator.text === "not" ? "bool" : node.operand.kind === "Num" ? typeOf(node.operand) : undefined;
    case "BinOp": {
      const operator = node.operator.text === "/" && hasClassicDivision(model.file) ? "//" : node.operator.text;
      return operationType(typeOf(node.left), operator, typeOf(node.right));
    }
    case "IfExp":
      return common(branchesOf(node), typeOf);
    case "Name":
      return common(model.file.scopes.bindingsOf(node).map(assignedExpression), typeOf);
    case "Call":
      return callType(model, node, typeOf);
    default:
      return undefined;
  }
}

type TypeOf = (node: ast.Expression | undefined) => PythonType | undefined;

const MAX_ALTERNATIVES = 6;

function common(nodes: (ast.Expression | undefined)[], typeOf: TypeOf): PythonType | undefined {
  const [first, ...others] = nodes.filter((node) => node?.kind !== "None");
  const type = others.length < MAX_ALTERNATIVES ? typeOf(first) : undefined;
  return type && others.every((other) => typeOf(other) === type) ? type : undefined;
}

function operationType(left: PythonType | undefined, operator: string, right?: PythonType): PythonType | undefined {
  const isNumeric = (type?: PythonType): boolean => type === "int" || type === "float";
  if (left === "str" && operator === "%") return "str";
  if (operator === "+" && (left === "str" || right === "str")) return "str";
  if (!["+", "-", "*", "/", "//", "%"].includes(operator)) return undefined;
  if (isNumeric(left) && isNumeric(right))
    return left === "int" && right === "int" && operator !== "/" ? "int" : "float";
  const isFraction = (type?: PythonType): boolean => type === "quotient" || type === "float";
  if (operator === "*" && (isFraction(left) || isFraction(right))) return "quotient";
  if (left === "quotient" && isNumeric(right) && (operator === "+" || operator === "-")) return "quotient";
  // An unknown operand may be a vector or a time span, but dividing never gives a whole number.
  return operator === "/" && left !== "str" && right !== "str" ? "quotient" : undefined;
}

function callType(model: SparkModel, { callee, args, keywords }: ast.Call, typeOf: TypeOf): PythonType | undefined {
  const value = model.valueOf(callee);
  if (value.is === "function") {
    const { node, file } = value;
    const isPlain = node.kind === "Lambda" || (node.decorators.length === 0 && node.exits.yields.length === 0);
    return file === model.file && isPlain ? common(resultsOf(node), typeOf) : undefined;
  }
  if (value.is === "external") {
    if (value.name === "builtins.round")
      return args.length + keywords.length === 1 || args[1]?.kind === "None" ? "int" : typeOf(args[0]);
    return libraryResult(value.name);
  }
  if (callee.kind !== "Attribute") return undefined;
  const [method, owner] = [callee.name.text, typeOf(callee.object)];
  if (method === "date" && owner === "datetime") return "date";
  if (owner === "str" && ["join", "format", "strip", "replace"].includes(method)) return "str";
  if (method === "split" && (owner === "str" || args[0]?.kind === "Str")) return "list";
  return TEXT_METHODS.has(method) ? "str" : TEXT_TESTS.has(method) ? "bool" : undefined;
}

/** The expressions for the items of a list that is written out or built by a comprehension. */
export function elementsOf(model: SparkModel, node: ast.Expression): ast.Expression[] {
  const literal = unchangedLiteral(model, node);
  if (literal?.kind === "Comprehension") return branchesOf(literal.element);
  return literal?.kind === "List" ? literal.items.flatMap(branchesOf) : [];
}
