/** The column references in a call that Spark's analyser would refuse. */
import type * as ast from "../../python/ast.js";
import { contains, descendants } from "../../python/walk.js";
import { memoizePair, words } from "../../shared/collections.js";
import type { ApiName } from "../api.js";
import { stringsOf } from "../constants.js";
import { ioOf, WRITER_APIS } from "../io.js";
import type { SparkModel } from "../model.js";
import type { SparkCall } from "../spark-call.js";
import { joinConditionOf, joinScope } from "./combining.js";
import { termOf, termsOf } from "./expressions.js";
import { frameOf, inputFrame } from "./flow.js";
import { isGuarded } from "./guards.js";
import { nameKey } from "./names.js";
import { type Resolution, resolve } from "./resolution.js";
import { columnsNamed, type Frame, MAX_LOOK_BACK, namesOf, type Schema } from "./schema.js";
import { isQuery } from "./sources.js";
import { aggregatesOf, assignmentsOf, entriesOf, groupingOf, itemTerms } from "./steps.js";
import { type Read, readsIn, type Term, termsIn } from "./term.js";

export interface Problem {
  read: Read;
  /** The reference itself, or the argument through which the call gets it. */
  at: ast.Node;
  /** The columns among which it was looked up. */
  scope: Schema;
  /** The frame that has those columns; absent for a join's condition. */
  frame?: Frame;
  resolution: Resolution & { is: "missing" | "ambiguous" };
  /** It is a `df.a` that `df` has, but the frame that it is used on has not. */
  isStale: boolean;
}

/** For a rule's `calls`: every API on which `problemsOf` can answer. */
export const COLUMN_READING_APIS = [
  "DataFrame.*",
  "GroupedData.*",
  "DataFrameNaFunctions.*",
  ...WRITER_APIS,
] satisfies ApiName[];

/** These can name a column that an earlier step projected away. */
const LOOKS_BEHIND = words("filter orderBy sortWithinPartitions repartition repartitionByRange");
const NEVER_AGGREGATES = words("asc between cast contains desc endswith isin isNotNull isNull like rlike startswith");

export const problemsOf = memoizePair((model: SparkModel, call: SparkCall): Problem[] =>
  new Checker(model, call).check().filter(({ read }) => !isGuarded(model, call, read)),
);

class Checker {
  private readonly problems: Problem[] = [];

  constructor(
    private readonly model: SparkModel,
    private readonly call: SparkCall,
  ) {}

  check(): Problem[] {
    const { model, call } = this;
    const io = call.owner === "DataFrame" ? undefined : ioOf(model, call);
    const input = io?.frame ?? inputFrame(model, call);
    if (!input) return [];
    if (io) this.checkNames(frameOf(model, input), call.is("DataFrameWriterV2.*") ? [] : io.partitionBy);
    else if (call.is("DataFrame.join")) this.checkJoin();
    else if (call.is("DataFrame.dropDuplicates")) this.checkNames(frameOf(model, input), [call.value("subset")]);
    else if (call.node.args.length + call.node.keywords.length > 0) {
      const frame = frameOf(model, input);
      this.checkTerms(this.terms(), frame, frame);
    }
    return this.problems;
  }

  private terms(): Term[] {
    const { model, call } = this;
    const listed = (...nodes: (ast.Expression | undefined)[]): Term[] =>
      termsOf(
        model,
        nodes.filter((node) => node !== undefined),
      );
    switch (call.is("DataFrameNaFunctions.drop") ? "dropna" : call.name) {
      case "filter":
        return call.arguments.map(({ value }) => termOf(model, value, "sql"));
      case "withColumn":
      case "withColumns":
        return (assignmentsOf(model, call) ?? []).map(({ name, value }) => ({
          is: "alias",
          name,
          value: termOf(model, value, "value"),
        }));
      case "agg":
      case "avg":
      case "max":
      case "mean":
      case "min":
      case "sum":
        return aggregatesOf(model, call);
      case "pivot":
        return listed(call.value("pivot_col"));
      case "dropna":
      case "fill":
      case "fillna": {
        const keys = entriesOf(model, call.value("value"))?.map(({ key }) => key);
        return listed(...(keys ?? [call.value("subset")]));
      }
      case "melt":
      case "unpivot":
        return listed(call.value("ids"), call.value("values"));
      default:
        return LOOKS_BEHIND.has(call.name) || /^(?:select|selectExpr|groupBy|rollup|cube)$/.test(call.name)
          ? itemTerms(model, call)
          : [];
    }
  }

  private checkJoin(): void {
    const { model, call } = this;
    const [condition, { inputs }] = [joinConditionOf(model, call), frameOf(model, call.node)];
    if (inputs.length < 2) return;
    if (condition?.by === "names") for (const side of inputs) this.checkNames(side, [call.value("on")]);
    else if (condition)
      this.checkTerms(
        condition.terms,
        joinScope(model, call, inputs, (node) => frameOf(model, node)),
      );
  }

  /** These are taken as they are: a dot means nothing, and a repeated name is no fault. */
  private checkNames(frame: Frame, nodes: (ast.Expression | undefined)[]): void {
    for (const node of nodes.flatMap((list) =>
      list?.kind === "List" || list?.kind === "Tuple" ? list.items : (list ?? []),
    )) {
      for (const name of stringsOf(this.model, node) ?? []) {
        const resolution = resolve(frame, [name]);
        if (resolution.is === "missing" && !name.includes("`"))
          this.add({ is: "read", parts: [name], node }, resolution, frame, frame);
      }
    }
  }

