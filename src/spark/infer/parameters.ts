/** What a parameter holds: by annotation, by the framework that calls it, or by the calls in its own file. */
import type * as ast from "../../python/ast.js";
import type { PythonFile } from "../../python/file.js";
import { callTaking, hasDecorator, lastName } from "../../python/walk.js";
import { groupBy, memoize } from "../../shared/collections.js";
import type { Inference } from "../inference.js";
import {
  container,
  type FunctionValue,
  instance,
  isBuiltin,
  isVague,
  itemOf,
  iterated,
  type Kind,
  kindOfValue,
  MIXED,
  oneOf,
  UNKNOWN,
  type Value,
} from "../values.js";
import { annotationValue } from "./annotations.js";
import { classMember } from "./classes.js";
import { argumentFor, returnValue } from "./functions.js";
import { decoratorName, udfDecorator } from "./names.js";
import { bindingByUsage } from "./usage.js";

type Owner = ast.FunctionDef | ast.Lambda;

export function parameterValue(inference: Inference, parameter: ast.Parameter): Value {
  const given = inference.invocation?.arguments.get(parameter);
  if (given) return given;
  const owner = parameter.parent as Owner;
  const declared = parameter.annotation ? annotationValue(inference, parameter.annotation) : UNKNOWN;
  if (parameter.style === "*") return container("tuple", () => declared);
  if (parameter.style === "**") {
    return container("dict", () =>
      declared === UNKNOWN && owner.kind === "FunctionDef" ? byDecorator(inference, owner, parameter) : declared,
    );
  }
  // A bare `list` or `dict` leaves room for callers to say what it holds.
  if (!isVague(declared)) {
    return declared.is === "instance" && parameter.default?.kind === "None" ? { ...declared, partial: true } : declared;
  }
  const home = inference.in(inference.file);
  const value = firstKnown([
    () => selfValue(home, owner, parameter),
    () => (owner.kind === "FunctionDef" ? byDecorator(home, owner, parameter) : UNKNOWN),
    () => byCallback(home, owner, parameter),
    () => byFixture(home, owner, parameter),
    () => byCallers(home, owner, parameter),
  ]);
  return declared !== UNKNOWN && kindOfValue(value) !== kindOfValue(declared) ? declared : value;
}

function firstKnown(sources: (() => Value)[]): Value {
  for (const source of sources) {
    const value = source();
    if (value !== UNKNOWN) return value;
  }
  return UNKNOWN;
}

function selfValue({ file }: Inference, owner: Owner, parameter: ast.Parameter): Value {
  const node = owner.parent;
  if (owner.kind !== "FunctionDef" || node?.kind !== "ClassDef" || owner.parameters[0] !== parameter) return UNKNOWN;
  if (hasDecorator(owner, "staticmethod")) return UNKNOWN;
  return { is: hasDecorator(owner, "classmethod") ? "class" : "object", node, file };
}

const FOUNDRY_INPUTS = new Map<string, Kind>([
  ["transform_df", "DataFrame"],
  ["transform_pandas", "pandas"],
  ["transform_polars", "Polars"],
  ["transform", "TransformInput"],
  ["transform.using", "TransformInput"],
  ["transform.spark.using", "TransformInput"],
]);

function byDecorator(inference: Inference, owner: ast.FunctionDef, parameter: ast.Parameter): Value {
  if (udfDecorator(inference, owner)) return MIXED;
  for (const decorator of owner.decorators) {
    const input = FOUNDRY_INPUTS.get(decoratorName(inference, decorator).replace(/^transforms\.api\./, ""));
    if (!input || decorator.kind !== "Call") continue;
    const evidence = inference.evidence("framework", decorator.callee);
    if (parameter.name.text === "ctx") return instance("TransformContext", evidence);
    const given = decorator.keywords.find((keyword) => keyword.name?.text === parameter.name.text)?.value;
    const role = given?.kind === "Call" ? lastName(given) : undefined;
    if (role === "Output") return instance("TransformOutput", evidence);
    return role === undefined || role === "Input" ? instance(input, evidence) : UNKNOWN;
  }
  return UNKNOWN;
}

/** What Spark passes as the leading parameters of a function that it is given. */
const CALLBACK_KINDS: [RegExp, Kind[]][] = [
  [/^DataStreamWriter\.foreachBatch$|^GlueContext\.forEachBatch$/, ["DataFrame", "int"]],
  [/^DataFrame\.foreach$/, ["Row"]],
  [/^GroupedData\.applyInPandas$|^PandasCogroupedOps\.applyInPandas$/, ["pandas", "pandas"]],
  [
    /\.functions\.(?:transform|filter|exists|forall|aggregate|reduce|zip_with|array_sort|transform_keys|transform_values|map_filter)$/,
    ["Column", "Column"],
  ],
];

