/** How a null in a column decides a condition. */
import { words } from "../../shared/collections.js";
import { type Read, readsIn, type Term, termsIn } from "./term.js";

/** Null if any operand is. */
const STRICT = words(`
  == != < <= > >= + - * / % ~ abs cast contains datediff endswith ilike length like lower month rlike startswith
  substr substring to_date trim upper year
`);
/** Null if the first operand is. */
const STRICT_IN_FIRST = words("between isin");
const NULL_TESTS = words("isNull isNotNull isnull isnotnull");

/** The columns in which a null keeps a row out of a filter. One that the condition tests for null is left out. */
export function rejectedWhenNull(condition: Term): Read[] {
  const terms = termsIn(condition);
  if (terms.some((term) => term.is === "opaque" && !term.node)) return [];
  const tests = terms.filter((term) => term.is === "operation" && NULL_TESTS.has(term.name));
  const tested = new Set(tests.flatMap(readsIn).map(spelling));
  return remembering(rejecting)(condition).filter((read) => !tested.has(spelling(read)));
}

type Walk = (term: Term) => Read[];

/** A term that is used twice is walked once. */
function remembering(step: (term: Term, walk: Walk) => Read[]): Walk {
  const known = new Map<Term, Read[]>();
  const walk: Walk = (term) => {
    const reads = known.get(term) ?? [...new Set(step(term, walk))];
    known.set(term, reads);
    return reads;
  };
  return walk;
}

function rejecting(term: Term, walk: Walk): Read[] {
  if (term.is !== "operation" || (term.name !== "&" && term.name !== "|")) return remembering(nulling)(term);
  const [left = [], right = []] = term.operands.map(walk);
  if (term.name === "&") return [...left, ...right];
  return left.filter((read) => right.some((other) => spelling(other) === spelling(read)));
}

/** The columns whose null makes the whole term null. */
function nulling(term: Term, walk: Walk): Read[] {
  if (term.is === "read") return [term];
  if (term.is !== "operation") return [];
  return term.operands
    .slice(0, STRICT.has(term.name) ? undefined : STRICT_IN_FIRST.has(term.name) ? 1 : 0)
    .flatMap(walk);
}

function spelling({ parts }: Read): string {
  return parts.join(".").toLowerCase();
}