  private checkTerms(terms: Term[], scope: Schema, frame?: Frame): void {
    const makesColumns = frame && !LOOKS_BEHIND.has(this.call.name);
    let siblings: Term[] | undefined;
    for (const term of terms) {
      for (const read of readsIn(term)) {
        if (read.frame && !this.checkOwnFrame(read, frameOf(this.model, read.frame))) continue;
        const resolution = resolve(scope, read.parts);
        if (resolution.is === "found" || resolution.is === "unknown") continue;
        const isBehind = (): boolean =>
          !!frame && LOOKS_BEHIND.has(this.call.name) && this.mayBeBehind(frame, read, term);
        // A filter fails at once on an ambiguous name, while a sort goes on looking.
        if (resolution.is === "ambiguous" && !read.frame && (this.call.name === "filter" || !isBehind()))
          this.add(read, resolution, scope, frame);
        if (resolution.is !== "missing" || (read.frame && (read.parts.length > 1 || scope.hiddenKeys?.length)))
          continue;
        siblings ??= [...termsOf(this.model, groupingOf(this.model, this.call)?.call.node.args ?? []), ...terms];
        const isLateral =
          makesColumns && siblings.some((other) => other !== term && mayBeCalled(other, read.parts[0] ?? ""));
        if (!isLateral && !isBehind()) this.add(read, resolution, scope, frame);
      }
    }
  }

  /** `df.a` and `df["a"]` are resolved at once, in `df`. */
  private checkOwnFrame(read: Read, own: Frame): boolean {
    const resolution = resolve(own, read.parts);
    const [name = ""] = read.parts;
    if (resolution.is === "missing" || resolution.is === "ambiguous") this.add(read, resolution, own, own);
    // Attribute access is the one place where letter case counts.
    else if (read.node.kind === "Attribute" && resolution.is === "found" && namesOf(own)?.includes(name) === false)
      this.add(read, { is: "missing", name }, own, own);
    else return true;
    return false;
  }

  /** Spark looks back through steps that have one input, as far as an alias. */
  private mayBeBehind(start: Frame, read: Read, term: Term): boolean {
    let frame = start;
    for (let steps = 0; steps < MAX_LOOK_BACK; steps++) {
      const { step, inputs } = frame;
      const { is } = resolve(frame, read.parts);
      if (!step || isQuery(step) || is === "found" || is === "unknown") return true;
      const [input, other] = inputs;
      if (!input || other || step.is("DataFrame.alias")) return false;
      // Behind an aggregate, only the grouping columns and other aggregates are within reach.
      if (step.name === "agg" || step.owner === "GroupedData") {
        const keys = termsOf(this.model, groupingOf(this.model, step)?.call.node.args ?? []).flatMap(termsIn);
        const names = read.parts.map(nameKey);
        const isKey = keys.some(
          (key) =>
            key.is === "opaque" || (key.is === "read" && key.parts.some((part) => names.includes(nameKey(part)))),
        );
        if (!isKey && !mayAggregate(term)) return false;
      }
      frame = input;
    }
    return true;
  }

  private add(read: Read, resolution: Problem["resolution"], scope: Schema, frame?: Frame): void {
    const at = this.place(read.node);
    const name = read.parts.join(".");
    const isRepeat = this.problems.some(
      (other) => other.read.parts.join(".") === name && other.read.frame === read.frame,
    );
    if (!isRepeat && !(resolution.is === "missing" && mayBeMetadata(resolution.name, frame)))
      this.problems.push({
        read,
        at,
        scope,
        frame,
        resolution,
        isStale: !!read.frame && frameOf(this.model, read.frame) !== frame,
      });
  }

  private place(node: ast.Expression): ast.Node {
    const { model, call } = this;
    if (contains(call.node, node)) return node;
    const holds = (part: ast.Node): boolean => part.kind === "Name" && contains(model.resolve(part), node);
    const parts = call.arguments.flatMap(({ value }) => descendants(value));
    return parts.find(holds) ?? call.arguments[0]?.value ?? node;
  }
}

/** An item can use the alias of another in the same list. */
function mayBeCalled(term: Term, name: string): boolean {
  if (term.is === "alias") return nameKey(term.name) === nameKey(name);
  return term.is === "opaque" || (term.is === "operation" && term.name === "alias");
}

function mayAggregate(term: Term): boolean {
  return termsIn(term).some(
    (inner) =>
      inner.is === "opaque" ||
      (inner.is === "operation" && /^\w/.test(inner.name) && !NEVER_AGGREGATES.has(inner.name)),
  );
}

/** Sources have hidden columns such as `_metadata`, which stay within reach after a `select`. */
function mayBeMetadata(name: string, frame: Frame | undefined): boolean {
  return name.startsWith("_") && !(frame && removalOf(frame, name)?.had.computed);
}

/** The step that took a column away, and the column as it was. */
export function removalOf(start: Frame, name: string): { step: SparkCall; had: Schema["columns"][number] } | undefined {
  const key = nameKey(name);
  let frame: Frame | undefined = start;
  for (let steps = 0; frame?.step && steps < MAX_LOOK_BACK; steps++, frame = frame.inputs[0]) {
    const had = frame.inputs.flatMap(({ columns }) => columns).find((column) => column.key === key);
    if (had) return { step: frame.step, had };
  }
  return undefined;
}

/** The step that first gave a frame two columns of this name. */
export function originOfRepeat(start: Frame, name: string): SparkCall | undefined {
  let frame = start;
  for (let steps = 0; steps < MAX_LOOK_BACK; steps++) {
    const earlier = frame.inputs.find((input) => columnsNamed(input, name).length > 1);
    if (!earlier) return frame.step;
    frame = earlier;
  }
  return undefined;
}
