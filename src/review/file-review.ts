/** Lints one changed file whole, and keeps what the change touched. */
import { createHash } from "node:crypto";
import type { Finding, Skipped } from "../engine/finding.js";
import { compatibleFixes } from "../engine/fixes.js";
import { type Linter, notChecked } from "../engine/linter.js";
import { previewFix } from "../engine/preview.js";
import type { Settings } from "../engine/rule.js";
import type { Span } from "../python/ast.js";
import { decode } from "../python/encoding.js";
import { LineIndex } from "../python/lines.js";
import { Source } from "../python/source.js";
import { groupBy } from "../shared/collections.js";
import { InputError } from "../shared/errors.js";
import type { ChangedFile, ChangeFinding, FileReview } from "./change.js";
import { FileDiff } from "./diff.js";

export interface FileInput extends ChangedFile {
  bytes: Uint8Array;
  /** Given when there is no patch to tell what changed. */
  oldBytes?: Uint8Array;
}

const MAX_SUGGESTION_LINES = 40;
/** A notebook can be saved as one line of many megabytes, which must not be copied for each finding. */
const MAX_SHOWN_CHARACTERS = 8000;
const gitLines = (text: string): LineIndex => new LineIndex(text, /\n/g);
const faultOf = ({ rule, identity }: Finding): string => `${rule}\0${identity}`;
const hashOf = (...parts: string[]): string =>
  createHash("sha256").update(parts.join("\0")).digest("base64url").slice(0, 12);

interface OldVersion {
  lines: LineIndex;
  findings: Finding[];
  byFault: Map<string, Finding[]>;
  skipped: Skipped[];
}

export function reviewFile(linter: Linter, file: FileInput, settings: Settings): FileReview {
  try {
    const source = Source.fromBytes(file.path, file.bytes);
    const { findings, skipped, suppressions } = linter.lint(source, settings);
    if (findings.length + skipped.length + suppressions.length === 0) return { findings: [], skipped, suppressions };
    const change = new FileChange(linter, file, source, settings);
    return {
      findings: change.describe(change.broughtAbout(findings)),
      skipped: skipped.filter(({ span }) => !span || change.broke(span)),
      suppressions: suppressions.filter(({ span }) => change.touches(span)),
    };
  } catch (error) {
    return { ...notChecked(file.path, error), findings: [] };
  }
}

class FileChange {
  private readonly lines: LineIndex;
  private readonly diff: FileDiff;
  private old?: OldVersion;
  private readonly packed = new Map<number, boolean>();

  constructor(
    private readonly linter: Linter,
    private readonly file: FileInput,
    private readonly source: Source,
    private readonly settings: Settings,
  ) {
    this.lines = gitLines(source.saved);
    this.diff = file.patch
      ? FileDiff.fromPatch(file.patch)
      : FileDiff.between(file.oldBytes ? decode(file.oldBytes).text : "", source.saved);
  }

  touches(span: Span): boolean {
    const [first, last] = [this.lines.lineOf(span.start), this.lines.lineOf(span.end)];
    return this.diff.addsWithin(first, last) || this.diff.deletesWithin(first, last);
  }

  /** For a statement with a syntax error. Deleting its closing bracket breaks it without touching what is left. */
  broke(span: Span): boolean {
    if (this.touches(span)) return true;
    const [{ lines, skipped }, oldLine] = [this.before(), this.diff.oldLineOf(this.lines.lineOf(span.start))];
    return !skipped.some((old) => old.span && lines.lineOf(old.span.start) === oldLine);
  }

  broughtAbout(findings: Finding[]): Finding[] {
    const byFault = groupBy(findings, faultOf);
    return findings.filter((finding) => this.isBroughtAbout(finding, byFault.get(faultOf(finding))?.length ?? 1));
  }

