import { PENDING, UNKNOWN, type Value } from "./values.js";

export type Memo = Map<unknown, Value>;

interface Question {
  memo: Memo;
  key: unknown;
  compute: () => Value;
}

const MAX_DEPTH = 400;

class TooDeep extends Error {
  constructor(readonly question: Question) {
    super("inference is too deep");
  }
}

/**
 * Runs memoised questions that ask each other. A question that is asked again while it is open answers `PENDING`,
 * which ends cycles; one that is too deep for the stack is answered first and the outer one is asked again.
 */
export class Solver {
  private depth = 0;
  /** Answers that rest on an open question, to be forgotten when it closes. */
  private provisional: Question[] = [];

  ask(memo: Memo, key: unknown, compute: () => Value): Value {
    const known = memo.get(key);
    if (known) return known;
    const question = { memo, key, compute };
    return this.depth === 0 ? this.drive(question) : this.answer(question);
  }

  private drive(first: Question): Value {
    const waiting = [first];
    for (let question = waiting.at(-1); question; question = waiting.at(-1)) {
      try {
        if (this.answer(question) === PENDING) question.memo.set(question.key, UNKNOWN);
        waiting.pop();
      } catch (error) {
        if (!(error instanceof TooDeep)) throw error;
        question.memo.set(question.key, PENDING);
        waiting.push(error.question);
      } finally {
        this.forget(0);
      }
    }
    return first.memo.get(first.key) ?? UNKNOWN;
  }

  private answer(question: Question): Value {
    if (this.depth >= MAX_DEPTH) throw new TooDeep(question);
    const { memo, key, compute } = question;
    const mark = this.provisional.length;
    let value: Value | undefined;
    memo.set(key, PENDING);
    this.depth++;
    try {
      value = compute();
    } finally {
      this.depth--;
      if (value) memo.set(key, value);
      else memo.delete(key);
    }
    if (value === PENDING) this.provisional.push(question);
    else this.forget(mark);
    return value;
  }

  private forget(from: number): void {
    if (this.provisional.length <= from) return;
    for (const { memo, key } of this.provisional.splice(from)) if (memo.get(key) === PENDING) memo.delete(key);
  }
}
