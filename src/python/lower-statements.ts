/** Turns the grammar's nodes for one logical line into the typed tree. */
import type * as ast from "./ast.js";
import { ExpressionLowering, field, named } from "./lower-expressions.js";
import { assignNode, expressionStatementNode, functionNode, ifNode, importedNameNode, nameNode } from "./nodes.js";
import type { RawNode } from "./tree-sitter.js";

/** What a line can hold besides statements. `assemble.ts` joins each to the statement that it belongs to. */
export type Clause =
  | ast.Handler
  | (ast.Span & { kind: "Elif"; test: ast.Expression; body: ast.Statement[] })
  | (ast.Span & { kind: "Else" | "Finally"; body: ast.Statement[] })
  | (ast.Match["cases"][number] & { kind: "Case" })
  | { kind: "Decorator"; values: ast.Expression[] };

export type LinePart = ast.Statement | Clause;

function child(node: RawNode, type: string): RawNode | undefined {
  return node.children.find((candidate) => candidate.type === type);
}

export class StatementLowering extends ExpressionLowering {
  line(nodes: readonly RawNode[]): LinePart[] {
    return nodes.map((node) => this.clause(node) ?? this.statement(node));
  }

  private clause(node: RawNode): Clause | undefined {
    const { start, end } = node;
    switch (node.type) {
      case "decorator":
        return { kind: "Decorator", values: this.all(named(node)) };
      case "elif_clause":
        return { kind: "Elif", start, end, test: this.required(node, "condition"), body: this.body(node) };
      case "else_clause":
      case "finally_clause":
        return { kind: node.type === "else_clause" ? "Else" : "Finally", start, end, body: this.body(node) };
      case "except_clause":
        return this.handler(node);
      case "case_clause":
        return { kind: "Case", ...this.matchCase(node) };
      default:
        return undefined;
    }
  }

  /** What follows a header on its own line, or else a stand-in for the block. */
  private body(node: RawNode): ast.Statement[] {
    const block = child(node, "block");
    return block ? named(block).map((statement) => this.statement(statement)) : [];
  }

  private statement(node: RawNode): ast.Statement {
    const { start, end } = node;
    switch (node.type) {
      case "expression_statement":
        return this.simple(node);
      case "return_statement":
        return { kind: "Return", start, end, value: this.optional(named(node)[0]) };
      case "raise_statement":
        return { kind: "Raise", start, end, values: this.all(named(node)) };
      case "assert_statement":
        return { kind: "Assert", start, end, values: this.all(named(node)) };
      case "delete_statement":
        return { kind: "Delete", start, end, values: this.all(named(node)) };
      case "print_statement":
      case "exec_statement":
        return { kind: "Print", start, end, values: this.all(named(node)) };
      case "break_statement":
        return { kind: "Break", start, end };
      case "continue_statement":
        return { kind: "Continue", start, end };
      case "global_statement":
      case "nonlocal_statement": {
        const names = named(node).map((name) => this.identifier(name).text);
        return { kind: "Global", start, end, names, isNonlocal: node.type === "nonlocal_statement" };
      }
      case "type_alias_statement":
        return assignNode(start, end, [this.required(node, "left")], undefined, this.required(node, "right"));
      case "import_statement":
        return { kind: "Import", start, end, names: this.importedNames(node) };
      case "import_from_statement": {
        const module = this.dotted(field(node, "module_name") ?? node);
        return { kind: "ImportFrom", start, end, module, names: this.importedNames(node) };
      }
      default:
        return this.compoundStatement(node);
    }
  }

