/**
 * Whether frames have the same columns in the same order, even where the columns themselves are unknown.
 * Frames that are made from the same layouts by the same changes get the same layout.
 */
import type * as ast from "../../python/ast.js";
import type { Binding } from "../../python/bindings.js";
import { contains, descendants } from "../../python/walk.js";
import { memoize } from "../../shared/collections.js";
import { stringOf, stringsOf } from "../constants.js";
import { ioOf } from "../io.js";
import { joinTypeOf } from "../joins.js";
import type { SparkModel } from "../model.js";
import type { SparkCall } from "../spark-call.js";
import { alternativesOf } from "./alternatives.js";
import { allowsMissingColumns, joinConditionOf } from "./combining.js";
import { columnsRead, outputName, termsOf } from "./expressions.js";
import { frameOf } from "./flow.js";
import { nameKey } from "./names.js";
import { columnsNamed, type Frame, MAX_LOOK_BACK } from "./schema.js";
import { assignmentsOf, groupingOf, keepsNames } from "./steps.js";
import { nameOfTerm } from "./term.js";

interface Layout {
  /** Equal for equal layouts. It starts with `[` when it lists the names, and then means the same in any file. */
  id: string;
  /** It rests on something that a loop changes, so that two turns may differ. */
  varies?: boolean;
  /** It rests on a function's arguments, so that two calls may differ. */
  isLocal?: boolean;
}

type Part = Layout | string | undefined;

const MAX_DEPTH = 60;
const layoutsOf = memoize((model: SparkModel) => new Layouts(model));

/** `inOneTurn` is for the two sides of one call; otherwise the frames may come from different turns of a loop. */
export function haveOneLayout(model: SparkModel, frames: ast.Expression[], inOneTurn: boolean): boolean {
  const layouts = frames.map((node) => layoutsOf(model).of(frameOf(model, node)));
  return layouts.every(({ id, varies }) => id === layouts[0]?.id && (inOneTurn || !varies));
}

class Layouts {
  private readonly known = new Map<Frame, Layout>();
  private readonly ids = new Map<unknown, string>();
  private depth = 0;

  constructor(private readonly model: SparkModel) {}

  of(frame: Frame): Layout {
    const known = this.known.get(frame);
    if (known || this.depth > MAX_DEPTH) return known ?? this.unique(frame);
    // A layout that rests on itself, through a loop, is like no other.
    this.known.set(frame, this.unique(frame));
    this.depth++;
    const layout = this.common(frame);
    this.depth--;
    this.known.set(frame, layout);
    return layout;
  }

  /** Looks past the steps that keep the names, and past branches if they all agree. */
  private common(start: Frame): Layout {
    const reached = new Set([start]);
    const ends: Layout[] = [];
    let fork: Frame | undefined;
    for (const frame of reached) {
      if (reached.size > MAX_LOOK_BACK) return fork ? this.unique(fork) : this.of(frame);
      const [input] = frame.inputs;
      const options =
        frame.isComplete || frame.step || !frame.node ? undefined : alternativesOf(this.model, frame.node);
      const settled = frame === start || fork ? undefined : this.known.get(frame);
      if (settled) return settled;
      const earlier = frame.isComplete ? undefined : this.passesNamesOn(frame) ? input : this.beforeScratch(frame);
      if (earlier) reached.add(earlier);
      else if (options?.length) {
        fork ??= frame;
        for (const option of options) reached.add(frameOf(this.model, option));
      } else ends.push(this.own(frame));
    }
    const [first] = ends;
    const agree = !fork || ends.every(({ id, varies }) => id === first?.id && !varies);
    return agree && first ? first : this.unique(fork ?? start);
  }

  private passesNamesOn({ step, inputs: [input, other] }: Frame): boolean {
    const { model } = this;
    if (!step || !input) return false;
    if (step.is("DataFrame.join", "DataFrame.crossJoin"))
      return /semi|anti/.test(joinTypeOf(model, step) ?? "") && joinConditionOf(model, step)?.by === "expression";
    if (other) return !allowsMissingColumns(model, step);
    if (!step.is("DataFrame.withColumn", "DataFrame.withColumns")) return keepsNames(step);
    return assignmentsOf(model, step)?.every(({ name, value }) => this.replaces(input, name, value)) ?? false;
  }

