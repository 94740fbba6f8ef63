// The places in the specification's messages that the intruder could take a term from.
import { decryptionKey, isCiphertext, type Knowledge, plaintext } from '@avispa/intruder';
import {
  allBut, baseOf, distinctFields, exponentsOf, hasSymbol, Heads, type HeadSet, inverse, isAlgebraic, isFlexibleIn, isFreeIn, isTuple, mayUnify, POWER, type Term, type Theory, variablesOf,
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
  readonly masks: readonly Mask[];
}

/**
 * A value that may be the intruder's own and lie in a sum: a summand that can take any value, or a sum that a role takes one out of.
 * He can drop it from that sum. Once it is bound to a sum itself, the summands no longer show that, so it is remembered.
 */
export interface Mask {
  readonly term: Term;
  /** The step that takes it in, for a sum. */
  readonly step?: Step;
}

/** What the intruder has handed to a role in the clear, it cannot give him. */
function wasReceived(term: Term, { path }: Step): boolean {
  return path.some(({ received }) => received.some((message) => distinctFields(message).includes(term)));
}

export class Sources {
  private readonly all: Source[] = [];
  private readonly byTarget = new Map<HeadSet, Map<Term, readonly Source[]>>();
  private readonly uncommitted: Heads;
  /** What the powers in messages can have as exponents, and in their roots, that the intruder did not put there. */
  private readonly exponents: Contents;
  private readonly roots: Contents;
  private readonly allMasks: readonly Mask[];

  constructor(steps: readonly Step[], private readonly initial: Knowledge, flows: Flows | undefined, private readonly theory: Theory) {
    this.uncommitted = new Heads(theory);
    const takenApart = (step: Step): Mask[] => [...subtermsOf([...step.received, ...step.tests])].filter((term) => this.masksIn([term]).length > 0).map((term) => ({ term, step }));
    this.allMasks = [...this.masksIn([...subtermsOf(steps.flatMap(({ received, tests, sent, added }) => [...received, ...tests, ...sent, ...added]))]), ...steps.flatMap(takenApart)];
    for (const term of [...initial.opaque, ...initial.sums]) this.list(term, [], undefined, flows);
    for (const step of steps) for (const term of step.sent) this.list(term, [], step, flows);
    const undone = flows?.undonePowers.flatMap(exponentsOf).map(inverse) ?? [];
    this.exponents = flows && [...new Set([...flows.powers.flatMap(({ term }) => exponentsOf(term)), ...undone])];
    const inRoots = flows?.powers.map(({ term, step }) => flows.contentsOf(baseOf(term), step)) ?? [undefined];
    this.roots = undone.length > 0 || inRoots.includes(undefined) ? undefined : [...new Set(inRoots.flat() as Term[])];
  }

  /** Those that may yield an instance of the target with one of these heads, or a power to raise to it. */
  for(target: Term, heads: HeadSet = allBut(0)): readonly Source[] {
    let known = this.byTarget.get(heads);
    if (!known) this.byTarget.set(heads, (known = new Map<Term, readonly Source[]>()));
    let sources = known.get(target);
    if (!sources) {
      const mayYield = (term: Term): boolean => this.mayYield(term, target, heads) || (this.hasOpenBase(term) && this.mayLieInRoot(target, heads));
      known.set(target, (sources = this.all.filter(({ contents }) => contents?.some(mayYield) ?? true)));
    }
    return sources;
  }

  /** Whether the intruder could find the target in the root of a power, once a role has removed the exponents for him. */
  mayLieInRoot(target: Term, heads: HeadSet): boolean {
    return this.roots?.some((term) => this.mayYield(term, target, heads)) ?? true;
  }

  /** Whether a power can have the exponent without the intruder having applied it. */
  mayBeInSomePower(exponent: Term): boolean {
    return this.exponents?.some((other) => mayUnify(exponent, other, this.theory)) ?? true;
  }

  isFlexible(term: Term): boolean {
    return isFlexibleIn(this.theory, term);
  }

  /** An open power or inverse can give back a sum from anywhere. */
  private masksFor(contents: Contents): readonly Mask[] {
    const isOracle = (term: Term): boolean => isAlgebraic(term) && !hasSymbol(term, 'xor') && this.isFlexible(term);
    return contents === undefined || contents.some(isOracle) ? this.allMasks : this.masksIn(contents);
  }

  private masksIn(terms: readonly Term[]): Mask[] {
    const summands = new Set(terms.flatMap((term) => (hasSymbol(term, 'xor') ? term.args : [])));
    return [...summands].filter((summand) => this.isFlexible(summand)).map((term) => ({ term }));
  }

  private hasOpenBase(term: Term): boolean {
    return hasSymbol(term, 'exp') && this.isFlexible(term);
  }

  /** The parts of a sum or power are among the contents themselves. An open inverse, or a sum as an open base, may turn into anything. */
  private mayYield(term: Term, target: Term, heads: HeadSet): boolean {
    if (hasSymbol(term, 'xor')) return false;
    // A role can cut any run of fields out of a sequence.
    if (this.theory.associative && isTuple(term) && isTuple(target)) return true;
    if (hasSymbol(term, 'inv') && this.isFlexible(term)) return true;
    if (!hasSymbol(term, 'exp')) return this.uncommitted.may(term, heads) && mayUnify(term, target, this.theory);
    if (this.isFlexible(term) && baseOf(term).kind !== 'variable') return true;
    return (heads & POWER) !== 0 && this.uncommitted.may(target, POWER);
  }

  private list(term: Term, keys: readonly Term[], step: Step | undefined, flows: Flows | undefined): void {
    if (isTuple(term)) return term.args.forEach((part) => this.list(part, keys, step, flows));
    if (step && this.initial.derives(term)) return;
    const isLeaf = term.kind === 'variable' || isAlgebraic(term);
    if (step && isAlgebraic(term) && wasReceived(term, step)) return;
    const contents = isLeaf ? flows?.contentsOf(term, step) : [term];
    const isOpen = isLeaf && [...variablesOf([term])].some((variable) => isFreeIn(this.theory, variable));
    this.all.push({ step, term, keys, isLeaf, contents, masks: isOpen ? this.masksFor(contents) : [] });
    if (term.kind === 'application' && isCiphertext(term)) this.list(plaintext(term), [...keys, decryptionKey(term)], step, flows);
  }
}
