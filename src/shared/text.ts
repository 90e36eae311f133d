import { distance } from "fastest-levenshtein";

/** The candidates most like `name`, best first. */
export function nearest(name: string, candidates: Iterable<string>, most = 3): string[] {
  const typed = name.slice(0, 100).toLowerCase();
  const score = (candidate: string): number =>
    distance(typed, candidate.toLowerCase()) / Math.max(typed.length, candidate.length) -
    (typed.length > 2 && candidate.includes(typed) ? 1 : 0);
  return [...candidates]
    .map((candidate) => ({ candidate, score: score(candidate) }))
    .sort((a, b) => a.score - b.score)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Compares dotted versions on their major and minor parts. */
export function compareVersions(a: string, b: string): number {
  const [aMajor = 0, aMinor = 0] = a.split(".").map(Number);
  const [bMajor = 0, bMinor = 0] = b.split(".").map(Number);
  return aMajor - bMajor || aMinor - bMinor;
}

/** Shows control and direction-changing characters as escapes, so that echoed text cannot drive a terminal. */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex -- finding them is the point
  const unsafe = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
  return text.replace(unsafe, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function hyphenated(camelCase: string): string {
  return camelCase.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/**
 * The engine's own copy of a text. Comparing it with a literal then compares no characters, and it keeps no longer text
 * alive that it was cut from.
 */
export function interned(text: string): string {
  const holder = Object.create(null) as Record<string, boolean>;
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}
