/** Column flow: which columns a frame is known to have. Each frame is worked out once, and without recursion. */
import type * as ast from "../../python/ast.js";
import { type Definition, pathOf } from "../../python/bindings.js";
import { enclosing } from "../../python/walk.js";
import { memoize } from "../../shared/collections.js";
import { assignedExpression } from "../infer/definitions.js";
import { inputOf, otherInputOf, producerOf } from "../lineage.js";
import type { SparkModel } from "../model.js";
import type { SparkCall } from "../spark-call.js";
import { joined, stacked } from "./combining.js";
import { declaredColumns } from "./declared.js";
import { completeSchema, type Frame, namesOf, newColumn, type Schema, UNKNOWN_SCHEMA } from "./schema.js";
import { sourceSchema } from "./sources.js";
import { applyStep, groupingOf } from "./steps.js";

/** Each step copies its input's columns, so this bounds the work of a step. */
const MAX_COLUMNS = 2000;
/** How deep `a.select(b.x)` may ask for `b` in the middle of working out another frame. */
const MAX_NESTING = 20;
/** Settings and statements under which names resolve by other rules. */
const CHANGES_RESOLUTION =
  /spark\.sql\.(?:caseSensitive|retainGroupColumns|parser\.quotedRegexColumnNames)|\bdeclare\s+(?:or\s+replace\s+)?var/i;

type Key = ast.Expression | Definition;

/** How to make a frame once those that it needs are known. */
interface Recipe {
  needs: Key[];
  make: (frames: Frame[]) => Frame;
}

/** A frame to start on, or with its recipe, one to finish. */
interface Task {
  key: Key;
  recipe: Recipe | undefined;
}

const flowOf = memoize((model: SparkModel) => new Flow(model));

export function frameOf(model: SparkModel, node: ast.Expression): Frame {
  return flowOf(model).frameOf(node);
}

/** The names of a frame's columns in order, or `undefined` unless all are known. */
export function columnNames(model: SparkModel, node: ast.Expression): string[] | undefined {
  const frame = frameOf(model, node);
  return frame.mayHavePartitions ? undefined : namesOf(frame);
}

/** The frame that a call works on. For a call on grouped data, the frame that was grouped. */
export function inputFrame(model: SparkModel, step: SparkCall): ast.Expression | undefined {
  if (step.owner === "GroupedData") return groupingOf(model, step)?.call.receiver;
  if (step.is("DataFrameNaFunctions.*")) return step.receiver?.kind === "Attribute" ? step.receiver.object : undefined;
  const input = step.is("DataFrame.*", "functions.broadcast") ? inputOf(step) : undefined;
  // `DataFrame.union(a, b)` has the class as its receiver.
  return model.externalName(input) === undefined ? input : undefined;
}

class Flow {
  readonly frameOf = this.find.bind(this);
  private readonly frames = new Map<Key, Frame>();
  private readonly open = new Set<Key>();
  private readonly unbound = new Map<ast.Node | undefined, Map<string, Key>>();
  private readonly isBlind: boolean;
  private readonly maySplit: boolean;
  private readonly runs: number[];
  private nesting = 0;

