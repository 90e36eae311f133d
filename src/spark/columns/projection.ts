/** The columns that a list of expressions makes, as in `select` and `agg`. */
import type * as ast from "../../python/ast.js";
import { groupBy, words } from "../../shared/collections.js";
import { AGGREGATE_FUNCTIONS } from "../row-bounds.js";
import type { SparkCall } from "../spark-call.js";
import { nameKey } from "./names.js";
import { resolve } from "./resolution.js";
import { type Column, type Frame, newColumn, type Schema } from "./schema.js";
import { nameOfTerm, type Operation, type Read, type Star, type Term, withoutAlias } from "./term.js";

export type FrameFinder = (node: ast.Expression) => Frame;

/** These make several columns, or a number that depends on the type. `alias` is one with several or unknown names. */
const GENERATORS = words(`
  alias call_function call_udf explode explode_outer inline inline_outer json_tuple posexplode posexplode_outer stack
`);

export class Projector {
  /** Columns that may well be another of the output under the same name. */
  private readonly unsure = new Set<Column>();

  constructor(
    private readonly input: Schema,
    private readonly step: SparkCall,
    private readonly frameOf: FrameFinder,
  ) {}

  project(terms: readonly Term[]): Schema {
    const items = terms.map((term) => this.expand(term));
    const hasStar = terms.some((term) => term.is === "star");
    return {
      columns: this.mergeUnsure(items.flatMap(({ columns }) => columns)),
      isComplete: items.every(({ isComplete }) => isComplete),
      mayHavePartitions: items.some((item) => item.mayHavePartitions) || (hasStar && this.input.mayHavePartitions),
      hiddenKeys: this.input.hiddenKeys,
    };
  }

  /** The column that `withColumn(name, term)` or `term.alias(name)` makes. */
  named(name: string | undefined, term: Term, identity: object = {}): Column {
    const value = withoutAlias(term);
    if (value.is === "read") {
      const { fields, computed } = this.column(value);
      return newColumn(name, { identity, fields, computed });
    }
    const fields = value.is === "operation" && value.name === "struct" ? structFields(value) : undefined;
    return newColumn(name, { identity, fields, computed: { term: value, step: this.step, input: this.input } });
  }

  private expand(term: Term): Schema {
    if (term.is === "star") return this.star(term);
    if (term.is === "read") return { columns: [this.column(term)], isComplete: true };
    if (term.is === "alias") return { columns: [this.named(term.name, term, term)], isComplete: true };
    if (term.is === "opaque" || (term.is === "operation" && GENERATORS.has(term.name)))
      return { columns: [], isComplete: false };
    const column = this.named(nameOfTerm(term), term);
    // The name that a cast passes on may come with its operand's identity and qualifier.
    const unsure = this.doubt({ ...column, qualifier: undefined, isNameGenerated: hasGeneratedName(term) });
    return { columns: [unsure], isComplete: true };
  }

  private column({ parts, frame }: Read): Column {
    const name = parts.at(-1);
    const found = resolve(frame ? this.frameOf(frame) : this.input, parts);
    if (found.is !== "found") return this.doubt(newColumn(name, { qualifier: undefined }));
    if (found.field !== undefined) return newColumn(name, { fields: found.field?.fields });
    return frame ? this.taken(newColumn(name, found.column)) : newColumn(name, found.column);
  }

  private star({ parts, frame }: Star): Schema {
    const { input } = this;
    if (frame) {
      const source = this.frameOf(frame);
      if (parts.length > 0) return { columns: [], isComplete: false };
      return { ...source, columns: source.columns.map((column) => this.taken(column)) };
    }
    const [first] = parts;
    if (first === undefined) return input;
    const qualified = parts.length === 1 ? input.columns.filter(({ qualifier }) => qualifier === nameKey(first)) : [];
    const isSettled = input.isComplete && input.columns.every(({ qualifier }) => qualifier !== undefined);
    if (qualified.length > 0) return { columns: qualified, isComplete: isSettled && !input.hiddenKeys?.length };
    const found = resolve(input, parts);
    const fields = found.is === "found" ? (found.field === undefined ? found.column : found.field)?.fields : undefined;
    return { columns: (fields ?? []).map(({ name, fields }) => newColumn(name, { fields })), isComplete: !!fields };
  }

  /** A column named through another frame, as in `joined.select(left.id)`. */
  private taken(column: Column): Column {
    const copy = { ...column, qualifier: undefined };
    if (this.input.columns.some(({ identity }) => identity === column.identity)) return copy;
    return this.doubt({ ...copy, identity: {} });
  }

  private doubt(column: Column): Column {
    this.unsure.add(column);
    return column;
  }

  private mergeUnsure(columns: Column[]): Column[] {
    const shared = new Map<string | undefined, object>();
    for (const [key, group] of this.unsure.size > 0 ? groupBy(columns, (column) => column.key) : []) {
      if (group.length > 1 && group.some((column) => this.unsure.has(column))) shared.set(key, {});
    }
    return columns.map((column) => {
      const identity = shared.get(column.key);
      return identity ? { ...column, identity } : column;
    });
  }
}

function structFields({ operands }: Operation): Column[] | undefined {
  const names = operands.map((operand) => (operand.is === "operation" ? undefined : nameOfTerm(operand)));
  return names.includes(undefined) ? undefined : names.map((name) => newColumn(name));
}

function hasGeneratedName(term: Term): boolean {
  if (term.is !== "operation") return false;
  const isOperator = /^\W/.test(term.name) && term.operands.length === 2;
  return isOperator || term.name === "over" || AGGREGATE_FUNCTIONS.has(term.name);
}
