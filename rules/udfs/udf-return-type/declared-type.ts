/** Reads a UDF's declared type, and says which Python values it takes. */
import type * as ast from "../../../src/python/ast.js";
import { stringOf } from "../../../src/spark/constants.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { PythonType } from "../../../src/spark/python-results.js";

type Family =
  "string" | "integer" | "double" | "decimal" | "boolean" | "date" | "timestamp" | "array" | "map" | "struct";

export interface DeclaredType {
  family: Family;
  /** As the code spells it: `IntegerType`, `bigint`. */
  name: string;
  element?: DeclaredType;
}

const FAMILIES: [RegExp, Family][] = [
  [/^string$/, "string"],
  [/^(?:byte|short|integer|long|(?:tiny|small|big)?int)$/, "integer"],
  [/^(?:float|double)$/, "double"],
  [/^decimal$/, "decimal"],
  [/^boolean$/, "boolean"],
  [/^date$/, "date"],
  [/^timestamp$/, "timestamp"],
  [/^array$/, "array"],
  [/^map$/, "map"],
  [/^struct$/, "struct"],
];

function named(name: string, element?: DeclaredType): DeclaredType | undefined {
  const family = FAMILIES.find(([names]) => names.test(name.replace(/Type$/, "").toLowerCase()))?.[1];
  return family && { family, name, element: family === "array" ? element : undefined };
}

function fromDdl(text: string): DeclaredType | undefined {
  const [, name = "", inner] = /^\s*(\w+)(?:\([\d, ]+\)|<(.*)>)?\s*$/s.exec(text.slice(0, 500)) ?? [];
  return named(name, inner === undefined ? undefined : fromDdl(inner));
}

export function declaredType(from: SparkModel, expression: ast.Expression, depth = 0): DeclaredType | undefined {
  const text = stringOf(from, expression);
  if (text !== undefined) return fromDdl(text);
  const { model, node } = from.resolveAnywhere(expression);
  if (node.kind !== "Call" || depth > 3) return undefined;
  const [, name = ""] = /^pyspark\.sql\.types\.(\w+)$/.exec(model.externalName(node.callee) ?? "") ?? [];
  return named(name, name === "ArrayType" && node.args[0] ? declaredType(model, node.args[0], depth + 1) : undefined);
}

const ACCEPTED: Record<Family, PythonType[]> = {
  // Spark writes these out as text, which is often what is wanted.
  string: ["str", "bool", "int", "float", "quotient", "Decimal"],
  integer: ["int"],
  double: ["float", "quotient"],
  decimal: ["Decimal", "quotient"],
  boolean: ["bool"],
  date: ["date", "datetime"],
  timestamp: ["datetime"],
  array: ["list", "tuple"],
  map: ["dict"],
  struct: ["tuple", "list", "dict"],
};

/** What Arrow's serializer converts with no loss, although the pickling one does not. */
const CONVERTED_BY_ARROW: Partial<Record<Family, PythonType[]>> = {
  string: ["date", "datetime", "list", "tuple", "set", "dict"],
  integer: ["str"],
  double: ["int", "bool", "str", "Decimal"],
  boolean: ["int"],
  array: ["set"],
};

export function fitOf({ family }: DeclaredType, type: PythonType): "fits" | "needs-arrow" | "wrong" {
  // NumPy's numbers and arrays cannot be unpickled by the JVM.
  if (type === "numpy" || (type === "quotient" && family === "array")) return "needs-arrow";
  return ACCEPTED[family].includes(type)
    ? "fits"
    : CONVERTED_BY_ARROW[family]?.includes(type)
      ? "needs-arrow"
      : "wrong";
}