  private compoundStatement(node: RawNode): ast.Statement {
    const { start, end } = node;
    switch (node.type) {
      case "function_definition": {
        const name = this.identifier(field(node, "name") ?? node);
        const [parameters, returns] = [this.parameters(node), this.optional(field(node, "return_type"))];
        return functionNode(start, end, name, parameters, returns, this.body(node));
      }
      case "class_definition": {
        const [name, superclasses] = [this.identifier(field(node, "name") ?? node), field(node, "superclasses")];
        const bases = superclasses ? this.arguments(superclasses).args : [];
        return { kind: "ClassDef", start, end, name, decorators: [], bases, body: this.body(node) };
      }
      case "if_statement":
        return ifNode(start, end, this.required(node, "condition"), this.body(node));
      case "while_statement":
        return {
          kind: "While",
          start,
          end,
          test: this.required(node, "condition"),
          body: this.body(node),
          orElse: [],
        };
      case "for_statement": {
        const [target, iterable] = [this.required(node, "left"), this.required(node, "right")];
        return { kind: "For", start, end, target, iterable, body: this.body(node), orElse: [] };
      }
      case "with_statement": {
        const items = named(child(node, "with_clause") ?? node).flatMap((item) => this.withItems(item));
        return { kind: "With", start, end, items, body: this.body(node) };
      }
      case "try_statement":
        return { kind: "Try", start, end, body: this.body(node), handlers: [], orElse: [], finalBody: [] };
      case "match_statement": {
        const subject = this.tuple(
          node.children.filter((part) => part.field === "subject"),
          node,
        );
        const cases = named(child(node, "block") ?? node).map((clause) => this.matchCase(clause));
        return { kind: "Match", start, end, subject, cases };
      }
      default:
        return { kind: "Pass", start, end };
    }
  }

  private simple(statement: RawNode): ast.Statement {
    const { start, end } = statement;
    const node = statement.children[0];
    if (node?.type === "augmented_assignment") {
      const token = field(node, "operator") ?? node;
      const operator = this.identifier({ start: token.start, end: token.end - 1 });
      return {
        kind: "AugAssign",
        start,
        end,
        target: this.required(node, "left"),
        operator,
        value: this.required(node, "right"),
      };
    }
    if (node?.type !== "assignment")
      return expressionStatementNode(start, end, this.tuple(named(statement), statement));
    const targets = [this.required(node, "left")];
    let right = field(node, "right");
    for (; right?.type === "assignment"; right = field(right, "right")) targets.push(this.required(right, "left"));
    return assignNode(start, end, targets, this.optional(field(node, "type")), this.optional(right));
  }

  dotted({ start, end }: ast.Span): ast.Identifier {
    return { text: this.code.slice(start, end).replace(/[\s\\]/g, ""), start, end };
  }

  private importedNames(statement: RawNode): ast.ImportedName[] {
    return statement.children
      .filter((node) => node.field === "name" || node.type === "wildcard_import")
      .map((node) => {
        const alias = field(node, "alias");
        const name = this.dotted(field(node, "name") ?? node);
        return importedNameNode(node.end, name, alias && this.identifier(alias));
      });
  }

  private withItems(node: RawNode): ast.With["items"] {
    const isWrapper = ["with_item", "parenthesized_expression", "tuple"].includes(node.type);
    if (isWrapper && (node.type === "with_item" || child(node, "as_pattern"))) {
      return named(node).flatMap((inner) => this.withItems(inner));
    }
    const [context = node, target] = node.type === "as_pattern" ? named(node) : [node];
    return [{ context: this.expression(context), target: this.optional(target) }];
  }

  private handler(node: RawNode): ast.Handler {
    const parts = named(node).filter((part) => part.type !== "block");
    const alias = field(node, "alias");
    const pattern = parts.at(-1)?.type === "as_pattern" ? parts.pop() : undefined;
    const [caught, target = alias] = pattern ? named(pattern) : [];
    const types = [...parts.filter((part) => part !== alias), ...(caught ? [caught] : [])];
    const type = types.length > 0 ? this.tuple(types, node) : undefined;
    return {
      kind: "Handler",
      start: node.start,
      end: node.end,
      type,
      target: this.optional(target),
      body: this.body(node),
    };
  }

  private matchCase(clause: RawNode): ast.Match["cases"][number] {
    const captures: ast.Name[] = [];
    const collect = (node: RawNode, parent: RawNode): void => {
      const isLabel = ["class_pattern", "keyword_pattern"].includes(parent.type) && parent.children[0] === node;
      const { text: id, start, end } = this.identifier(node);
      const isName = node.type === "identifier" || (node.type === "dotted_name" && !id.includes("."));
      if (isName && !isLabel) captures.push(nameNode(start, end, id));
      for (const inner of node.children) collect(inner, node);
    };
    for (const pattern of clause.children) if (pattern.type === "case_pattern") collect(pattern, clause);
    const guard = field(clause, "guard");
    return { captures, guard: this.optional(guard && named(guard)[0]), body: this.body(clause) };
  }
}