  /** For a `drop` of a column that was added only for the steps in between: the frame before it was added. */
  private beforeScratch({ step, inputs }: Frame): Frame | undefined {
    const dropped =
      step?.is("DataFrame.drop") && step.items.length === 1 ? stringsOf(this.model, step.items[0]) : undefined;
    let [frame] = inputs;
    for (let hops = 0; dropped && frame?.step && keepsNames(frame.step) && hops < MAX_DEPTH; hops++)
      [frame] = frame.inputs;
    const isAdded =
      dropped?.length === 1 &&
      frame?.step?.is("DataFrame.withColumn") &&
      stringOf(this.model, frame.step.value("colName")) === dropped[0];
    return isAdded ? frame?.inputs[0] : undefined;
  }

  /** A column that is computed from itself must be there already. */
  private replaces(input: Frame, name: string, value: ast.Expression): boolean {
    const { reads } = columnsRead(this.model, value, "value");
    return (
      columnsNamed(input, name).length > 0 || reads.some(({ parts }) => nameKey(parts.join(".")) === nameKey(name))
    );
  }

  private own(frame: Frame): Layout {
    const { step, node, inputs } = frame;
    if (frame.isComplete) return { id: JSON.stringify(frame.columns.map(({ key }) => key)) };
    if (!step) return node?.kind === "Call" ? this.returned(node) : this.unique(frame);
    const { model } = this;
    const before = (): Layout[] => inputs.map((input) => this.of(input));
    const grouping = groupingOf(model, step);
    const schema = step.value("schema") ?? ioOf(model, step)?.schema;
    if (schema) return this.names(schema);
    if (grouping?.pivot && !grouping.pivot.value("values")) return this.unique(frame);
    if (step.is("DataFrame.select", "DataFrame.selectExpr", "DataFrame.toDF", "DataFrame.agg"))
      return this.listed([step], frame);
    if (grouping && !grouping.pivot && step.name === "agg") return this.listed([grouping.call, step], frame);
    if (step.is("DataFrame.withColumn", "DataFrame.withColumns")) {
      const name = step.value("colName");
      const names = assignmentsOf(model, step)?.map((each) => nameKey(each.name)) ?? [this.value(name ?? step.node)];
      return this.made("with", ...before(), ...names);
    }
    const condition = step.is("DataFrame.join", "DataFrame.crossJoin") ? joinConditionOf(model, step) : undefined;
    if (condition) {
      const kept = /semi|anti/.test(joinTypeOf(model, step) ?? "") ? before().slice(0, 1) : before();
      return this.made("join", ...kept, ...(condition.by === "names" ? condition.names.map(nameKey) : []));
    }
    if (inputs.length === 0 || grouping) return this.value(step.node);
    return this.made(step.api, ...before(), ...step.arguments.map(({ value }) => this.argument(value)));
  }

  /** The same function gives the same columns for the same arguments, and for any if its columns do not rest on them. */
  private returned(call: ast.Call): Layout {
    const callee = this.model.valueOf(call.callee);
    if (callee.is === "function" && callee.node.kind === "FunctionDef") {
      const home = this.model.modelOf(callee.file);
      const frames = callee.node.exits.returns.flatMap(({ value }) =>
        value && value.kind !== "None" ? frameOf(home, value) : [],
      );
      const layouts = frames.map((frame) =>
        frame.isComplete || home === this.model ? layoutsOf(home).of(frame) : { id: "" },
      );
      const [first] = layouts;
      const isFixed = layouts.every(({ id, varies, isLocal }) => id === first?.id && !varies && !isLocal);
      if (first && isFixed && (home === this.model || first.id.startsWith("["))) return first;
    }
    const keywords = call.keywords.flatMap(({ name, value }) => [name?.text, this.argument(value)]);
    return this.made("call", this.value(call.callee), ...call.args.map((node) => this.argument(node)), ...keywords);
  }

  private argument(node: ast.Expression): Layout {
    return this.model.kindOf(node) === "DataFrame" ? this.of(frameOf(this.model, node)) : this.value(node);
  }

  private listed(calls: SparkCall[], { inputs: [input] }: Frame): Layout {
    const parts = calls.flatMap((call) =>
      call.items.flatMap((item): Part[] => {
        const terms = termsOf(this.model, [item], call.name === "selectExpr" ? "sql" : "name");
        const [first] = terms;
        if (first?.is === "star" && first.parts.length === 0) {
          const source = first.frame ? frameOf(this.model, first.frame) : input;
          return [source && this.of(source)];
        }
        const names = terms.map((term) => nameOfTerm(term)?.toLowerCase());
        return names.includes(undefined) ? [this.names(item)] : names;
      }),
    );
    const [only] = parts;
    return parts.length === 1 && typeof only === "object" ? only : this.made("list", ...parts);
  }

