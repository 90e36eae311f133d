import { posix } from "node:path";
import { PythonFile } from "../python/file.js";
import type { FileHost } from "../python/module-paths.js";
import type { PythonParser } from "../python/parser.js";
import { Source } from "../python/source.js";
import { InputError } from "../shared/errors.js";
import { Inference } from "./inference.js";

/** Imported modules, and what is known of them, are kept for the files that follow, up to about this much source. */
const RETAINED_CHARACTERS = 2_000_000;
/**
 * The trees alone are kept as well, as a module is often linted before the files that import it. Keeping one costs the
 * garbage collector about as much as parsing it again, so that is done only beside modules that have been imported.
 */
const RECENT_CHARACTERS = 2_000_000;

/** The files that a linted file imports, parsed on demand. */
export class Project {
  private readonly imported = new Map<string, PythonFile | undefined>();
  private readonly inferences = new Map<PythonFile, Inference>();
  private retained = 0;
  private readonly recent = new Map<string, PythonFile>();
  private recentCharacters = 0;
  private readonly importedFolders = new Set<string>();
  private opened: PythonFile | undefined = undefined;
  /** An import led back to the opened file, so what was inferred holds only while that text is open. */
  private sawOpened = false;

  constructor(
    readonly host: FileHost,
    readonly parser: PythonParser,
  ) {}

  /** Parses a file to lint. Its text may differ from the host's: a fixed version, or the one before a change. */
  open(source: Source): PythonFile {
    const known = this.imported.get(source.path);
    const isSame = known?.source.saved === source.saved;
    const isFull = this.retained > RETAINED_CHARACTERS;
    if (isFull || this.sawOpened || (this.imported.has(source.path) && !isSame)) this.inferences.clear();
    if (isFull) {
      this.imported.clear();
      this.retained = 0;
    }
    if (this.opened && this.imported.get(this.opened.path) !== this.opened) this.inferences.delete(this.opened);
    this.sawOpened = false;
    this.opened = known && isSame ? known : this.parse(source, this.importedFolders.has(posix.dirname(source.path)));
    return this.opened;
  }

  /** An imported file, or `undefined` when it cannot be read; its names are then unknown. */
  load(path: string): PythonFile | undefined {
    // An import cycle must lead back to the same classes and functions, not to copies.
    if (path === this.opened?.path) {
      this.sawOpened ||= this.imported.get(path) !== this.opened;
      return this.opened;
    }
    if (!this.imported.has(path)) {
      try {
        const bytes = this.host.read(path);
        const file = bytes && this.parse(Source.fromBytes(path, bytes), true);
        this.imported.set(path, file);
        this.importedFolders.add(posix.dirname(path));
        this.retained += file?.code.length ?? 0;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.imported.set(path, undefined);
      }
    }
    return this.imported.get(path);
  }

  private parse(source: Source, mayBeImported: boolean): PythonFile {
    const known = this.recent.get(source.path);
    const file = known?.source.saved === source.saved ? known : new PythonFile(source, this.parser);
    if (!mayBeImported) return file;
    this.recent.delete(source.path);
    this.recent.set(source.path, file);
    this.recentCharacters += file.code.length - (known?.code.length ?? 0);
    for (const [path, { code }] of this.recent) {
      if (this.recentCharacters <= RECENT_CHARACTERS) break;
      this.recent.delete(path);
      this.recentCharacters -= code.length;
    }
    return file;
  }

  inferenceOf(file: PythonFile): Inference {
    let inference = this.inferences.get(file);
    if (!inference) this.inferences.set(file, (inference = new Inference(this, file)));
    return inference;
  }
}
