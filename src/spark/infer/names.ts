/** Values of names and of the bindings behind them. */
import type * as ast from "../../python/ast.js";
import type { Binding, Definition, UnpackPath } from "../../python/bindings.js";
import { methodCalledOn } from "../../python/walk.js";
import type { Inference } from "../inference.js";
import {
  container,
  instance,
  isContainer,
  itemOf,
  iterated,
  kindOfValue,
  oneOf,
  UNKNOWN,
  type Value,
} from "../values.js";
import { annotationValue } from "./annotations.js";
import { importValue, unboundValue } from "./imports.js";
import { narrowedValue } from "./narrowing.js";
import { binaryValue } from "./operators.js";
import { parameterValue } from "./parameters.js";
import { bindingByUsage } from "./usage.js";

export function nameValue(inference: Inference, node: ast.Name): Value {
  const definition = inference.file.scopes.definitionOf(node);
  if (!definition) return unboundValue(inference, node);
  return narrowedValue(inference, node) ?? inference.valueOfDefinition(definition);
}

export function definitionValue(inference: Inference, definition: Definition): Value {
  if (definition.kind === "merge")
    return oneOf(definition.options.map((option) => inference.valueOfDefinition(option)));
  const value = bindingValue(inference, definition);
  if (value === UNKNOWN)
    return definition.kind === "unsettled" || definition.kind === "opaque"
      ? value
      : bindingByUsage(inference, definition);
  const kind = kindOfValue(value);
  if (kind !== "list" && kind !== "dict") return value;
  const filled = container(kind, (at) => {
    const [initial, stored] = [itemOf(value, at), storedItems(inference, definition, at)];
    return oneOf(stored.length === 0 ? [initial] : [initial, ...stored]);
  });
  return { ...value, ...filled };
}

function bindingValue(inference: Inference, binding: Binding): Value {
  switch (binding.kind) {
    case "assignment": {
      const value = binding.value ? unpacked(inference.valueOf(binding.value), binding.path) : UNKNOWN;
      const kind = kindOfValue(value);
      const saysLittle = value === UNKNOWN || kind === "None" || isContainer(kind);
      const declared = binding.annotation && saysLittle ? annotationValue(inference, binding.annotation) : UNKNOWN;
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
      // A generator used here is a `@contextmanager`.
      return kindOfValue(context) === "iterator" ? itemOf(context) : context.is === "instance" ? context : UNKNOWN;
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
  return path.reduce<Value>(
    (outer, step) => (step === "rest" ? container("list", () => itemOf(outer)) : itemOf(outer, step)),
    value,
  );
}

/** What `name.append(x)`, `name.extend(xs)` and `name[key] = x` put into a container. */
function storedItems(inference: Inference, binding: Binding, at: number | string | undefined): Value[] {
  return inference.file.scopes.usesOf(binding).flatMap((use) => {
    const { name, call } = methodCalledOn(use) ?? {};
    const argument = call?.args.at(-1);
    if (argument && (name === "append" || name === "insert" || name === "setdefault"))
      return [inference.valueOf(argument)];
    if (argument && (name === "extend" || name === "update")) return [itemOf(inference.valueOf(argument))];
    const [slot, statement] = [use.parent, use.parent?.parent];
    if (
      slot?.kind !== "Subscript" ||
      slot.object !== use ||
      statement?.kind !== "Assign" ||
      !statement.targets.includes(slot)
    )
      return [];
    const isOtherKey = typeof at === "string" && slot.index.kind === "Str" && slot.index.value !== at;
    return statement.value && !isOtherKey ? [inference.valueOf(statement.value)] : [];
  });
}
