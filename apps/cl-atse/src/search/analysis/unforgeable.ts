// Terms that the intruder has in no run, and steps that fire in none. What is plain from the sources is found at once.
// A term or step that the search keeps coming back to gets a small search of its own, whose failure is then a lemma.
import { isConstructor, type Knowledge } from '@avispa/intruder';
import { isAlgebraic, isTuple, type Term } from '@avispa/terms';
import type { Step } from '../specification/step';
import type { Sources } from './sources';

export type Subject = Term | Step;

/** Whether the subject can be had or fired; undefined if that is not settled within the number of states. */
export type Prover = (subject: Subject, budget: number) => boolean | undefined;

/** Attempts are made at the 4th, 32nd, 256th … use, with budgets that keep them a fraction of the work. */
const FIRST_ATTEMPT = 4;
const ATTEMPT_GROWTH = 8;
const STATES_PER_USE = 12;
/** An attempt may rest on further ones, but only so deep. */
const MAX_NESTING = 3;

interface Usage {
  uses: number;
  nextAttempt: number;
}

export class Unforgeable {
  private readonly refuted = new Set<Subject>();
  private readonly answers = new Map<Subject, boolean>();
  private readonly usage = new Map<Subject, Usage>();
  private nesting = 0;

  constructor(
    private readonly initial: Knowledge,
    private readonly sources: Sources,
    private readonly prove: Prover,
  ) {}

  hasTerm(term: Term): boolean {
    return term.kind !== 'variable' && this.answer(term, () => this.cannotBeHad(term));
  }

  hasStep(step: Step): boolean {
    return this.answer(step, () => step.path.some((above) => this.refuted.has(above)) || step.path.some(({ received }) => received.some((term) => this.hasTerm(term))));
  }

  /** Counts one use of the subject by the search, and tells whether it has just been refuted. */
  noteUse(subject: Subject): boolean {
    let usage = this.usage.get(subject);
    if (!usage) this.usage.set(subject, (usage = { uses: 0, nextAttempt: FIRST_ATTEMPT }));
    if (++usage.uses < usage.nextAttempt || this.nesting === MAX_NESTING) return false;
    // Also keeps the attempt from starting another on the same subject.
    usage.nextAttempt = Infinity;
    this.nesting++;
    const possible = this.prove(subject, usage.uses * STATES_PER_USE);
    this.nesting--;
    if (possible === undefined) usage.nextAttempt = usage.uses * ATTEMPT_GROWTH;
    if (possible !== false) return false;
    this.refuted.add(subject);
    this.answers.clear();
    return true;
  }

  private answer(subject: Subject, compute: () => boolean): boolean {
    let answer = this.answers.get(subject);
    if (answer === undefined) {
      // A question that leads back to itself gets the cautious answer there.
      this.answers.set(subject, false);
      this.answers.set(subject, (answer = this.refuted.has(subject) || compute()));
    }
    return answer;
  }

  private cannotBeHad(term: Term): boolean {
    if (this.initial.derives(term)) return false;
    if (isTuple(term)) return term.args.some((part) => this.hasTerm(part));
    if (term.kind === 'application') {
      if (isAlgebraic(term) && (term.symbol !== 'inv' || isAlgebraic(term.args[0]) || this.sources.isFlexible(term))) return false;
      if (isConstructor(term) && !term.args.some((arg) => this.hasTerm(arg))) return false;
    }
    return this.sources.for(term).every(({ step, keys }) => keys.some((key) => this.hasTerm(key)) || (step !== undefined && this.hasStep(step)));
  }
}
