/** `# pyspark-lint: ignore[...]`, `ignore-file[...]`, and Pylint's `disable=` for the codes that rules answer to. */
import type { Span } from "../python/ast.js";
import type { PythonFile } from "../python/file.js";
import type { Comment } from "../python/lexer.js";
import { contains } from "../python/walk.js";
import { memoize, partitionPoint } from "../shared/collections.js";
import type { Rule } from "./rule.js";

export interface Suppression {
  /** From the `#` of the directive to the end of the comment. */
  span: Span;
  comment: Comment;
  /** The ids as written; empty when the brackets are missing or empty. */
  rules: string[];
  reason: string;
  wholeFile: boolean;
  isPylint: boolean;
  covers: Span;
  /** The ids that have silenced a finding. */
  used: Set<string>;
}

const OWN = /#\s*pyspark[-_]lint\s*:\s*ignore(-file)?(?![\w-])\s*(?:\[([^\]]*)\])?(.*)/;
const PYLINT = /#\s*pylint\s*:\s*(disable|disable-next|enable)\s*=\s*([\w\s,-]*)/;

/** Finds a rule by its id or by another name for it, in any letter case. */
export function findRule(catalogue: readonly Rule[], name: string): Rule | undefined {
  const wanted = name.toLowerCase().replaceAll("_", "-");
  return (
    catalogue.find((rule) => rule.id === wanted) ??
    catalogue.find((rule) => rule.aliases?.some((alias) => alias.toLowerCase() === wanted))
  );
}

const parsed = memoize((_: PythonFile): { list?: Suppression[] } => ({}));

export function suppressionsOf(file: PythonFile, catalogue: readonly Rule[]): Suppression[] {
  return (parsed(file).list ??= /pyspark[-_]lint|pylint/.test(file.code) ? read(file, catalogue) : []);
}

function read(file: PythonFile, catalogue: readonly Rule[]): Suppression[] {
  const found: Suppression[] = [];
  for (const comment of file.comments) {
    const base = (match: RegExpExecArray): Pick<Suppression, "span" | "comment" | "used"> => ({
      span: { start: comment.start + match.index, end: comment.end },
      comment,
      used: new Set(),
    });
    const own = OWN.exec(comment.text);
    if (own) {
      const wholeFile = own[1] !== undefined;
      const covers = wholeFile ? file.module : nearby(file, comment);
      found.push({
        ...base(own),
        rules: names(own[2]),
        reason: own[3]?.replace(/^[\s:-]+/, "").trim() ?? "",
        wholeFile,
        isPylint: false,
        covers,
      });
    }
    const pylint = PYLINT.exec(comment.text);
    const rules = names(pylint?.[2]).flatMap((name) => {
      const rule = findRule(catalogue, name);
      return rule?.aliases ? [rule.id] : [];
    });
    if (!pylint) continue;
    if (pylint[1] === "enable") endBlocks(found, rules, comment.start);
    else {
      const covers = pylint[1] === "disable" ? pylintReach(file, comment) : nearby(file, comment);
      for (const rule of rules)
        found.push({ ...base(pylint), rules: [rule], reason: "", wholeFile: false, isPylint: true, covers });
    }
  }
  return found;
}

function names(list: string | undefined): string[] {
  return (list ?? "").split(/[\s,]+/).filter(Boolean);
}

function endBlocks(found: Suppression[], rules: string[], at: number): void {
  for (const open of found) {
    const isOpen = open.isPylint && open.covers.end > at && rules.includes(open.rules[0] ?? "");
    if (isOpen) open.covers = { start: open.covers.start, end: at };
  }
}

/**
 * A comment covers its line or, standing alone, the next line of code. Above or at either end of a statement it
 * covers the whole statement, as a chain continued with backslashes has no room for comments inside.
 */
function nearby(file: PythonFile, comment: Comment): Span {
  const { lines } = file.source;
  let line = lines.lineOf(comment.start);
  while (comment.ownLine && line < lines.count && /^\s*(?:#|$)/.test(lines.textOf(line))) line++;
  const physical = { start: lines.startOf(line), end: lines.endOf(line) };
  const statements = file.scan.lines;
  const statement = statements[partitionPoint(statements, ({ end }) => end < physical.end)];
  const atEdge =
    statement && (statement.start >= physical.start || (!comment.ownLine && statement.end === physical.end));
  return atEdge ? { start: Math.min(statement.start, physical.start), end: statement.end } : physical;
}

/** Pylint's comment, alone on its line or on a block's header, lasts to the end of the block. */
function pylintReach(file: PythonFile, comment: Comment): Span {
  const near = nearby(file, comment);
  const statements = file.scan.lines;
  const index = partitionPoint(statements, ({ end }) => end < near.end);
  const [statement, next] = [statements[index], statements[index + 1]];
  if (!statement || (comment.ownLine && statement.start < comment.start)) return near;
  const depth = comment.ownLine ? statement.indent : next && next.indent > statement.indent ? next.indent : undefined;
  if (depth === undefined) return near;
  return {
    start: near.start,
    end: statements.slice(index + 1).find(({ indent }) => indent < depth)?.start ?? file.code.length,
  };
}

/** Whether a finding is silenced. Every suppression that covers it counts as used. */
export function isSuppressed(suppressions: Suppression[], rule: Rule, { start }: Span): boolean {
  let suppressed = false;
  for (const suppression of suppressions) {
    const name = contains(suppression.covers, { start, end: start })
      ? suppression.rules.find((written) => findRule([rule], written))
      : undefined;
    if (name === undefined) continue;
    suppression.used.add(name);
    suppressed = true;
  }
  return suppressed;
}