  /** The names that a list, a schema or one expression stands for. */
  private names(expression: ast.Expression): Layout {
    const { model } = this;
    let node = expression;
    for (let hops = 0; hops < MAX_DEPTH; hops++) {
      const inner = namesFrom(model, node);
      if (!inner) break;
      if (model.kindOf(inner) === "DataFrame") return this.of(frameOf(model, inner));
      node = inner;
    }
    return this.made("names", this.value(node));
  }

  /** Equal for expressions that are spelled alike over the same variables. */
  private value(node: ast.Expression): Layout {
    const { file } = this.model;
    if (node.end - node.start > 5000) return { id: this.idOf(node), varies: true, isLocal: true };
    const bindings = descendants(node)
      .flatMap((part) => file.scopes.bindingsOf(part))
      .filter((binding) => !contains(node, binding.node));
    const varies = bindings.some((binding) => isSetInLoop(binding.node));
    const { id } = this.made(file.text(node).replace(/\s+/g, " "), ...bindings.map((binding) => this.idOf(binding)));
    return { id, varies, isLocal: bindings.some(isLocal) };
  }

  private unique(frame: Frame): Layout {
    const { node } = frame;
    const bindings = node ? this.model.file.scopes.bindingsOf(node) : [];
    const places = bindings.length > 0 ? bindings.map((binding) => binding.node) : node ? [node] : [];
    const isOutside = node && !this.value(node).isLocal;
    return { id: this.idOf(frame), varies: places.some(isSetInLoop), isLocal: !isOutside };
  }

  private made(...parts: Part[]): Layout {
    const texts = parts.map((part) => (typeof part === "object" ? [part.id] : part));
    return {
      id: this.idOf(JSON.stringify(texts)),
      varies: parts.some((part) => typeof part === "object" && part.varies),
      isLocal: parts.some((part) => typeof part === "object" && part.isLocal),
    };
  }

  private idOf(key: unknown): string {
    const id = this.ids.get(key) ?? String(this.ids.size);
    this.ids.set(key, id);
    return id;
  }
}

/** `self` is taken to be one object. */
function isLocal({ scope, name }: Binding): boolean {
  return scope.node.kind !== "Module" && name !== "self";
}

function isSetInLoop(node: ast.Node): boolean {
  for (let up = node.parent; up && up.kind !== "FunctionDef"; up = up.parent) {
    if (up.kind === "For" || up.kind === "While" || up.kind === "Comprehension" || up.kind === "Lambda") return true;
  }
  return false;
}

/** One step towards where names come from: `df` for `df.columns`, and `names` for `[F.col(n) for n in names]`. */
function namesFrom(model: SparkModel, node: ast.Expression): ast.Expression | undefined {
  if (node.kind === "Starred") return node.value;
  const definition = model.definitionOf(node);
  // A list that starts empty gets its names from what is done to it later.
  if (definition) return definition.kind === "List" ? undefined : definition;
  if (node.kind === "Attribute")
    return /^(?:columns|schema|names)$/.test(node.name.text) && model.kindOf(node.object) ? node.object : undefined;
  if (node.kind === "Comprehension") {
    const [clause, another] = node.clauses;
    if (!clause || another || clause.conditions.length > 0) return undefined;
    return isNamedBy(model, node.element, clause.target) ? clause.iterable : undefined;
  }
  if (node.kind !== "Call") return undefined;
  if (node.callee.kind === "Attribute" && node.callee.name.text === "fieldNames") return node.callee.object;
  const isWrapper =
    model.externalName(node.callee) === "builtins.list" || model.callOf(node)?.is("Column.alias", "functions.col");
  return isWrapper && node.args.length === 1 && outputName(model, node) === undefined ? node.args[0] : undefined;
}

function isNamedBy(model: SparkModel, element: ast.Expression, variable: ast.Expression): boolean {
  if (element.kind === "IfExp") return [element.body, element.orElse].every((arm) => isNamedBy(model, arm, variable));
  const call = model.callOf(element);
  if (call?.is("Column.cast") && call.receiver) return isNamedBy(model, call.receiver, variable);
  const name = call?.is("Column.alias", "functions.col")
    ? call.node.args[0]
    : element.kind === "Subscript"
      ? element.index
      : element;
  return name !== undefined && model.file.scopes.soleBindingOf(name)?.node === variable;
}
