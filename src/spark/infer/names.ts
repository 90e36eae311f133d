/** Values of names and of the bindings behind them. */
import type * as ast from "../../python/ast.js";
import type { Binding, Definition, UnpackPath } from "../../python/bindings.js";
import type { Inference } from "../inference.js";
import {
  allOf,
  container,
  contentsOf,
  instance,
  isContainer,
  itemOf,
  iterated,
  kindOfValue,
  MIXED,
  oneOf,
  orNone,
  PENDING,
  UNKNOWN,
  type Value,
} from "../values.js";
import { annotationValue } from "./annotations.js";
import { classMember } from "./classes.js";
import { returnValue } from "./functions.js";
import { importValue, unboundValue } from "./imports.js";
import { narrowedValue } from "./narrowing.js";
import { binaryValue } from "./operators.js";
import { parameterValue } from "./parameters.js";
import { storedIn } from "./stores.js";
import { bindingByUsage } from "./usage.js";

export function nameValue(inference: Inference, node: ast.Name): Value {
  const definition = inference.file.scopes.definitionOf(node);
  if (!definition) return unboundValue(inference, node);
  return narrowedValue(inference, node, definition);
}

/** The top of a loop has an empty merge for a name that nothing has bound yet. */
function isBound(definition: Definition): boolean {
  return definition.kind !== "merge" || definition.options.length > 0;
}

export function definitionValue(inference: Inference, definition: Definition): Value {
  if (definition.kind === "merge")
    return oneOf(definition.options.filter(isBound).map((option) => inference.valueOfDefinition(option)));
  const value = bindingValue(inference, definition);
  if (value === UNKNOWN)
    return definition.kind === "unsettled" || definition.kind === "opaque"
      ? value
      : bindingByUsage(inference, definition);
  const kind = kindOfValue(value);
  if (kind !== "list" && kind !== "dict") return value;
  const filled = container(kind, (at) =>
    allOf([contentsOf(value, at), contentsOf(storedIn(inference, definition), at)]),
  );
  return { ...value, ...filled };
}

function bindingValue(inference: Inference, binding: Binding): Value {
  switch (binding.kind) {
    case "assignment": {
      const value = binding.value ? unpacked(inference.valueOf(binding.value), binding.path) : UNKNOWN;
      const kind = kindOfValue(value);
      const isUnclear = value === UNKNOWN || value === MIXED || (value.is === "instance" && value.doubtful);
      const saysLittle = isUnclear || kind === "None" || isContainer(kind);
      const annotation = binding.annotation ?? (kind === "None" ? undefined : declarationOf(binding));
      const declared = annotation && saysLittle ? annotationValue(inference, annotation) : UNKNOWN;
      if (kind === "None" && declared.is === "instance") return orNone(declared);
      return declared === UNKNOWN || (isContainer(kind) && itemOf(declared) === UNKNOWN) ? value : declared;
    }
    case "augmented": {
      const { target, operator, value } = binding.statement;
      return binaryValue(inference.valueOf(target), operator.text, inference.valueOf(value));
    }
    case "loop":
      return unpacked(iterated(inference.valueOf(binding.iterable)), binding.path);
    case "with": {
      const context = inference.valueOf(binding.context);
      const enter = context.is === "object" ? classMember(inference, context, "__enter__", binding.context) : UNKNOWN;
      if (enter.is === "function") return returnValue(inference, enter);
      // A generator used here is a `@contextmanager`.
      if (kindOfValue(context) === "iterator") return itemOf(context);
      return context.is === "instance" || context === PENDING ? context : UNKNOWN;
    }
    case "parameter":
      return parameterValue(inference, binding.parameter);
    case "import":
      return importValue(inference, binding.module, binding.member, binding.node);
    case "definition":
      return definedValue(inference, binding.definition);
    default:
      return UNKNOWN;
  }
}

/** The `T` of a bare `name: T` that opens the name's scope. */
function declarationOf({ scope, name }: Binding): ast.Expression | undefined {
  const first = scope.bindings.get(name)?.[0];
  return first?.kind === "assignment" && !first.value ? first.annotation : undefined;
}

function definedValue(inference: Inference, node: ast.FunctionDef | ast.ClassDef): Value {
  const { file } = inference;
  if (node.kind === "ClassDef") return { is: "class", node, file };
  const udf = udfDecorator(inference, node);
  return udf ? instance("UDF", inference.evidence("origin", udf)) : { is: "function", node, file };
}

/** The `@udf`, `@udf(...)` or `@pandas_udf(...)` on a function. */
export function udfDecorator(inference: Inference, node: ast.FunctionDef): ast.Expression | undefined {
  return node.decorators.find((decorator) =>
    /^pyspark\.sql\.functions\.(?:pandas_|arrow_)?udf$/.test(decoratorName(inference, decorator)),
  );
}

/** The dotted name of a library's decorator, called or not. */
export function decoratorName(inference: Inference, decorator: ast.Expression): string {
  const value = inference.valueOf(decorator.kind === "Call" ? decorator.callee : decorator);
  return value.is === "external" ? value.name : "";
}

function unpacked(value: Value, path: UnpackPath): Value {
  if (path.length === 0) return value;
  return path.reduce<Value>(
    (outer, step) => (step === "rest" ? container("list", () => itemOf(outer)) : itemOf(outer, step)),
    value,
  );
}
