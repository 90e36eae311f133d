/** Checks, and on request fixes, one file after another. It runs on the main thread and in workers. */
import { setImmediate } from "node:timers/promises";
import rules from "virtual:rules";
import type { Config } from "../config/config.js";
import { SettingsResolver } from "../config/settings.js";
import type { FileResult } from "../engine/finding.js";
import { Linter, notChecked } from "../engine/linter.js";
import { PythonParser } from "../python/parser.js";
import { Source } from "../python/source.js";
import { messageOf } from "../shared/errors.js";
import { diskHost, pathIn, readBounded, replaceFile } from "./disk.js";
import { encodeFixed } from "./fix-findings.js";

export interface CheckPlan {
  root: string;
  config: Config;
  /** From the root. */
  paths: string[];
  /** `preview` works the fixes out and writes nothing. */
  fix?: { unsafe: boolean; preview: boolean };
}

export interface Share {
  /** One for each path, in memory that the threads share. */
  claims: Uint8Array;
  thread: number;
  threads: number;
}

export interface Checked extends FileResult {
  /** The text that the findings are about, when there are some or it was fixed. */
  text?: string;
  fixes?: { count: number; before: string; bytes: Uint8Array };
}

const TURN_MS = 50;

export class FileChecker {
  private readonly linter: Linter;
  private readonly resolver: SettingsResolver;

  private constructor(
    private readonly plan: CheckPlan,
    parser: PythonParser,
  ) {
    this.linter = new Linter(parser, diskHost(plan.root));
    this.resolver = new SettingsResolver(plan.config, rules);
  }

  static async create(plan: CheckPlan): Promise<FileChecker> {
    return new FileChecker(plan, await PythonParser.load());
  }

  /**
   * Takes each file that no other thread has claimed. Neighbours import the same modules, so the threads start far
   * apart, and in pairs work towards each other.
   */
  async work({ claims, thread, threads }: Share, onChecked: (checked: Checked) => void): Promise<void> {
    const { paths } = this.plan;
    const stretch = paths.length / Math.ceil(threads / 2);
    const [first, step] = thread % 2 === 0 ? [(thread / 2) * stretch, 1] : [((thread + 1) / 2) * stretch - 1, -1];
    let lastTurn = performance.now();
    for (let taken = 0; taken < paths.length; taken++) {
      const index = (Math.floor(first) + taken * step + paths.length) % paths.length;
      const path = paths[index];
      if (path === undefined || Atomics.exchange(claims, index, 1) === 1) continue;
      onChecked(this.check(path));
      // Native syntax trees are freed, and workers are heard, only on a turn of the event loop.
      if (performance.now() - lastTurn < TURN_MS) continue;
      await setImmediate();
      lastTurn = performance.now();
    }
  }

  check(path: string, given?: Uint8Array): Checked {
    try {
      const bytes = given ?? readBounded(pathIn(this.plan.root, path));
      const source = Source.fromBytes(path, bytes);
      if (this.plan.fix) {
        try {
          return this.fix(source, bytes, this.plan.fix);
        } catch (error) {
          const checked = this.lint(source);
          return { ...checked, skipped: [...checked.skipped, { path, reason: messageOf(error) }] };
        }
      }
      return this.lint(source);
    } catch (error) {
      return notChecked(path, error);
    }
  }

  private lint(source: Source): Checked {
    const result = this.linter.lint(source, this.resolver.settingsFor(source.path));
    return result.findings.length > 0 ? { ...result, text: source.saved } : result;
  }

  private fix(
    original: Source,
    originalBytes: Uint8Array,
    { unsafe, preview }: NonNullable<CheckPlan["fix"]>,
  ): Checked {
    const { source, result, fixed } = this.linter.fix(original, this.resolver.settingsFor(original.path), unsafe);
    if (fixed === 0) return { ...result, text: source.saved };
    const bytes = encodeFixed(originalBytes, original.saved, source.saved, source.encoding);
    if (!preview) replaceFile(pathIn(this.plan.root, source.path), bytes);
    return { ...result, text: source.saved, fixes: { count: fixed, before: original.saved, bytes } };
  }
}
