/**
 * Copies a tree-sitter tree into plain objects. Every cursor call crosses into C and costs more than all else here,
 * so nothing is asked that the node's type or the text already tells.
 */
import { words } from "../shared/collections.js";
import { InputError } from "../shared/errors.js";
import { LIMITS } from "../shared/limits.js";
import { interned } from "../shared/text.js";
import type { Expression } from "./ast.js";

/** A named node or an operator token of the grammar. */
export interface RawNode {
  type: string;
  field: string | undefined;
  start: number;
  end: number;
  children: RawNode[];
  /** For an operand of a shape: the expression that it stands for. */
  lowered: Expression | undefined;
}

/** What the cursors of the two libraries have in common. */
export interface Cursor {
  nodeTypeId: number;
  nodeType: string;
  nodeIsNamed: boolean;
  currentFieldId: number;
  currentFieldName: string | null;
  startIndex: number;
  endIndex: number;
  gotoFirstChild(): boolean;
  gotoNextSibling(): boolean;
  gotoParent(): boolean;
  delete?(): void;
}

interface NodeType {
  name: string;
  kept: boolean;
  isLeaf: boolean;
  /** Whether lowering finds its children by field, not by position. */
  hasFields: boolean;
  startsWithChild: boolean;
  /** How many of its children are visited, where that is fixed. */
  visits: number;
}

const LEAVES = words("identifier integer float true false none dotted_name string_content");
const DROPPED = words("comment line_continuation");
const TOKENS_KEPT = /^([-+*/%@&|^~<>=!]+|and|or|in|is|not in|is not)$/;
const STARTS_WITH_CHILD = words(
  "attribute call subscript binary_operator comparison_operator expression_statement assignment keyword_argument pair",
);
const POSITIONAL = words(`
  module block attribute call subscript binary_operator boolean_operator comparison_operator expression_statement
  argument_list list tuple dictionary parenthesized_expression parameters type string return_statement
`);
const NO_CHILDREN: RawNode[] = [];
const TOO_DEEP = `an expression is nested over ${LIMITS.treeDepth} levels deep, or chains over 1,000 calls`;

function describe(name: string, isNamed: boolean): NodeType {
  return {
    name: isNamed ? interned(name) : "token",
    kept: isNamed ? !DROPPED.has(name) : name !== "=" && TOKENS_KEPT.test(name),
    isLeaf: !isNamed || LEAVES.has(name),
    hasFields: !POSITIONAL.has(name),
    startsWithChild: STARTS_WITH_CHILD.has(name),
    visits: name === "attribute" ? 1 : name === "call" ? 2 : -1,
  };
}

export function treeCopier(): (cursor: Cursor, code: string) => RawNode {
  const types: (NodeType | undefined)[] = [];
  const fields: (string | undefined)[] = [];
  const fieldOf = (cursor: Cursor): string | undefined => {
    const id = cursor.currentFieldId;
    return id ? (fields[id] ??= interned(cursor.currentFieldName ?? "")) : undefined;
  };

  /** Leaves the cursor where it found it. */
  const copyChildren = (cursor: Cursor, code: string, parent: RawNode, parentType: NodeType, depth: number): void => {
    if (!cursor.gotoFirstChild()) return;
    if (depth > LIMITS.treeDepth) throw new InputError(TOO_DEEP);
    const children: RawNode[] = (parent.children = []);
    let sharesStart = parentType.startsWithChild;
    do {
      const type = (types[cursor.nodeTypeId] ??= describe(cursor.nodeType, cursor.nodeIsNamed));
      if (type.kept) {
        const start = sharesStart ? parent.start : cursor.startIndex;
        const end = (type.name === "identifier" && asciiNameEnd(code, start)) || cursor.endIndex;
        const field = parentType.hasFields ? fieldOf(cursor) : undefined;
        const node: RawNode = { type: type.name, field, start, end, children: NO_CHILDREN, lowered: undefined };
        children.push(node);
        if (!type.isLeaf && (type.name !== "string" || isInterpolated(code, start)))
          copyChildren(cursor, code, node, type, depth + 1);
      }
      sharesStart = false;
    } while (children.length !== parentType.visits && cursor.gotoNextSibling());
    cursor.gotoParent();
    if (parentType.name === "attribute") children.push(trailingName(code, parent.end));
  };

  const moduleType = describe("module", true);
  return (cursor, code) => {
    const root: RawNode = {
      type: "module",
      field: undefined,
      start: 0,
      end: code.length,
      children: [],
      lowered: undefined,
    };
    try {
      copyChildren(cursor, code, root, moduleType, 1);
      return root;
    } finally {
      cursor.delete?.();
    }
  };
}

function isAsciiNameCharacter(code: number): boolean {
  return (code >= 97 && code <= 122) || code === 95 || (code >= 65 && code <= 90) || (code >= 48 && code <= 57);
}

/** 0 when the name runs into other characters, for the grammar to judge. */
function asciiNameEnd(code: string, start: number): number {
  let end = start;
  while (isAsciiNameCharacter(code.charCodeAt(end))) end++;
  return code.charCodeAt(end) > 127 ? 0 : end;
}

/** The name after an attribute's dot. */
function trailingName(code: string, end: number): RawNode {
  let start = end;
  while (isAsciiNameCharacter(code.charCodeAt(start - 1)) || code.charCodeAt(start - 1) > 160) start--;
  return { type: "identifier", field: undefined, start, end, children: NO_CHILDREN, lowered: undefined };
}

const INTERPOLATED_PREFIX = /r?[ft]/iy;

function isInterpolated(code: string, start: number): boolean {
  INTERPOLATED_PREFIX.lastIndex = start;
  return INTERPOLATED_PREFIX.test(code);
}