  constructor(private readonly model: SparkModel) {
    this.isBlind = model.file.nodesOf("Str").some(({ value }) => CHANGES_RESOLUTION.test(value));
    const { code } = model.file;
    this.maySplit = code.includes("randomSplit");
    this.runs = code.includes("%run") ? Array.from(code.matchAll(/^# MAGIC %run\b/gm), ({ index }) => index) : [];
  }

  private find(node: ast.Expression): Frame {
    if (!this.frames.has(node) && this.nesting < MAX_NESTING) {
      this.nesting++;
      try {
        this.settle(node);
      } finally {
        this.nesting--;
      }
    }
    return this.frames.get(node) ?? root(node);
  }

  private settle(first: Key): void {
    const stack: Task[] = [{ key: first, recipe: undefined }];
    for (let task = stack.pop(); task; task = stack.pop()) {
      const { key, recipe } = task;
      if (recipe) {
        this.open.delete(key);
        this.frames.set(key, recipe.make(recipe.needs.map((need) => this.frames.get(need) ?? root())));
      } else if (this.open.has(key)) this.breakCycle(stack, key);
      else if (!this.frames.has(key)) {
        const started = this.recipeFor(key);
        this.open.add(key);
        stack.push({ key, recipe: started });
        started.needs.forEach((need) => stack.push({ key: need, recipe: undefined }));
      }
    }
  }

  /** A frame that a loop makes from itself is unknown where paths meet. The work begun past that point is dropped. */
  private breakCycle(stack: Task[], again: Key): void {
    const index = stack.findLastIndex(({ key, recipe }) => recipe && (key === again || "options" in key));
    const meeting = stack[index]?.key;
    if (!meeting || !("options" in meeting)) return;
    for (const { key, recipe } of stack.splice(index)) if (recipe) this.open.delete(key);
    this.frames.set(meeting, root());
  }

  private recipeFor(key: Key): Recipe {
    if ("options" in key) return { needs: key.options, make: (frames) => agreed(frames) };
    if ("scope" in key) {
      const whole = key.kind === "assignment" ? key.value : undefined;
      const value = this.isSplit(whole) ? whole : assignedExpression(key);
      return value ? sameAs(value) : { needs: [], make: () => root() };
    }
    const variable = this.model.file.scopes.definitionOf(key) ?? this.firstMention(key);
    if (this.isReadAfterRun(key)) return { needs: [], make: () => root(key) };
    if (variable !== key) return { needs: [variable], make: (frames) => named(frames[0] ?? root(), key) };
    if (key.kind === "Subscript" && this.isSplit(key.object)) return sameAs(key.object);
    if (key.kind === "IfExp") return { needs: [key.body, key.orElse], make: (frames) => agreed(frames, key) };
    const step = this.model.callOf(key);
    const returns =
      key.kind === "Call" ? this.returnsOf(step?.is("DataFrame.transform") ? step.value("func") : key.callee) : [];
    if (returns.length > 0) return { needs: returns, make: (frames) => agreed(frames, key) };
    if (!step) return { needs: [], make: () => root(key) };
    const input = inputFrame(this.model, step);
    const needs = input ? [input, otherInputOf(step)].filter((need) => need !== undefined) : [];
    return { needs, make: (inputs) => newFrame(this.bounded(this.schemaOf(step, inputs)), key, inputs, step) };
  }

  /** Another notebook runs in this one's globals, and may have assigned the variable. */
  private isReadAfterRun(node: ast.Expression): boolean {
    const run =
      node.kind === "Name" && this.runs.length > 0 ? this.runs.findLast((offset) => offset < node.start) : undefined;
    if (run === undefined) return false;
    const { scopes } = this.model.file;
    return scopes.bindingsOf(node).some((binding) => binding.scope === scopes.module && binding.node.start < run);
  }

  /** The parts that `randomSplit` returns share one `Frame`. */
  private isSplit(node: ast.Expression | undefined): boolean {
    return this.maySplit && producerOf(this.model, node)?.is("DataFrame.randomSplit") === true;
  }

  /** With no binding in view, mentions of `self.orders` in one function are taken to be one frame. */
  private firstMention(node: ast.Expression): Key {
    const path = pathOf(node);
    if (path === undefined) return node;
    const owner = enclosing(node, "FunctionDef", "Lambda", "For", "While", "Comprehension");
    const mentions = this.unbound.get(owner) ?? new Map<string, Key>();
    this.unbound.set(owner, mentions);
    if (!mentions.has(path)) mentions.set(path, node);
    return mentions.get(path) ?? node;
  }

  /** What a plain function of this file returns. A method can be overridden, and a decorator can change the result. */
  private returnsOf(callee: ast.Expression | undefined): ast.Expression[] {
    const value = callee?.kind === "Name" || callee?.kind === "Lambda" ? this.model.valueOf(callee) : undefined;
    if (!callee || value?.is !== "function" || value.self || value.file !== this.model.file) return [];
    if (this.model.file.scopes.bindingsOf(callee).some(({ kind }) => kind !== "definition" && kind !== "assignment"))
      return [];
    if (value.node.kind === "Lambda") return [value.node.body];
    const { returns, yields } = value.node.exits;
    return value.node.decorators.length > 0 || yields.length > 0 ? [] : returns.flatMap(({ value }) => value ?? []);
  }

  private schemaOf(step: SparkCall, inputs: Frame[]): Schema {
    const [input, other] = inputs;
    if (this.isBlind) return UNKNOWN_SCHEMA;
    if (step.is("RDD.toDF")) return completeSchema(declaredColumns(this.model, step.arguments[0]?.value));
    if (!input) return sourceSchema(this.model, step);
    if (!other) return applyStep(this.model, step, input, this.frameOf);
    if (step.is("DataFrame.join", "DataFrame.crossJoin")) return joined(this.model, step, inputs, this.frameOf);
    return stacked(this.model, step, input, other);
  }

  private bounded(schema: Schema): Schema {
    return schema.columns.length > MAX_COLUMNS ? UNKNOWN_SCHEMA : schema;
  }
}

function root(node?: ast.Expression): Frame {
  return newFrame(UNKNOWN_SCHEMA, node, []);
}

function newFrame(schema: Schema, node: ast.Expression | undefined, inputs: Frame[], step?: SparkCall): Frame {
  const { columns, isComplete, mayHavePartitions, hiddenKeys } = schema;
  return { columns, isComplete, mayHavePartitions, hiddenKeys, step, node, inputs };
}

function sameAs(key: Key): Recipe {
  return { needs: [key], make: (frames) => frames[0] ?? root() };
}

/** A frame that comes from a binding learns of an expression from the first that reads it. */
function named(frame: Frame, node: ast.Expression): Frame {
  frame.node ??= node;
  return frame;
}

/** A frame that is one of several has known columns if they all have the same names, each once. */
function agreed(frames: Frame[], node?: ast.Expression): Frame {
  const [first, ...others] = frames.map((frame) => namesOf(frame));
  const text = JSON.stringify(first);
  if (!first || others.some((names) => JSON.stringify(names) !== text)) return root(node);
  const columns = first.map((name) => newColumn(name, { qualifier: undefined }));
  if (new Set(columns.map(({ key }) => key)).size < columns.length) return root(node);
  return {
    ...completeSchema(columns),
    mayHavePartitions: frames.some((frame) => frame.mayHavePartitions),
    hiddenKeys: [...new Set(frames.flatMap((frame) => frame.hiddenKeys ?? []))],
    node,
    inputs: [],
  };
}