function byCallback(inference: Inference, owner: Owner, parameter: ast.Parameter): Value {
  const position = owner.parameters.indexOf(parameter);
  const binding = owner.kind === "FunctionDef" ? inference.file.scopes.bindingAt(owner) : undefined;
  const mentions: ast.Expression[] =
    owner.kind === "Lambda"
      ? [owner]
      : (passedByName(inference.file).get(owner.name.text) ?? []).filter(
          (use) => use.kind === "Attribute" || (binding && inference.file.scopes.bindingsOf(use).includes(binding)),
        );
  return oneOf(
    mentions.flatMap((mention) => {
      const call = callTaking(mention);
      const isMethod =
        mention.kind === "Attribute" &&
        owner.parent?.kind === "ClassDef" &&
        owner.kind === "FunctionDef" &&
        !hasDecorator(owner, "staticmethod");
      return call ? [callbackArgument(inference, call, position - (isMethod ? 1 : 0))] : [];
    }),
  );
}

function callbackArgument(inference: Inference, call: ast.Call, position: number): Value {
  const callee = inference.valueOf(call.callee);
  const name =
    callee.is === "external" ? callee.name : callee.is === "method" ? `${callee.owner.kind}.${callee.name}` : "";
  const argument = (index: number): Value => (call.args[index] ? inference.valueOf(call.args[index]) : UNKNOWN);
  if (callee.is === "method" && name === "DataFrame.transform")
    return position === 0 ? callee.owner : argument(position);
  if (name === "functools.reduce") return position === 0 && call.args.length > 2 ? argument(2) : iterated(argument(1));
  if (name === "builtins.map" || name === "builtins.filter") return iterated(argument(position + 1));
  if (/\.functions\.\w*udf$|^UDFRegistration\.register$|^RDD\./.test(name)) return MIXED;
  const kind = CALLBACK_KINDS.find(([pattern]) => pattern.test(name))?.[1][position];
  return kind ? instance(kind, inference.evidence("framework", call.callee)) : UNKNOWN;
}

/** Names and attributes that are passed as arguments, by their last name. */
const passedByName = memoize((file: PythonFile) => {
  const passed = file.nodesOf("Call").flatMap((call) => [...call.args, ...call.keywords.map(({ value }) => value)]);
  return groupBy(
    passed.filter((node) => node.kind === "Name" || node.kind === "Attribute"),
    lastName,
  );
});

const callsByName = memoize((file: PythonFile) =>
  groupBy(file.nodesOf("Call"), ({ callee }) => (callee.kind === "Call" ? undefined : lastName(callee))),
);

/** pytest fills a test's parameter from the fixture of the same name. */
function byFixture(inference: Inference, owner: Owner, parameter: ast.Parameter): Value {
  if (owner.kind !== "FunctionDef" || !(owner.name.text.startsWith("test") || hasDecorator(owner, "fixture")))
    return UNKNOWN;
  const definition = inference.file.scopes.exported(parameter.name.text);
  const fixture = definition ? inference.valueOfDefinition(definition) : UNKNOWN;
  if (fixture.is !== "function" || fixture.node.kind !== "FunctionDef" || !hasDecorator(fixture.node, "fixture"))
    return UNKNOWN;
  const value = returnValue(inference, fixture);
  return kindOfValue(value) === "iterator" ? itemOf(value) : value;
}

function byCallers(inference: Inference, owner: Owner, parameter: ast.Parameter): Value {
  if (owner.kind !== "FunctionDef") return UNKNOWN;
  const isConstructor = owner.name.text === "__init__" && owner.parent?.kind === "ClassDef";
  const calls = callsByName(inference.file);
  const candidates = [
    ...(calls.get(owner.name.text) ?? []),
    ...((owner.parent?.kind === "ClassDef" && isConstructor && calls.get(owner.parent.name.text)) || []),
  ];
  const given = candidates.flatMap((call) => {
    const callee = calledFunction(inference, call);
    const argument = callee?.node === owner ? argumentFor(callee, parameter, call) : undefined;
    return argument ? [inference.valueOf(argument)] : [];
  });
  const value = oneOf(given);
  if (value.is !== "instance")
    return value.is === "pending" || value.is === "mixed" || value.is === "object" ? value : UNKNOWN;
  // Callers elsewhere may pass something else, so what the body does with it has the last word.
  const binding = inference.file.scopes.bindingAt(parameter);
  const used = binding && isBuiltin(value.kind) ? bindingByUsage(inference, binding) : UNKNOWN;
  if (used.is === "instance") return used;
  return value.kind === "None" ? UNKNOWN : { ...value, partial: true };
}

/** The project function that a call runs; for a class, its `__init__`. */
export function calledFunction(inference: Inference, call: ast.Call): FunctionValue | undefined {
  const callee = inference.valueOf(call.callee);
  const target = callee.is === "class" ? classMember(inference, { ...callee, is: "object" }, "__init__", call) : callee;
  return target.is === "function" ? target : undefined;
}
