import { join } from "node:path";
import type { Finding } from "../engine/finding.js";
import { applyFixes, compatibleFixes } from "../engine/fixes.js";
import { decode, encode, type Encoding } from "../python/encoding.js";
import { groupBy } from "../shared/collections.js";
import { InputError } from "../shared/errors.js";
import { readBounded, replaceFile } from "./disk.js";

/** The fixed text in the file's own encoding, provided that nothing else changes on the way. */
export function encodeFixed(original: Uint8Array, before: string, after: string, encoding: Encoding): Buffer {
  const bytes = encode(after, encoding);
  if (encode(before, encoding).equals(original) && decode(bytes).text === after) return bytes;
  throw new InputError(`it was not fixed, as writing it back as ${encoding.name} would change other characters`);
}

/** Applies one round of these findings' fixes to the files on disk. Gives how many went in. */
export function fixFindings(root: string, findings: readonly Finding[], unsafe: boolean): number {
  let fixed = 0;
  for (const [path, fixable] of groupBy(
    findings.filter(({ fix }) => fix && (fix.safe || unsafe)),
    ({ path }) => path,
  )) {
    const original = readBounded(join(root, path));
    const { text, encoding } = decode(original);
    const chosen = compatibleFixes(fixable);
    replaceFile(join(root, path), encodeFixed(original, text, applyFixes(text, chosen), encoding));
    fixed += chosen.length;
  }
  return fixed;
}
