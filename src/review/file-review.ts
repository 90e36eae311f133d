/** Lints one changed file whole, and keeps what the change touched. */
import { createHash } from "node:crypto";
import type { Finding } from "../engine/finding.js";
import { compatibleFixes } from "../engine/fixes.js";
import { type Linter, notChecked } from "../engine/linter.js";
import { previewFix } from "../engine/preview.js";
import type { Settings } from "../engine/rule.js";
import type { Span } from "../python/ast.js";
import { decode } from "../python/encoding.js";
import { LineIndex } from "../python/lines.js";
import { Source } from "../python/source.js";
import { InputError } from "../shared/errors.js";
import type { ChangedFile, ChangeFinding, FileReview } from "./change.js";
import { FileDiff } from "./diff.js";

export interface FileInput extends ChangedFile {
  bytes: Uint8Array;
  /** Given when there is no patch to tell what changed. */
  oldBytes?: Uint8Array;
}

const MAX_SUGGESTION_LINES = 40;
const gitLines = (text: string): LineIndex => new LineIndex(text, /\n/g);

export function reviewFile(linter: Linter, file: FileInput, settings: Settings): FileReview {
  try {
    const source = Source.fromBytes(file.path, file.bytes);
    const { findings, skipped, suppressions } = linter.lint(source, settings);
    if (findings.length + skipped.length + suppressions.length === 0) return { findings: [], skipped, suppressions };
    const change = new FileChange(linter, file, source, settings);
    return {
      findings: change.describe(findings.filter((finding) => change.broughtAbout(finding))),
      skipped: skipped.filter(({ span }) => !span || change.touches(span)),
      suppressions: suppressions.filter(({ span }) => change.touches(span)),
    };
  } catch (error) {
    return { ...notChecked(file.path, error), findings: [] };
  }
}

class FileChange {
  private readonly lines: LineIndex;
  private readonly diff: FileDiff;
  private old?: { lines: LineIndex; findings: Finding[] };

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

  /** On an added line; or new, and beside a deletion or partly added. An old finding near an edit stays silent. */
  broughtAbout(finding: Finding): boolean {
    const { rule, identity, extent, span } = finding;
    const isNew = (): boolean => !this.before().findings.some((old) => old.rule === rule && old.identity === identity);
    if (extent) return this.touches(extent) && isNew();
    const line = this.lines.lineOf(span.start);
    if (this.diff.added.has(line)) return !this.hasLoneReturns() || isNew();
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

  private before(): { lines: LineIndex; findings: Finding[] } {
    if (!this.old) {
      const text = this.diff.oldText(this.source.saved);
      this.old = { lines: gitLines(text), findings: [] };
      try {
        this.old.findings = this.linter.lint(new Source(this.file.path, text), this.settings).findings;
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
      const preview = finding.fix && previewFix(savedLines, finding.fix.edits, finding.line);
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
      const key = [finding.rule, this.file.previousPath ?? this.file.path, finding.identity].join("\0");
      const fingerprint = createHash("sha256").update(key).digest("base64url").slice(0, 12);
      const code = preview ?? { before: [savedLines.textOf(finding.line)] };
      return {
        ...finding,
        fingerprint,
        diffLine,
        commentable: hunk !== undefined,
        code,
        suggestable: suggestable ?? false,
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
