/** What a parameter holds: by annotation, by the framework that calls it, or by the calls in its own file. */
import type * as ast from "../../python/ast.js";
import type { PythonFile } from "../../python/file.js";
import { hasDecorator, lastName } from "../../python/walk.js";
import { groupBy, memoize } from "../../shared/collections.js";
import type { Inference } from "../inference.js";
import {
  certain,
  container,
  doubted,
  type FunctionValue,
  instance,
  isBuiltin,
  isVague,
  itemOf,
  type Kind,
  kindOfValue,
  MIXED,
  oneOf,
  orNone,
  PENDING,
  UNKNOWN,
  type Value,
} from "../values.js";
import { annotationValue } from "./annotations.js";
import { byCallback } from "./callbacks.js";
import { classMember } from "./classes.js";
import { argumentFor, returnValue } from "./functions.js";
import { decoratorName, udfDecorator } from "./names.js";
import { bindingByUsage, isTypeTested } from "./usage.js";

type Owner = ast.FunctionDef | ast.Lambda;

export function parameterValue(inference: Inference, parameter: ast.Parameter): Value {
  const given = inference.invocation?.argument(parameter);
  const isTelling = given && given !== UNKNOWN && kindOfValue(given) !== "None";
  // An annotation settles a doubt about the argument.
  if (isTelling && !(parameter.annotation && given.is === "instance" && given.doubtful)) return given;
  const owner = parameter.parent as Owner;
  const declared = parameter.annotation ? annotationValue(inference, parameter.annotation) : UNKNOWN;
  if (parameter.style === "*") return container("tuple", () => declared);
  if (parameter.style === "**") {
    return container("dict", () =>
      declared === UNKNOWN && owner.kind === "FunctionDef" ? byDecorator(inference, owner, parameter) : declared,
    );
  }
  // People annotate a UDF with the Columns that it is called on, but its body gets their values.
  if (kindOfValue(declared) === "Column" && owner.kind === "FunctionDef" && udfDecorator(inference, owner))
    return MIXED;
  // A bare `list` or `dict` leaves room for callers to say what it holds.
  if (!isVague(declared)) {
    return parameter.default?.kind === "None" ? orNone(declared) : declared;
  }
  if (isTelling) return given;
  const home = inference.in(inference.file);
  const value = firstKnown([
    () => selfValue(home, owner, parameter),
    () => (owner.kind === "FunctionDef" ? byDecorator(home, owner, parameter) : UNKNOWN),
    () => byCallback(home, owner, parameter),
    () => byFixture(home, owner, parameter),
    () => byCallers(home, owner, parameter, given !== undefined),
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

/** The calls that have the name of one of the file's functions or classes. */
export const callsByName = memoize((file: PythonFile) =>
  groupBy(file.callsNamed(definedNames(file)), ({ callee }) => (callee.kind === "Call" ? undefined : lastName(callee))),
);

export const definedNames = memoize(
  (file: PythonFile) =>
    new Set([...file.nodesOf("FunctionDef"), ...file.nodesOf("ClassDef")].map(({ name }) => name.text)),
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

/** `isOtherCall`: the question is about one call whose own argument is unknown. */
function byCallers(inference: Inference, owner: Owner, parameter: ast.Parameter, isOtherCall: boolean): Value {
  if (owner.kind !== "FunctionDef") return UNKNOWN;
  const isConstructor = owner.name.text === "__init__" && owner.parent?.kind === "ClassDef";
  const calls = callsByName(inference.file);
  const candidates = (): ast.Call[] => [
    ...(calls.get(owner.name.text) ?? []),
    ...((owner.parent?.kind === "ClassDef" && isConstructor && calls.get(owner.parent.name.text)) || []),
  ];
  const value = inference.ask(parameter.name, () => {
    const given = candidates().flatMap((call) => {
      const callee = calledFunction(inference, call);
      return (callee?.node === owner && argumentFor(callee, parameter, call)) || [];
    });
    const fallback = parameter.default?.kind === "Name" ? [parameter.default] : [];
    return oneOf([...given, ...fallback].map((argument) => inference.valueOf(argument)));
  });
  if (value.is !== "instance")
    return value === PENDING || value.is === "mixed" || value.is === "object" ? value : UNKNOWN;
  // Callers elsewhere may pass something else, so what the body does with it has the last word.
  const binding = inference.file.scopes.bindingAt(parameter);
  const used = binding ? bindingByUsage(inference, binding) : UNKNOWN;
  if (used.is === "instance" && isBuiltin(value.kind)) return used;
  if (value.kind === "None") return UNKNOWN;
  if (used.is === "instance" && used.kind === value.kind && !used.partial) return certain(value);
  return doubted(orNone(value), isOtherCall || (binding !== undefined && isTypeTested(inference, binding)));
}

/** The project function that a call runs; for a class, its `__init__`. */
export function calledFunction(inference: Inference, call: ast.Call): FunctionValue | undefined {
  const callee = inference.valueOf(call.callee);
  const target = callee.is === "class" ? classMember(inference, { ...callee, is: "object" }, "__init__", call) : callee;
  return target.is === "function" ? target : undefined;
}
