// The places in the specification's messages that the intruder could take a term from.
import { decryptionKey, isCiphertext, type Knowledge, plaintext } from '@avispa/intruder';
import {
  baseOf, exponentsOf, hasSymbol, isAlgebraic, isFlexibleIn, isTuple, mayUnify, spineOf, type Term, type Theory,
} from '@avispa/terms';
import type { Step } from '../specification/step';
import { type Contents, type Flows, subtermsOf } from './flows';

export interface Source {
  /** None for the initial knowledge. */
  readonly step?: Step;
  readonly term: Term;
  /** The keys that open the way to it. */
  readonly keys: readonly Term[];
  /** Whether its parts are no sources of their own, because they depend on a variable or are reached by algebra. */
  readonly isLeaf: boolean;
  readonly contents: Contents;
}

export interface Written {
  readonly step?: Step;
  readonly term: Term;
}

export class Sources {
  /** The powers and inverses that the specification spells out and that the intruder may get at. */
  readonly powers: readonly Written[];
  readonly inverses: readonly Written[];
  /** The sums that are the base of such a power, or that such an inverse is of. */
  readonly hiddenSums: readonly Written[];
  /** Whether some exponent is open, or could be learnt in the course of a run. */
  readonly hasIntricatePowers: boolean;
  private readonly all: Source[] = [];
  private readonly byTarget = new Map<Term, readonly Source[]>();

  constructor(
    steps: readonly Step[],
    private readonly initial: Knowledge,
    facts: readonly Term[],
    private readonly flows: Flows | undefined,
    private readonly theory: Theory,
  ) {
    const start = [...initial.opaque, ...initial.sums];
    const written = [
      ...[...subtermsOf([...start, ...facts])].map((term): Written => ({ term })),
      ...steps.flatMap((step) => [...subtermsOf([...step.sent, ...step.added])].map((term) => ({ term, step }))),
    ];
    for (const term of start) this.list(term, [], undefined);
    for (const step of steps) for (const term of step.sent) this.list(term, [], step);
    const reachable = written.filter(({ term }) => isAlgebraic(term) && this.all.some(({ contents }) => contents?.includes(term) ?? true));
    this.powers = reachable.filter(({ term }) => hasSymbol(term, 'exp'));
    this.inverses = reachable.filter(({ term }) => hasSymbol(term, 'inv'));
    this.hiddenSums = [...this.powers, ...this.inverses].flatMap(({ term, step }) => spineOf(term).filter((part) => hasSymbol(part, 'xor')).map((part) => ({ term: part, step })));
    const exponents = [...subtermsOf(steps.flatMap(({ received, sent, added }) => [...received, ...sent, ...added]))].flatMap(exponentsOf);
    this.hasIntricatePowers = exponents.some((exponent) => !exponent.ground || (!initial.derives(exponent) && (exponent.kind === 'application' || this.for(exponent).length > 0)));
  }

  /** Those that may yield an instance of the target, or a power to raise to it. */
  for(target: Term): readonly Source[] {
    let sources = this.byTarget.get(target);
    if (!sources) this.byTarget.set(target, (sources = this.all.filter(({ contents }) => contents?.some((term) => this.mayYield(term, target)) ?? true)));
    return sources;
  }

  /** Whether the intruder could get the target as the base of a power, by having a role remove the exponents. */
  mayBeBase(target: Term): boolean {
    return this.powers.some(({ term, step }) => {
      const base = baseOf(term);
      return !(base.kind === 'variable' && step && this.flows?.isSupplied(base, step)) && mayUnify(base, target, this.theory);
    });
  }

  isFlexible(term: Term): boolean {
    return isFlexibleIn(this.theory, term);
  }

  private mayYield(term: Term, target: Term): boolean {
    if (hasSymbol(term, 'xor')) return this.hiddenSums.length > 0 && this.isFlexible(term);
    if (hasSymbol(term, 'exp')) return hasSymbol(target, 'exp') || (baseOf(term).kind === 'variable' && this.isFlexible(term) ? this.mayBeBase(target) : mayUnify(baseOf(term), target, this.theory));
    if (hasSymbol(target, 'exp')) return hasSymbol(term, 'inv') && mayUnify(term, target, this.theory);
    return (!hasSymbol(target, 'inv') || !this.isFlexible(target) || hasSymbol(term, 'inv')) && mayUnify(term, target, this.theory);
  }

  private list(term: Term, keys: readonly Term[], step: Step | undefined): void {
    if (isTuple(term)) return term.args.forEach((part) => this.list(part, keys, step));
    if (step && this.initial.derives(term)) return;
    const isLeaf = term.kind === 'variable' || isAlgebraic(term);
    this.all.push({ step, term, keys, isLeaf, contents: isLeaf ? this.flows?.contentsOf(term, step) : [term] });
    if (term.kind === 'application' && isCiphertext(term)) this.list(plaintext(term), [...keys, decryptionKey(term)], step);
  }
}
