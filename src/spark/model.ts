import type * as ast from "../python/ast.js";
import type { PythonFile } from "../python/file.js";
import { NodeTable } from "../python/node-table.js";
import { memoize, RESULTS } from "../shared/collections.js";
import { apiEntry } from "./api.js";
import { sparkFunctionName } from "./infer/calls.js";
import { assignedExpression, definingExpression } from "./infer/definitions.js";
import type { Inference } from "./inference.js";
import type { Project } from "./project.js";
import { SparkCall } from "./spark-call.js";
import { isBuiltin, type Kind, kindOfValue, type Value } from "./values.js";

/** What is known about the values in one file. Rules and the shared analyses ask their questions here. */
export class SparkModel {
  readonly [RESULTS] = new Map<unknown, unknown>();
  readonly inference: Inference;
  /** `null` for a call that is not Spark's. */
  private readonly calls: NodeTable<SparkCall | null>;

  constructor(
    readonly project: Project,
    readonly file: PythonFile,
  ) {
    this.inference = project.inferenceOf(file);
    this.calls = new NodeTable(file.nodes);
  }

  valueOf(node: ast.Expression): Value {
    return this.inference.valueOf(node);
  }

  /** `undefined` when unknown. */
  kindOf(node: ast.Expression | undefined): Kind | undefined {
    return node && kindOfValue(this.valueOf(node));
  }

  /** Whether it is of this kind on every path: never `None`, nor something unknown. An `error` needs this. */
  isSurely(node: ast.Expression | undefined, kind: Kind): boolean {
    const value = node && this.valueOf(node);
    return value?.is === "instance" && value.kind === kind && !value.partial;
  }

  isStream(node: ast.Expression | undefined): boolean {
    const value = node && this.valueOf(node);
    return value?.is === "instance" && value.stream === true;
  }

  /** The dotted name of something imported from a library or built in: `functools.reduce`, `builtins.max`. */
  externalName(node: ast.Expression | undefined): string | undefined {
    const value = node && this.valueOf(node);
    return value?.is === "external" ? value.name : undefined;
  }

  /** The node as a call of Spark's API or a framework's, if it is one. It does not look through variables. */
  callOf(node: ast.Node | undefined): SparkCall | undefined {
    if (node?.kind !== "Call") return undefined;
    let call = this.calls.get(node);
    if (call === undefined) this.calls.set(node, (call = this.describe(node) ?? null));
    return call ?? undefined;
  }

  /** The expression assigned to a variable, when just one assignment in this file can reach this read. */
  definitionOf(node: ast.Expression): ast.Expression | undefined {
    return assignedExpression(this.file.scopes.soleBindingOf(node));
  }

  /** Looks through variables for as long as each has one definition. */
  resolve(node: ast.Expression): ast.Expression {
    if (node.kind === "Call" || node.kind === "Str") return node;
    let current: ast.Expression = node;
    // `a = b` and `b = a` in two functions would otherwise go round for ever.
    for (let hops = 0, next = this.definitionOf(node); next && hops < 50; hops++, next = this.definitionOf(next))
      current = next;
    return current;
  }

  /** `resolve`, also through imports and class constants. Ask the returned model about the returned node. */
  resolveAnywhere(node: ast.Expression): { model: SparkModel; node: ast.Expression } {
    let found = { file: this.file, node };
    for (let hops = 0, next = definingExpression(this.project, found.file, node); next && hops < 50; hops++) {
      found = next;
      next = definingExpression(this.project, found.file, found.node);
    }
    return { model: this.modelOf(found.file), node: found.node };
  }

  modelOf(file: PythonFile): SparkModel {
    return file === this.file ? this : modelOn(this.project.inferenceOf(file));
  }

  private describe(node: ast.Call): SparkCall | undefined {
    const callee = this.valueOf(node.callee);
    if (callee.is === "method" && !isBuiltin(callee.owner.kind)) {
      const receiver = node.callee.kind === "Attribute" ? node.callee.object : undefined;
      return new SparkCall(node, callee.owner.kind, callee.name, apiEntry(callee.owner.kind, callee.name), receiver);
    }
    const name = callee.is === "external" ? sparkFunctionName(callee.name) : undefined;
    return name === undefined
      ? undefined
      : new SparkCall(node, "functions", name, apiEntry("functions", name), undefined);
  }
}

/** One model for each inference, as the shared analyses remember their results by model. */
const modelOn = memoize((inference: Inference) => new SparkModel(inference.project, inference.file));