  /** On an added line; or new, and beside a deletion or partly added. An old finding near an edit stays silent. */
  private isBroughtAbout(finding: Finding, copies: number): boolean {
    const { rule, extent, span } = finding;
    const isNew = (): boolean => copies > (this.before().byFault.get(faultOf(finding))?.length ?? 0);
    if (extent) return this.touches(extent) && isNew();
    const line = this.lines.lineOf(span.start);
    if (this.diff.added.has(line)) return !this.isPacked(line) || isNew();
    const isBesideDeletion = this.diff.hunkAt(line)?.lines.some((text) => text.startsWith("-")) ?? false;
    if (!isBesideDeletion && !this.touches(span)) return false;
    const [{ lines, findings }, oldLine] = [this.before(), this.diff.oldLineOf(line)];
    return !findings.some(
      (old) => old.rule === rule && old.column === finding.column && lines.lineOf(old.span.start) === oldLine,
    );
  }

  /** To git, a file with lone carriage returns is one long line, which any edit replaces. */
  private hasLoneReturns(): boolean {
    return this.lines.count !== this.source.savedLines.count;
  }

  /** Whether this one line of git's holds several of code, as when a notebook is saved without line breaks. */
  private isPacked(line: number): boolean {
    if (!this.file.path.endsWith(".ipynb")) return this.hasLoneReturns();
    const isPacked = this.packed.get(line) ?? /\\n(?!",?\s*$)/.test(this.lines.textOf(line).replaceAll("\\\\", "/"));
    this.packed.set(line, isPacked);
    return isPacked;
  }

  private before(): OldVersion {
    if (!this.old) {
      const text = this.diff.oldText(this.source.saved);
      this.old = { lines: gitLines(text), findings: [], byFault: new Map(), skipped: [] };
      try {
        const { findings, skipped } = this.linter.lint(new Source(this.file.path, text), this.settings);
        this.old = { ...this.old, findings, byFault: groupBy(findings, faultOf), skipped };
      } catch (error) {
        // An old version that cannot be read had no findings to excuse.
        if (!(error instanceof InputError)) throw error;
      }
    }
    return this.old;
  }

  describe(findings: Finding[]): ChangeFinding[] {
    const together = compatibleFixes(findings);
    const vouched = new Set(together.length > 0 && this.linter.keepsSyntax(this.source, together) ? together : []);
    return findings.map((found) => {
      const isSound = !found.fix || vouched.has(found) || this.linter.keepsSyntax(this.source, [found]);
      const finding = isSound ? found : { ...found, fix: undefined };
      const diffLine = this.lines.lineOf(finding.span.start);
      const hunk = this.file.patch ? this.diff.hunkAt(diffLine) : undefined;
      const { savedLines } = this.source;
      const isShown = savedLines.startOf(finding.line + 1) - savedLines.startOf(finding.line) <= MAX_SHOWN_CHARACTERS;
      const preview = isShown && finding.fix && previewFix(savedLines, finding.fix.edits, finding.line);
      const fits =
        preview &&
        hunk &&
        hunk.first <= preview.firstLine &&
        preview.lastLine <= hunk.last &&
        preview.before.length <= MAX_SUGGESTION_LINES;
      const suggestable =
        fits &&
        !this.diff.deletesWithin(preview.firstLine, preview.lastLine) &&
        this.survivesSuggestion(preview.firstLine, preview.after);
      // The path on the base side stays the same when a later push renames the file.
      const fingerprint = hashOf(finding.rule, this.file.previousPath ?? this.file.path, finding.identity);
      const code = preview || (isShown ? { before: [savedLines.textOf(finding.line)] } : {});
      return {
        ...finding,
        fingerprint,
        codePrint: hashOf(faultOf(finding)),
        diffLine,
        commentable: hunk !== undefined,
        code,
        suggestable: suggestable === true,
      };
    });
  }

  /** GitHub writes a suggestion as UTF-8 over whole lines, a byte-order mark included. */
  private survivesSuggestion(firstLine: number, lines: string[]): boolean {
    const { name, byteOrderMark } = this.source.encoding;
    const isPlain = name === "utf8" || /^[\t -~]*$/.test(lines.join(""));
    return isPlain && !this.hasLoneReturns() && (firstLine > 1 || byteOrderMark.length === 0);
  }
}
