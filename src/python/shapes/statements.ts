/**
 * Makes statements of a line's tokens. The commonest are put together here, if they are plain. Every other line goes by
 * its shape to the grammar.
 */
import type * as ast from "../ast.js";
import type { LinePart, StatementLowering } from "../lower-statements.js";
import {
  assignNode,
  expressionStatementNode,
  functionNode,
  ifNode,
  importedNameNode,
  parameterNode,
} from "../nodes.js";
import type { RawNode } from "../tree-sitter.js";
import type { ShapeCache } from "./cache.js";
import { type ExpressionBuilder, MAX_DEPTH } from "./expressions.js";
import type { TokenStack } from "./stack.js";
import { DOTTED_NAME, idsOf, isOperand, NAME, VALUE } from "./tokens.js";

const [OPEN, CLOSE, COMMA, COLON, EQUALS, ARROW] = idsOf("(", ")", ",", ":", "=", "->");
const [IF, RETURN, DEF, FROM, IMPORT, AS] = idsOf("if", "return", "def", "from", "import", "as");

export class StatementBuilder {
  private readonly lower: (roots: RawNode[]) => LinePart[];

  constructor(
    private readonly shapes: ShapeCache,
    private readonly stack: TokenStack,
    private readonly expressions: ExpressionBuilder,
    private readonly lowering: StatementLowering,
  ) {
    this.lower = lowering.line.bind(lowering);
  }

  line(): LinePart[] | undefined {
    const { stack } = this;
    const plain = this.plain(stack.starts[0] as number, stack.ends[stack.top - 1] as number);
    if (plain !== undefined) return [plain];
    const template = this.shapes.find(stack.ids, 0, stack.top, "line");
    return template && template.depth < MAX_DEPTH / 2 ? template.lend(stack, 0, this.lower) : undefined;
  }

  private plain(start: number, end: number): ast.Statement | undefined {
    const { ids, values, top } = this.stack;
    const first = ids[0] as number;
    if (isOperand(first)) {
      const operand = values[0] as ast.Expression;
      if (top === 1) return expressionStatementNode(start, end, operand);
      const value = first !== VALUE && ids[1] === EQUALS ? this.expressions.operation(2, top) : undefined;
      return value && assignNode(start, end, [operand], undefined, value);
    }
    if (first === RETURN) {
      const value = this.expressions.operation(1, top);
      return value && { kind: "Return", start, end, value };
    }
    if (first === FROM) return this.importFrom(start, end);
    if (ids[top - 1] !== COLON) return undefined;
    if (first === DEF) return this.definition(start, end);
    const test = first === IF ? this.expressions.operation(1, top - 1) : undefined;
    return test && ifNode(start, end, test, standIn(end));
  }

  private definition(start: number, end: number): ast.FunctionDef | undefined {
    const { stack } = this;
    const { ids, top } = stack;
    const close = stack.find(CLOSE, 3, top);
    if (close === top || ids[1] !== NAME || ids[2] !== OPEN) return undefined;
    const returns = ids[close + 1] === ARROW ? this.expressions.operation(close + 2, top - 1) : undefined;
    if (returns === undefined && close + 2 !== top) return undefined;
    const parameters: ast.Parameter[] = [];
    for (let from = 3; from < close;) {
      const to = stack.find(COMMA, from, close);
      const parameter = this.parameter(from, to);
      if (parameter === undefined) return undefined;
      parameters.push(parameter);
      from = to + 1;
    }
    return functionNode(start, end, stack.identifier(1), parameters.slice(), returns, standIn(end));
  }

  /** `name`, with or without `: annotation` and `= default`. */
  private parameter(from: number, to: number): ast.Parameter | undefined {
    const { stack, expressions } = this;
    if (from === to || stack.ids[from] !== NAME) return undefined;
    const equals = stack.find(EQUALS, from, to);
    const annotation = stack.ids[from + 1] === COLON ? expressions.operation(from + 2, equals) : undefined;
    const value = equals < to ? expressions.operation(equals + 1, to) : undefined;
    if ((annotation === undefined && equals > from + 1) || (value === undefined && equals < to)) return undefined;
    const name = stack.identifier(from);
    return parameterNode(name.start, stack.ends[to - 1] as number, name, "positional", annotation, value);
  }

  private importFrom(start: number, end: number): ast.ImportFrom | undefined {
    const { stack } = this;
    const { ids, ends, values, top } = stack;
    if (top < 4 || (ids[1] !== NAME && ids[1] !== DOTTED_NAME) || ids[2] !== IMPORT) return undefined;
    const isBracketed = ids[3] === OPEN && ids[top - 1] === CLOSE;
    const last = isBracketed ? top - 1 : top;
    const names: ast.ImportedName[] = [];
    for (let from = isBracketed ? 4 : 3; from < last;) {
      const to = stack.find(COMMA, from, last);
      const hasAlias = to === from + 3 && ids[from + 1] === AS && ids[from + 2] === NAME;
      if (ids[from] !== NAME || (to !== from + 1 && !hasAlias)) return undefined;
      const alias = hasAlias ? stack.identifier(from + 2) : undefined;
      names.push(importedNameNode(ends[to - 1] as number, stack.identifier(from), alias));
      from = to + 1;
    }
    if (names.length === 0) return undefined;
    return { kind: "ImportFrom", start, end, module: this.lowering.dotted(values[1] as ast.Span), names };
  }
}

function standIn(at: number): ast.Statement[] {
  return [{ kind: "Pass", start: at, end: at }];
}
