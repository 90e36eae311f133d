import { PythonFile } from "../python/file.js";
import type { FileHost } from "../python/module-paths.js";
import type { PythonParser } from "../python/parser.js";
import { Source } from "../python/source.js";
import { InputError } from "../shared/errors.js";
import { Inference } from "./inference.js";

/** Imported modules are kept for the files that follow, up to about this much source. */
const RETAINED_CHARACTERS = 3_000_000;

/** The files that a linted file imports, parsed on demand. */
export class Project {
  private readonly imported = new Map<string, PythonFile | undefined>();
  private inferences = new WeakMap<PythonFile, Inference>();
  private retained = 0;
  private opened?: PythonFile;

  constructor(
    readonly host: FileHost,
    readonly parser: PythonParser,
  ) {}

  /** Parses a file to lint. What was inferred for the previous one is dropped, so that order never matters. */
  open(source: Source): PythonFile {
    this.inferences = new WeakMap();
    if (this.retained > RETAINED_CHARACTERS) {
      this.imported.clear();
      this.retained = 0;
    }
    const known = this.imported.get(source.path);
    this.opened = known?.source.saved === source.saved ? known : new PythonFile(source, this.parser);
    return this.opened;
  }

  /** An imported file, or `undefined` when it cannot be read; its names are then unknown. */
  load(path: string): PythonFile | undefined {
    // An import cycle must lead back to the same classes and functions, not to copies.
    if (path === this.opened?.path) return this.opened;
    if (!this.imported.has(path)) {
      try {
        const bytes = this.host.read(path);
        const file = bytes && new PythonFile(Source.fromBytes(path, bytes), this.parser);
        this.imported.set(path, file);
        this.retained += file?.code.length ?? 0;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.imported.set(path, undefined);
      }
    }
    return this.imported.get(path);
  }

  inferenceOf(file: PythonFile): Inference {
    let inference = this.inferences.get(file);
    if (!inference) this.inferences.set(file, (inference = new Inference(this, file)));
    return inference;
  }
}
