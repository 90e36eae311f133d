/** Finds the Spark functions that do the work of a Python expression. */
import type * as ast from "../../../src/python/ast.js";
import { contains } from "../../../src/python/walk.js";
import { constantOf } from "../../../src/spark/constants.js";
import type { SparkModel } from "../../../src/spark/model.js";
import type { Callable } from "../../../src/spark/worker-code.js";

export const OPERATORS = "Column operators";

function table(text: string): Map<string, string> {
  return new Map(
    text
      .trim()
      .split(/\s+/)
      .map((pair) => [pair.split("=")[0] ?? "", pair.split("=").at(-1) ?? ""]),
  );
}

/** Python's name, then Spark's where it differs. Spark's is in `functions` unless it starts with `Column.`. */
const METHODS = table(`
  upper lower strip=trim lstrip=ltrim rstrip=rtrim title=initcap zfill=lpad rjust=lpad ljust=rpad split
  replace=regexp_replace startswith=Column.startswith endswith=Column.endswith strftime=date_format weekday
`);
const FUNCTIONS = table(`
  builtins.len=length builtins.abs=abs builtins.round=bround builtins.int=Column.cast builtins.float=Column.cast
  builtins.str=Column.cast math.sqrt=sqrt math.exp=exp math.log=log math.log10=log10 math.floor=floor math.ceil=ceil
  math.pow=pow math.sin=sin math.cos=cos math.radians=radians re.sub=regexp_replace datetime.datetime.strptime=to_timestamp
`);
const DATE_PARTS = table("year month day=dayofmonth hour minute second");
const DIGESTS = table("hashlib.md5=md5 hashlib.sha1=sha1 hashlib.sha256=sha2 hashlib.sha512=sha2");

/** For a function passed as it is: `udf(len)`, `udf(str.upper)`. */
export function builtInForName(model: SparkModel, node: ast.Expression): string | undefined {
  const isStringMethod = node.kind === "Attribute" && model.externalName(node.object) === "builtins.str";
  return isStringMethod ? METHODS.get(node.name.text) : FUNCTIONS.get(model.externalName(node) ?? "");
}

/** Innermost first, with an empty name for a step that Spark does not need. `undefined` when any part has no counterpart. */
export function builtInsFor(
  model: SparkModel,
  holder: Callable,
  root: ast.Expression,
  depth = 0,
): string[] | undefined {
  const isFixed = (node: ast.Expression): boolean => constantOf(model, node) !== undefined;
  const using = (name: string | undefined, ...parts: ast.Expression[]): string[] | undefined => {
    const inner = parts.map((part) => builtInsFor(model, holder, part, depth + 1));
    return name !== undefined && inner.every((names) => names !== undefined) ? [...inner.flat(), name] : undefined;
  };
  if (depth > 12) return undefined;
  if (isFixed(root)) return [];
  switch (root.kind) {
    case "Name": {
      const binding = model.file.scopes.soleBindingOf(root);
      const isColumn = binding?.kind === "parameter" && binding.parameter.style === "positional";
      return isColumn && contains(holder, binding.node) ? [] : undefined;
    }
    case "BinOp": {
      const isText = [root.left, root.right].some((side) => model.kindOf(side) === "str");
      const name = isText ? (root.operator.text === "+" ? "concat" : undefined) : OPERATORS;
      return /^(?:[-+*/%]|\*\*)$/.test(root.operator.text) ? using(name, root.left, root.right) : undefined;
    }
    case "BoolOp":
      return using(root.right.kind === "Compare" ? OPERATORS : undefined, root.left, root.right);
    case "Compare": {
      const [left, right] = root.operands;
      if (!root.operators.some(({ text }) => text.endsWith("in"))) return using(OPERATORS, ...root.operands);
      const isListed = Array.isArray(constantOf(model, right));
      return using(isListed ? "Column.isin" : left?.kind === "Str" ? "Column.contains" : undefined, ...root.operands);
    }
    case "IfExp":
      return isNullTest(root.test) && [root.body.kind, root.orElse.kind].includes("None")
        ? using("", root.body, root.orElse)
        : using("when", root.test, root.body, root.orElse);
    case "FString": {
      const fields = root.parts.filter((part) => typeof part !== "string");
      return using("format_string", ...fields.map(({ value }) => value));
    }
    case "Attribute":
      return using(DATE_PARTS.get(root.name.text), root.object);
    case "Subscript": {
      const isSplit = root.object.kind === "Call" && root.index.kind !== "Slice" && isFixed(root.index);
      const isCut = root.index.kind === "Slice" && root.index.parts.every(isFixed) && !hasStep(model, root.index);
      return using(isSplit ? "element_at" : isCut ? "substring" : undefined, root.object);
    }
    case "Call": {
      const { callee, args, keywords } = root;
      const external = model.externalName(callee);
      if (keywords.length > 0) return undefined;
      if (external) return using(FUNCTIONS.get(external), ...args);
      if (callee.kind !== "Attribute") return undefined;
      const { object, name } = callee;
      if (name.text === "join" && object.kind === "Str") return using("array_join", ...args);
      if (name.text === "hexdigest" && object.kind === "Call")
        return using(DIGESTS.get(model.externalName(object.callee) ?? ""), ...object.args);
      if (name.text === "encode" && root.parent?.kind === "Call") return using("", object);
      const hasOwnCharacters = name.text.endsWith("strip") && args.length > 0;
      return args.every(isFixed) && !hasOwnCharacters ? using(METHODS.get(name.text), object) : undefined;
    }
    default:
      return undefined;
  }
}

function hasStep({ file }: SparkModel, slice: ast.Slice): boolean {
  return file.text(slice).split(":").length > 2;
}

/** `x`, `not x`, `x is None` and their kin: built-ins pass a null through by themselves. */
export function isNullTest(test: ast.Expression): boolean {
  if (test.kind === "UnaryOp") return isNullTest(test.operand);
  if (test.kind === "BoolOp") return isNullTest(test.left) && isNullTest(test.right);
  return test.kind === "Name" || (test.kind === "Compare" && test.operands[1]?.kind === "None");
}
