/**
 * Runs memoised questions that ask each other.
 *
 * Questions that form a cycle (a loop, recursion, a value and its uses) are answered together: one that is asked while
 * it is open gives a guess, and the cycle is run again until every guess was right. Nothing that rests on a wrong guess
 * is kept, so an answer does not depend on which question came first. Cycles are found as in Tarjan's algorithm.
 */

export interface Domain<Answer> {
  /** The first guess. */
  pending: Answer;
  /** The guess for a cycle that nothing leads into. */
  unknown: Answer;
  /** The answer for a question that will not settle. */
  unsettled: Answer;
  agree(a: Answer, b: Answer): boolean;
}

/** After this many runs of a cycle, a question whose answer still changes is given up. */
const PATIENT_ROUNDS = 8;
const MAX_ROUNDS = 16;
/** Deeper than this, the call stack is unwound and the open questions are resumed from the innermost. */
const MAX_DEPTH = 300;
const UNWIND = new Error("inference is too deep");

class Question<Answer> {
  /** Its place among the unfinished questions; -1 while it waits to be asked again in a new round. */
  position = -1;
  /** The earliest unfinished question that its answer rests on. */
  earliest = 0;
  round = 0;
  isOpen = false;
  wasGuessed = false;
  wasWrong = false;
  isGivenUp = false;

  constructor(
    readonly memo: Memo<Answer, unknown>,
    readonly key: unknown,
    public compute: (key: never) => Answer,
    public answer: Answer,
  ) {}
}

export type Remembered<Answer> = Answer | Question<Answer> | undefined;

export interface Memo<Answer, Key> {
  get(key: Key): Remembered<Answer>;
  set(key: Key, remembered: Remembered<Answer>): unknown;
}

/** The final answer, if there is one yet. */
export function answerIn<Answer>(remembered: Remembered<Answer>): Answer | undefined {
  return remembered instanceof Question ? undefined : remembered;
}

export class Solver<Answer extends object> {
  private depth = 0;
  private readonly open: Question<Answer>[] = [];
  /** The open questions, and the answered ones whose cycle is not complete. */
  private readonly unfinished: Question<Answer>[] = [];
  /** Questions of earlier rounds, which a later round may not reach. */
  private readonly retired: Question<Answer>[] = [];

  constructor(private readonly domain: Domain<Answer>) {}

  ask<Key>(memo: Memo<Answer, Key>, key: Key, compute: (key: Key) => Answer): Answer {
    let question = memo.get(key);
    if (question === undefined) memo.set(key, (question = new Question(memo, key, compute, this.domain.pending)));
    else if (!(question instanceof Question)) return question;
    else if (question.position < 0) question.compute = compute;
    else return this.guess(question);
    question.position = question.earliest = this.unfinished.push(question) - 1;
    question.isOpen = true;
    if (this.open.push(question) === 1) this.drive();
    else if (this.depth >= MAX_DEPTH) throw UNWIND;
    else this.answer(question);
    return question.answer;
  }

  private guess(question: Question<Answer>): Answer {
    this.restOn(question.position);
    question.wasGuessed ||= question.isOpen;
    return question.answer;
  }

  private restOn(position: number): void {
    const asker = this.open.at(-1);
    if (asker && position < asker.earliest) asker.earliest = position;
  }

  private drive(): void {
    try {
      while (this.open.length > 0) {
        this.depth = 0;
        try {
          this.answer(this.open[this.open.length - 1] as Question<Answer>);
        } catch (error) {
          if (error !== UNWIND) throw error;
        }
      }
    } finally {
      if (this.unfinished.length + this.retired.length > 0) this.forgetUnfinished();
    }
  }

  private forgetUnfinished(): void {
    this.open.length = 0;
    for (const { memo, key } of [...this.unfinished.splice(0), ...this.retired.splice(0)])
      if (memo.get(key) instanceof Question) memo.set(key, undefined);
  }

  private answer(question: Question<Answer>): void {
    const { domain, unfinished } = this;
    const { position } = question;
    let isInCycle: boolean;
    do {
      this.depth++;
      const computed = question.compute(question.key as never);
      this.depth--;
      const answer = question.isGivenUp ? domain.unsettled : computed;
      question.wasWrong = question.wasGuessed && !domain.agree(answer, question.answer);
      question.answer = answer;
      isInCycle = question.wasGuessed || unfinished.length > position + 1;
    } while (isInCycle && question.earliest === position && this.startAnotherRound(question));

    question.isOpen = false;
    this.open.pop();
    if (question.earliest < position) return this.restOn(question.earliest);
    while (unfinished.length > position) {
      const member = unfinished.pop() as Question<Answer>;
      if (member.answer === domain.pending) member.answer = domain.unknown;
      member.memo.set(member.key, member.answer);
    }
  }

  private startAnotherRound(first: Question<Answer>): boolean {
    const { pending, unknown, unsettled } = this.domain;
    const cycle = this.unfinished.slice(first.position);
    const wrong = cycle.filter((member) => member.wasWrong);
    const groundless = wrong.length > 0 ? [] : cycle.filter((member) => member.wasGuessed && member.answer === pending);
    if (wrong.length + groundless.length === 0) return false;
    if (++first.round > MAX_ROUNDS) {
      for (const member of cycle) member.answer = unsettled;
      return false;
    }
    for (const member of groundless) member.answer = unknown;
    if (first.round > PATIENT_ROUNDS) for (const member of wrong) [member.answer, member.isGivenUp] = [unsettled, true];
    for (const member of cycle) member.wasGuessed = member.wasWrong = false;
    for (const member of this.unfinished.splice(first.position + 1)) {
      member.position = -1;
      this.retired.push(member);
    }
    return true;
  }
}
