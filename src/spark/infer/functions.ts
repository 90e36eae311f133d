/** What the project's own functions return. */
import type * as ast from "../../python/ast.js";
import { alwaysExits, hasDecorator, lastName } from "../../python/walk.js";
import { words } from "../../shared/collections.js";
import { Inference } from "../inference.js";
import {
  container,
  doubted,
  type FunctionValue,
  instance,
  isVague,
  iterated,
  kindOfValue,
  oneOf,
  orNone,
  UNKNOWN,
  type Value,
} from "../values.js";
import { annotationValue } from "./annotations.js";
import { callsByName } from "./parameters.js";

const MAX_INVOCATION_DEPTH = 3;
/** Layers of helpers that each make many calls would otherwise multiply. */
const MAX_NESTED_INVOCATIONS = 200;
/** Any other decorator may hand back something else than the function returns. */
const KEEP_THE_RESULT = words(`
  staticmethod classmethod property cached_property lazy_property cache lru_cache wraps override final fixture
`);

export function returnValue(caller: Inference, callee: FunctionValue, call?: ast.Call): Value {
  const { node, file } = callee;
  const home = caller.in(file);
  const declared = node.kind === "FunctionDef" && node.returns ? annotationValue(home, node.returns) : UNKNOWN;
  if (!isVague(declared)) return declared;
  if (node.kind === "FunctionDef" && hasDecorator(node, "abstractmethod", "overload", "singledispatch"))
    return declared;

  const general = home.ask(node.kind === "Lambda" ? node.parameters : node.body, () => bodyValue(home, node));
  // What the calls in its own file give a function says nothing about a call from another.
  const isFromElsewhere = (name: string): boolean => file !== caller.file && callsByName(file).has(name);
  const isSpecific = dependsOnArguments(general) || (node.kind === "FunctionDef" && isFromElsewhere(node.name.text));
  const inferred = (call && isSpecific ? invoke(caller, callee, call) : undefined) ?? general;
  const isWrapped =
    node.kind === "FunctionDef" && node.decorators.some((decorator) => !KEEP_THE_RESULT.has(lastName(decorator) ?? ""));
  return inferred === UNKNOWN ? declared : doubted(inferred, isWrapped);
}

/** A helper that only passes its argument along returns whatever each call gives it. */
function dependsOnArguments(general: Value): boolean {
  if (general.is === "instance") return general.kind === "tuple" || general.partial === true;
  return general.is === "unknown" || general.is === "mixed";
}

function invoke(caller: Inference, callee: FunctionValue, call: ast.Call): Value | undefined {
  const { node, file, self } = callee;
  const depth = (caller.invocation?.depth ?? 0) + 1;
  const scope = file.scopes.scopeOf(node);
  if (!scope || depth > MAX_INVOCATION_DEPTH) return undefined;
  const argument = (parameter: ast.Parameter): Value | undefined => {
    if (self && parameter === node.parameters[0]) return self;
    const given = parameter.parent === node ? argumentFor(callee, parameter, call) : undefined;
    return given && caller.valueOf(given);
  };
  const isInherited = self !== undefined && "node" in self && self.node !== node.parent;
  const given = [...call.args, ...call.keywords.map(({ value }) => value)];
  if (!isInherited && given.every(({ kind }) => LITERALS.has(kind))) return undefined;
  let inside = caller.invoked.get(call);
  if (inside?.invocation?.scope !== scope) {
    const budget = caller.invocation?.budget ?? { calls: MAX_NESTED_INVOCATIONS };
    if (budget.calls-- <= 0) return undefined;
    inside = new Inference(caller.project, file, { scope, argument, depth, budget });
    caller.invoked.set(call, inside);
  }
  return bodyValue(inside, node);
}

const LITERALS = words("Str FString Num Bool None");

/** The expression that a call gives for a parameter. */
export function argumentFor(
  callee: FunctionValue,
  parameter: ast.Parameter,
  call: ast.Call,
): ast.Expression | undefined {
  const byName = call.keywords.find((keyword) => keyword.name?.text === parameter.name.text);
  if (byName || parameter.style !== "positional") return byName?.value;
  const position = callee.node.parameters.indexOf(parameter) - (callee.self ? 1 : 0);
  if (position < 0) return undefined;
  return call.args.slice(0, position + 1).some((argument) => argument.kind === "Starred")
    ? undefined
    : call.args[position];
}

function bodyValue(inference: Inference, node: ast.FunctionDef | ast.Lambda): Value {
  if (node.kind === "Lambda") return inference.valueOf(node.body);
  const { returns, yields } = node.exits;
  const valueOf = ({ value }: { value?: ast.Expression }): Value =>
    value ? inference.valueOf(value) : instance("None");
  if (yields.length > 0) {
    return container("iterator", () =>
      oneOf(yields.map((exit) => (exit.delegates ? iterated(valueOf(exit)) : valueOf(exit)))),
    );
  }
  const value = oneOf(returns.map(valueOf));
  // A body that only returns `None` is usually there to be overridden.
  if (kindOfValue(value) === "None") return UNKNOWN;
  return alwaysExits(node.body) ? value : orNone(value);
}
