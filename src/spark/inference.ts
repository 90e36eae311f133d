/** Works out what each expression is. The steps for names, members and calls are in `infer/`. */
import type * as ast from "../python/ast.js";
import type { Definition, Scope } from "../python/bindings.js";
import type { PythonFile } from "../python/file.js";
import { NodeTable } from "../python/node-table.js";
import { RESULTS } from "../shared/collections.js";
import { callValue } from "./infer/calls.js";
import { memberValue, subscriptValue } from "./infer/members.js";
import { definitionValue, nameValue } from "./infer/names.js";
import { isNarrowed } from "./infer/narrowing.js";
import { containerValue, operationValue, scalarValue } from "./infer/operators.js";
import { needsUsage, withUsage } from "./infer/usage.js";
import type { Project } from "./project.js";
import { answerIn, type Memo } from "./solver.js";
import { type Evidence, isBuiltin, kindOfValue, oneOf, solver, UNKNOWN, type Value } from "./values.js";

/** One call of a function, evaluated with the arguments of that call. */
export interface Invocation {
  scope: Scope;
  /** What the call gives for a parameter, if it gives anything. */
  argument(parameter: ast.Parameter): Value | undefined;
  depth: number;
  /** How many more calls may be followed under the outermost one. */
  budget: { calls: number };
}

type Topic = "value" | "usage" | "stores";

export class Inference {
  readonly [RESULTS] = new Map<unknown, unknown>();
  private readonly expressions: Memo<Value, ast.Expression>;
  private readonly definitions: Memo<Value, Definition> = new Map();
  /** For the other questions, each about some object. One object can have a question of each topic. */
  private readonly topics: Record<Topic, Memo<Value, object> | undefined> = {
    value: undefined,
    usage: undefined,
    stores: undefined,
  };
  /** The calls made from here that have been followed into their functions. */
  readonly invoked = new Map<ast.Call, Inference>();
  private readonly computeExpression = this.expressionValue.bind(this);
  private readonly computeDefinition = definitionValue.bind(undefined, this);

  constructor(
    readonly project: Project,
    readonly file: PythonFile,
    readonly invocation?: Invocation,
  ) {
    this.expressions = invocation ? new Map() : new NodeTable(file.nodes);
  }

  /** Memoises `compute` under `key` and guards it against cycles. */
  ask(key: object, compute: () => Value, topic: Topic = "value"): Value {
    return solver.ask((this.topics[topic] ??= new Map()), key, compute);
  }

  valueOf(node: ast.Expression): Value {
    const known = this.expressions.get(node);
    const value = known === undefined ? this.plainValue(node) : answerIn(known);
    return value ?? solver.ask(this.expressions, node, this.computeExpression);
  }

  /** The value of a literal, or of a name whose definition has been worked out and leaves no doubt. */
  private plainValue(node: ast.Expression): Value | undefined {
    if (node.kind !== "Name") return scalarValue(node);
    const { file } = this;
    const definition = file.scopes.definitionOf(node);
    const value = definition && answerIn(this.definitions.get(definition));
    if (value === undefined || needsUsage(value) || isNarrowed(file, definition as Definition)) return undefined;
    this.expressions.set(node, value);
    return value;
  }

  valueOfDefinition(definition: Definition): Value {
    const { invocation } = this;
    if (invocation !== undefined && definition.kind !== "merge" && !isWithin(definition.scope, invocation.scope))
      return this.in(this.file).valueOfDefinition(definition);
    return solver.ask(this.definitions, definition, this.computeDefinition);
  }

  /** The inference for a file, outside any invocation. */
  in(file: PythonFile): Inference {
    return this.project.inferenceOf(file);
  }

  evidence(basis: Evidence["basis"], quote: ast.Span): Evidence {
    return { basis, quote, file: this.file };
  }

  private expressionValue(node: ast.Expression): Value {
    return withUsage(this, node, this.valueByOrigin(node));
  }

  private valueByOrigin(node: ast.Expression): Value {
    switch (node.kind) {
      case "Name":
        return nameValue(this, node);
      case "Attribute":
      case "Subscript":
        return this.pathValue(node);
      case "Call":
        return callValue(this, node);
      case "BinOp":
      case "UnaryOp":
      case "Compare":
        return operationValue(this, node);
      case "BoolOp":
        return oneOf([this.valueOf(node.left), this.valueOf(node.right)]);
      case "IfExp":
        return oneOf([this.valueOf(node.body), this.valueOf(node.orElse)]);
      case "NamedExpr":
      case "Await":
        return this.valueOf(node.value);
      case "Lambda":
        return { is: "function", node, file: this.file };
      default:
        return containerValue(this, node);
    }
  }

  /** What this function assigned to `a.b` or `a["b"]` comes before what `a` holds in general. */
  private pathValue(node: ast.Attribute | ast.Subscript): Value {
    const definition = this.file.scopes.definitionOf(node);
    const assigned = definition ? this.valueOfDefinition(definition) : UNKNOWN;
    const object = this.valueOf(node.object);
    const isAssigned =
      assigned !== UNKNOWN && (object.is !== "instance" || isBuiltin(object.kind)) && kindOfValue(assigned) !== "None";
    if (isAssigned && !(assigned.is === "instance" && assigned.doubtful)) return assigned;
    const general =
      node.kind === "Attribute"
        ? memberValue(this, object, node.name.text, node)
        : subscriptValue(this, object, node.index);
    // A call in between may have assigned it again, but only to something that the class assigns.
    return !isAssigned || (object.is === "object" && kindOfValue(general) === kindOfValue(assigned))
      ? general
      : assigned;
  }
}

function isWithin(scope: Scope | undefined, outer: Scope): boolean {
  return scope !== undefined && (scope === outer || isWithin(scope.parent, outer));
}
