// The symbolic operations under one set of laws. What they return may hold scratch variables.
import {
  andThen, type Application, type Equation, IDENTITY, substitute, substituteAll, type Substitution, type Term, variablesOf,
} from '@avispa/terms';
import { type Cases, type Frozen, Mutation, NONE_FROZEN } from './mutation';
import { Rewriting } from './rewriting';
import { ScratchVariables } from './scratch-variables';
import { partsOf, tuple } from './term-parts';

/** What a term is in the case that the substitution describes. */
export interface Instance<Shape extends Term = Term> {
  readonly substitution: Substitution;
  readonly term: Shape;
}

const MAX_VARIANTS = 64;
const MAX_WORK = 100_000;
const MAX_NARROWINGS_IN_A_ROW = 8;

export const zipped = (left: Application, right: Application): Equation[] => left.args.map((arg, index) => [arg, right.args[index]]);

export const restricted = (substitution: Substitution, to: ReadonlySet<Term>): Substitution => new Map([...substitution].filter(([bound]) => to.has(bound)));

export class Calculus {
  readonly scratch = new ScratchVariables();
  readonly rewriting: Rewriting;
  readonly mutation: Mutation;

  constructor(
    readonly cancellations: readonly Equation[],
    readonly equations: readonly Equation[],
    readonly typed: boolean,
    gaps: Set<string>,
  ) {
    this.rewriting = new Rewriting(cancellations, equations, gaps);
    this.mutation = new Mutation(equations, this.rewriting, this.scratch, typed);
  }

  /** The terms with scratch variables in place of their own. */
  renamed<Terms extends readonly Term[]>(terms: Terms): Terms {
    return substituteAll(terms, this.scratch.renaming(terms)) as Terms;
  }

  /** The ways to write an instance of the term as an operator over arguments. Those that need no instantiation come first. */
  arrangements(term: Application): Cases<Instance<Application>> {
    const items = this.rewriting.forms(term).map((form) => ({ substitution: IDENTITY, term: form }));
    let isCut = false;
    const own = variablesOf([term]);
    for (const [from, to] of term.ground ? [] : this.mutation.stepsFrom(term.symbol)) {
      const unifiers = this.mutation.unify(zipped(from, term));
      isCut ||= unifiers.isCut;
      for (const unifier of unifiers.items) {
        const substitution = restricted(unifier, own);
        if (substitution.size > 0) items.push({ substitution, term: substitute(to, unifier) as Application });
      }
    }
    return { items, isCut };
  }

  /** The instances in which a cancellation rule applies at the top of the term. */
  redexes(term: Application, frozen: Frozen = NONE_FROZEN): Cases<Substitution> {
    if (term.ground || !this.rewriting.mayReduce(term.symbol)) return { items: [], isCut: false };
    const isRival = (left: Term): boolean => left.kind === 'application' && (left.symbol === term.symbol || this.rewriting.hasEquations(left.symbol));
    const cases = this.cancellations.filter(([left]) => isRival(left)).map(([left]) => this.mutation.unify([[this.renamed([left])[0], term]], frozen));
    return { items: cases.flatMap(({ items }) => items), isCut: cases.some(({ isCut }) => isCut) };
  }

  /**
   * Variants, by narrowing: however the variables get normal values, the normal form of the term is then an instance
   * of one of these that needs no further rewriting.
   */
  variants(term: Term, frozen: Frozen = NONE_FROZEN): Cases<Instance> {
    const own = variablesOf([term]);
    const outline = ({ substitution, term: result }: Instance): Term => tuple([result, ...substituteAll([...own], substitution)]);
    const items = [{ substitution: IDENTITY, term: this.rewriting.normal(term), narrowings: 0 }];
    const isSpent = this.rewriting.allowance(MAX_WORK);
    let isCut = false;
    for (const parent of items) {
      const cases = parent.term.ground ? [] : [...new Set(partsOf([parent.term]))].flatMap((part) => (part.kind === 'application' ? [this.redexes(part, frozen)] : []));
      isCut ||= cases.some((each) => each.isCut);
      for (const unifier of cases.flatMap((each) => each.items)) {
        if (isSpent()) return { items, isCut: true };
        const substitution = restricted(andThen(parent.substitution, unifier), own);
        if (![...substitution.values()].every((value) => this.rewriting.isNormal(value))) continue;
        const variant = { substitution, term: this.rewriting.normal(substitute(parent.term, unifier)), narrowings: parent.narrowings + 1 };
        if (items.some((other) => this.mutation.covers(outline(other), outline(variant), frozen))) continue;
        if (items.length === MAX_VARIANTS || variant.narrowings > MAX_NARROWINGS_IN_A_ROW) return { items, isCut: true };
        items.push(variant);
      }
    }
    return { items, isCut };
  }
}
