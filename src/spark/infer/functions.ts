/** What the project's own functions return. */
import type * as ast from "../../python/ast.js";
import { hasDecorator, ownNodes } from "../../python/walk.js";
import { memoize } from "../../shared/collections.js";
import { Inference } from "../inference.js";
import {
  container,
  type FunctionValue,
  isVague,
  iterated,
  kindOfValue,
  oneOf,
  UNKNOWN,
  type Value,
} from "../values.js";
import { annotationValue } from "./annotations.js";

const MAX_INVOCATION_DEPTH = 3;

export const exitsOf = memoize((node: ast.FunctionDef) => {
  const nodes = ownNodes(node);
  return {
    returns: nodes.filter((inner) => inner.kind === "Return"),
    yields: nodes.filter((inner) => inner.kind === "Yield"),
  };
});

export function returnValue(caller: Inference, callee: FunctionValue, call?: ast.Call): Value {
  const { node, file } = callee;
  const home = caller.in(file);
  const declared = node.kind === "FunctionDef" && node.returns ? annotationValue(home, node.returns) : UNKNOWN;
  if (!isVague(declared)) return declared;
  if (node.kind === "FunctionDef" && hasDecorator(node, "abstractmethod", "overload", "singledispatch"))
    return declared;

  const general = home.ask(node.kind === "Lambda" ? node.parameters : node.body, () => bodyValue(home, node));
  const specific = call && dependsOnArguments(general) ? invoke(caller, callee, call) : undefined;
  const inferred = specific ?? general;
  return inferred === UNKNOWN ? declared : inferred;
}

/** A helper that only passes its argument along returns whatever each call gives it. */
function dependsOnArguments(general: Value): boolean {
  if (general.is === "instance") return general.kind === "tuple" || general.partial === true;
  return general.is === "unknown" || general.is === "mixed";
}

function invoke(caller: Inference, callee: FunctionValue, call: ast.Call): Value | undefined {
  const depth = (caller.invocation?.depth ?? 0) + 1;
  const scope = callee.file.scopes.scopeOf(callee.node);
  if (!scope || depth > MAX_INVOCATION_DEPTH) return undefined;
  const values = new Map<ast.Parameter, Value>();
  for (const parameter of callee.node.parameters) {
    const argument = argumentFor(callee, parameter, call);
    const value = argument ? caller.valueOf(argument) : UNKNOWN;
    if (value.is === "instance" && !["str", "int", "float", "bool", "None"].includes(value.kind))
      values.set(parameter, value);
  }
  if (values.size === 0) return undefined;
  return bodyValue(new Inference(caller.project, callee.file, { scope, arguments: values, depth }), callee.node);
}

/** The expression that a call gives for a parameter. */
export function argumentFor(
  callee: FunctionValue,
  parameter: ast.Parameter,
  call: ast.Call,
): ast.Expression | undefined {
  const byName = call.keywords.find((keyword) => keyword.name?.text === parameter.name.text);
  if (byName || parameter.style !== "positional") return byName?.value;
  const position = callee.node.parameters.indexOf(parameter) - (callee.self ? 1 : 0);
  return call.args.slice(0, position + 1).some((argument) => argument.kind === "Starred")
    ? undefined
    : call.args[position];
}

function bodyValue(inference: Inference, node: ast.FunctionDef | ast.Lambda): Value {
  if (node.kind === "Lambda") return inference.valueOf(node.body);
  const { returns, yields } = exitsOf(node);
  const valueOf = ({ value }: { value?: ast.Expression }): Value => (value ? inference.valueOf(value) : UNKNOWN);
  if (yields.length > 0) {
    return container("iterator", () =>
      oneOf(yields.map((exit) => (exit.delegates ? iterated(valueOf(exit)) : valueOf(exit)))),
    );
  }
  const value = oneOf(returns.map(valueOf));
  // A body that only returns `None` is usually there to be overridden.
  if (kindOfValue(value) === "None") return UNKNOWN;
  return value.is === "instance" && node.body.at(-1)?.kind !== "Return" ? { ...value, partial: true } : value;
}
