/** Works out what each expression is. The steps for names, members and calls are in `infer/`. */
import type * as ast from "../python/ast.js";
import type { Definition, Scope } from "../python/bindings.js";
import type { PythonFile } from "../python/file.js";
import { NodeTable } from "../python/node-table.js";
import { callValue } from "./infer/calls.js";
import { memberValue, subscriptValue } from "./infer/members.js";
import { definitionValue, nameValue } from "./infer/names.js";
import { containerValue, operationValue, scalarValue } from "./infer/operators.js";
import { withUsage } from "./infer/usage.js";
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
  private readonly expressions: Memo<Value, ast.Expression>;
  /** For the other questions, each about some object. One object can have a question of each topic. */
  private readonly topics: Partial<Record<Topic, Memo<Value, object>>> = {};
  /** The calls made from here that have been followed into their functions. */
  readonly invoked = new Map<ast.Call, Inference>();

  constructor(
    readonly project: Project,
    readonly file: PythonFile,
    readonly invocation?: Invocation,
  ) {
    this.expressions = invocation ? new Map() : new NodeTable(file.nodes);
  }

  /** Memoises `compute` under `key` and guards it against cycles. */
  ask(key: object, compute: () => Value, topic: Topic = "value"): Value {
    return solver.ask(this.memoOn(topic), key, compute);
  }

  valueOf(node: ast.Expression): Value {
    return answerIn(this.expressions.get(node)) ?? scalarValue(node) ?? this.askAbout(node);
  }

  private askAbout(node: ast.Expression): Value {
    return solver.ask(this.expressions, node, () => withUsage(this, node, this.valueByOrigin(node)));
  }

  private memoOn(topic: Topic): Memo<Value, object> {
    return (this.topics[topic] ??= new Map());
  }

  valueOfDefinition(definition: Definition): Value {
    const isOuter =
      this.invocation && definition.kind !== "merge" && !isWithin(definition.scope, this.invocation.scope);
    if (isOuter) return this.in(this.file).valueOfDefinition(definition);
    return this.ask(definition, () => definitionValue(this, definition));
  }

  /** The inference for a file, outside any invocation. */
  in(file: PythonFile): Inference {
    return this.project.inferenceOf(file);
  }

  evidence(basis: Evidence["basis"], quote: ast.Span): Evidence {
    return { basis, quote, file: this.file };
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
    const isPlain = object.is !== "instance" || isBuiltin(object.kind);
    const isAssigned = isPlain && assigned !== UNKNOWN && kindOfValue(assigned) !== "None";
    if (isAssigned && !(assigned.is === "instance" && assigned.doubtful)) return assigned;
    const general =
      node.kind === "Attribute"
        ? memberValue(this, object, node.name.text, node)
        : subscriptValue(this, object, node.index);
    // A call in between may have assigned it again, but only to something that the class assigns.
    const isSettled = object.is === "object" && kindOfValue(general) === kindOfValue(assigned);
    return isAssigned && !isSettled ? assigned : general;
  }
}

function isWithin(scope: Scope | undefined, outer: Scope): boolean {
  return scope !== undefined && (scope === outer || isWithin(scope.parent, outer));
}
