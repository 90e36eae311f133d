/** The only module that touches tree-sitter: it loads a parser and copies its trees into plain objects. */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { InputError } from "../shared/errors.js";
import { LIMITS } from "../shared/limits.js";

/** A named node or an operator token of the grammar. */
export interface RawNode {
  type: string;
  field: string | undefined;
  start: number;
  end: number;
  children: RawNode[];
}

export type Backend = "native" | "wasm";

export interface RawParser {
  backend: Backend;
  /** The tree of `code`, or `undefined` when it has a syntax error. */
  parse(code: string): RawNode | undefined;
  accepts(code: string): boolean;
}

/** What the two libraries have in common. */
interface Cursor {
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
interface Tree {
  rootNode: { hasError: boolean };
  walk(): Cursor;
  delete?(): void;
}

const require = createRequire(import.meta.url);

/** Loads the native addon, or the WebAssembly build where the addon is missing or cannot load. */
export async function loadRawParser(backend?: Backend): Promise<RawParser> {
  if (backend !== "wasm") {
    try {
      return adapt("native", nativeParser());
    } catch (error) {
      if (backend === "native") throw error;
    }
  }
  return adapt("wasm", await wasmParser());
}

/**
 * Tells the library when to stop. Its recovery from errors can take minutes and is not used, and it does not always say
 * that it is recovering, so a pace many times slower than that of any valid code counts as an error too.
 */
function watchdog(code: string): ((offset: number, hasError: boolean) => boolean) | undefined {
  if (code.length < 2000) return undefined;
  const [wallStart, cpuStart] = [performance.now(), process.cpuUsage()];
  return (offset, hasError) => {
    const allowedMs = 1000 + offset / 200;
    // The clock alone would blame the code for a busy machine.
    return (
      hasError || (performance.now() - wallStart > allowedMs && process.cpuUsage(cpuStart).user / 1000 > allowedMs)
    );
  };
}

function nativeParser(): (code: string) => Tree | null {
  type NativeParser = new () => {
    setLanguage(language: unknown): void;
    parse(code: string, previous?: null, options?: object): Tree | null;
    reset(): void;
  };
  const parser = new (require("tree-sitter") as NativeParser)();
  // The grammar's `nodeTypeInfo` is left out: from it the library would generate a class per node type at start-up.
  parser.setLanguage({ language: (require("tree-sitter-python") as { language: unknown }).language });
  return (code) => {
    parser.reset();
    return parser.parse(code, null, { progressCallback: watchdog(code) });
  };
}

async function wasmParser(): Promise<(code: string) => Tree | null> {
  const { Language, Parser } = await import("web-tree-sitter");
  await Parser.init();
  // The build copies the grammar beside the bundle, as its own package is optional.
  const bundled = fileURLToPath(new URL("tree-sitter-python.wasm", import.meta.url));
  const grammar = existsSync(bundled) ? bundled : require.resolve("tree-sitter-python/tree-sitter-python.wasm");
  const parser = new Parser().setLanguage(await Language.load(grammar));
  return (code) => {
    parser.reset();
    const stop = watchdog(code);
    return parser.parse(code, null, stop && { progressCallback: (state) => stop(state.currentOffset, state.hasError) });
  };
}

function adapt(backend: Backend, parse: (code: string) => Tree | null): RawParser {
  const copy = treeCopier();
  const withTree = <Result>(code: string, use: (tree: Tree) => Result): Result | undefined => {
    const tree = parse(code);
    try {
      return tree && !tree.rootNode.hasError ? use(tree) : undefined;
    } finally {
      tree?.delete?.();
    }
  };
  return {
    backend,
    parse: (code) => withTree(code, (tree) => copy(tree.walk(), code)),
    accepts: (code) => withTree(code, () => true) ?? false,
  };
}

const LEAVES = new Set(["identifier", "integer", "float", "true", "false", "none", "dotted_name", "string_content"]);
const DROPPED = new Set(["comment", "line_continuation"]);
const TOKENS_KEPT = /^([-+*/%@&|^~<>=!]+|and|or|in|is|not in|is not)$/;
const NO_CHILDREN: RawNode[] = [];

/** Every cursor call crosses into C, so what follows from a type or field id is asked once and remembered. */
function treeCopier(): (cursor: Cursor, code: string) => RawNode {
  const types: ({ name: string; kept: boolean; leaf: boolean } | undefined)[] = [];
  const fields: (string | undefined)[] = [];
  const describe = (cursor: Cursor): { name: string; kept: boolean; leaf: boolean } => {
    const [name, named] = [cursor.nodeType, cursor.nodeIsNamed];
    const kept = named ? !DROPPED.has(name) : name !== "=" && TOKENS_KEPT.test(name);
    return { name: named ? name : "token", kept, leaf: !named || LEAVES.has(name) };
  };

  return (cursor, code) => {
    const root: RawNode = { type: "module", field: undefined, start: 0, end: code.length, children: [] };
    const open = [root];
    let parent = root;
    try {
      if (!cursor.gotoFirstChild()) return root;
      for (;;) {
        const type = (types[cursor.nodeTypeId] ??= describe(cursor));
        if (type.kept) {
          const fieldId = cursor.currentFieldId;
          const field = fieldId ? (fields[fieldId] ??= cursor.currentFieldName ?? undefined) : undefined;
          const [start, end] = [cursor.startIndex, cursor.endIndex];
          const node: RawNode = { type: type.name, field, start, end, children: NO_CHILDREN };
          parent.children.push(node);
          const leaf = type.leaf || (type.name === "string" && !isInterpolated(code, start));
          if (!leaf && cursor.gotoFirstChild()) {
            node.children = [];
            parent = node;
            if (open.push(node) > LIMITS.treeDepth) throw new InputError(TOO_DEEP);
            continue;
          }
        }
        while (!cursor.gotoNextSibling()) {
          open.pop();
          const outer = open.at(-1);
          if (!outer) return root;
          parent = outer;
          cursor.gotoParent();
        }
      }
    } finally {
      cursor.delete?.();
    }
  };
}

const TOO_DEEP = `an expression is nested over ${LIMITS.treeDepth} levels deep, or chains over 1,000 calls`;
const INTERPOLATED_PREFIX = /r?[ft]/iy;

function isInterpolated(code: string, start: number): boolean {
  INTERPOLATED_PREFIX.lastIndex = start;
  return INTERPOLATED_PREFIX.test(code);
}
