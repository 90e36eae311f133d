/** The only module that imports tree-sitter: it loads a parser, whose trees `tree-copy.ts` turns into plain objects. */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { type Cursor, type RawNode, treeCopier } from "./tree-copy.js";

export type { RawNode };

export type Backend = "native" | "wasm";

export interface RawParser {
  backend: Backend;
  /** The tree of `code`, or `undefined` when it has a syntax error. */
  parse(code: string): RawNode | undefined;
  accepts(code: string): boolean;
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
  const wallStart = performance.now();
  let cpuStart: NodeJS.CpuUsage | undefined;
  return (offset, hasError) => {
    const allowedMs = 1000 + offset / 200;
    if (hasError || performance.now() - wallStart < allowedMs / 4) return hasError;
    // The clock alone would blame the code for a busy machine.
    return process.cpuUsage((cpuStart ??= process.cpuUsage())).user / 1000 > allowedMs;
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
    return parser.parse(code, null, { bufferSize: code.length + 1, progressCallback: watchdog(code) });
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
