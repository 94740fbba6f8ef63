// The intruder's abilities beyond applying operators, as rules "premises give result".
//
// Each rule has a main premise. Either he has extracted it from a message, which makes the rule a destructor, or he has
// composed it himself, which gives another rule with its arguments as premises. When that yields nothing new, every
// derivation can be put in a normal form: operators applied to what chains of destructors have extracted.
import {
  type AnalysisRule, type Application, type Equation, isPublicSymbol, type Laws, substitute, substituteAll, type Substitution, type Term, variablesOf,
} from '@avispa/terms';
import type { Calculus } from '../algebra/calculus';
import type { Cases } from '../algebra/mutation';
import { partsOf, tuple } from '../algebra/term-parts';
import { alwaysFails, type Guard, implies, mayFail, sidesOf, substituteSides } from './guards';
import { remembered } from './remembered';

/** The premises stand for normal forms. */
export interface Deduction {
  readonly premises: readonly Term[];
  readonly result: Term;
  readonly guards: readonly Guard[];
}

/** `premises` are those beside the main one. */
export interface Destructor extends Deduction {
  readonly main: Application;
  /** If so, it needs no rewriting. */
  readonly resultIsPart: boolean;
}

/** `smaller` are the premises that a composed one was taken apart into. */
type Candidate = Deduction & { readonly smaller: readonly Term[] };

const MAX_RULES = 80;
const MAX_WORK = 150_000;

export const termsOfDeduction = ({ premises, result, guards }: Deduction): Term[] => [...premises, result, ...guards.flatMap(sidesOf)];

export function instanceOf({ premises, result, guards }: Deduction, substitution: Substitution): Deduction {
  return { premises: substituteAll(premises, substitution), result: substitute(result, substitution), guards: guards.map((guard) => substituteSides(guard, substitution)) };
}

export class Abilities {
  readonly destructors: Destructor[] = [];
  /** Rules with nothing to take apart: their premises are variables or ground. */
  readonly constructions: Deduction[] = [];
  private readonly publicConstants: ReadonlySet<Term>;
  private readonly certain = new Map<Term, readonly Deduction[]>();
  private isCut = false;

  constructor({ analyses, publicConstants }: Laws, readonly calculus: Calculus, gaps: Set<string>) {
    this.publicConstants = new Set(publicConstants);
    const queue = [...analyses.flatMap((rule) => this.fromAnalysis(rule)), ...calculus.cancellations.flatMap((rule) => this.fromCancellation(rule))];
    const seen: Term[] = [];
    const isSpent = calculus.rewriting.allowance(MAX_WORK);
    for (const candidate of queue) {
      // The stated rules come first, and are all kept.
      if (candidate.smaller.length > 0 && (this.isCut ||= seen.length > MAX_RULES || isSpent())) break;
      const outline = tuple([tuple(candidate.premises), candidate.result, ...candidate.guards.flatMap(sidesOf)]);
      const isRepeated = seen.some((other) => calculus.mutation.covers(other, outline) && (candidate.guards.length === 0 || calculus.mutation.covers(outline, other)));
      if (isRepeated || this.isVoid(candidate) || this.isRedundant(candidate)) continue;
      seen.push(outline);
      queue.push(...this.add(candidate));
    }
    if (this.isCut) gaps.add('The ways in which the intruder can use the theory could not all be listed.');
  }

  /** Whether applying operators to the given terms yields the term, a normal form. */
  composes(term: Term, given: ReadonlySet<Term>): boolean {
    if (given.has(term)) return true;
    if (term.kind !== 'application') return this.publicConstants.has(term) || (term.kind === 'constant' && term.origin === 'invented');
    return this.calculus.rewriting.forms(term).some(({ symbol, args }) => isPublicSymbol(symbol) && args.every((arg) => this.composes(arg, given)));
  }

  /** Analysis looks at normal forms, so it is certain only of a term that no instantiation can rewrite. */
  certainOpenings(term: Term): readonly Deduction[] {
    const { calculus } = this;
    return remembered(this.certain, term, () => {
      const { items, isCut } = calculus.scratch.scoped(() => calculus.variants(term));
      return isCut || items.length > 1 ? [] : this.openings(term).filter(({ guards }) => !guards.some((guard) => mayFail(guard, calculus)));
    });
  }

  /** The destructors that take the term as it is, with their variables settled by it. */
  private openings(term: Term): Deduction[] {
    return this.destructors.flatMap((destructor) => {
      const isSettled = variablesOf([destructor.main, ...destructor.premises]).size === variablesOf([destructor.main]).size;
      return isSettled ? this.calculus.rewriting.match(destructor.main, term).map((bindings) => instanceOf(destructor, bindings)) : [];
    });
  }

  private all<Item>({ items, isCut }: Cases<Item>): readonly Item[] {
    this.isCut ||= isCut;
    return items;
  }

  private fromAnalysis({ pattern, guard, needed, learnt }: AnalysisRule): Candidate[] {
    const bound = variablesOf([pattern]);
    const guards: Guard[] = guard ? [{ isGuard: true, left: guard[0], right: guard[1], universal: [...variablesOf(guard)].filter((each) => !bound.has(each)) }] : [];
    return this.all(this.calculus.variants(tuple(needed))).map(({ substitution, term }) => {
      const { premises, ...rest } = instanceOf({ premises: [pattern], result: learnt, guards }, substitution);
      return { ...rest, premises: [...premises, ...(term as Application).args], smaller: [] };
    });
  }

  private fromCancellation([left, right]: Equation): Candidate[] {
    return this.composing(left as Application, { premises: [], result: right, guards: [] }).map((candidate) => ({ ...candidate, smaller: [] }));
  }

  private composing(premise: Application, rest: Deduction): Candidate[] {
    return this.all(this.calculus.arrangements(premise)).filter(({ term }) => isPublicSymbol(term.symbol)).map(({ substitution, term: { args } }) => {
      const instance = instanceOf(rest, substitution);
      return { ...instance, premises: [...args, ...instance.premises], smaller: args };
    });
  }

  private isVoid({ premises, guards }: Deduction): boolean {
    return !premises.every((premise) => this.calculus.rewriting.isNormal(premise)) || guards.some((guard) => alwaysFails(guard, this.calculus));
  }

  /** Destructors are only used on smaller premises, so that no rule is justified by itself. */
  private isRedundant({ premises, result, guards, smaller }: Candidate): boolean {
    const { calculus } = this;
    const given = new Set(premises.map((premise) => calculus.rewriting.normal(premise)));
    const holds = (guard: Guard): boolean => !mayFail(guard, calculus) || guards.some((other) => implies(other, guard, calculus));
    const opened = smaller.flatMap((premise) => this.openings(premise))
      .filter((opening) => opening.guards.every(holds) && opening.premises.every((side) => this.composes(calculus.rewriting.normal(side), given)));
    return this.composes(calculus.rewriting.normal(result), new Set([...given, ...opened.map((opening) => calculus.rewriting.normal(opening.result))]));
  }

  /** The main premise is the one that supplies most of the result. Gives the rules for the case that it is composed. */
  private add({ premises, result, guards }: Candidate): Candidate[] {
    const wanted = [...variablesOf([result])].filter((each) => !premises.includes(each));
    const worth = (premise: Term): number => wanted.filter((each) => variablesOf([premise]).has(each)).length;
    const [main] = premises.filter((premise): premise is Application => premise.kind === 'application' && !premise.ground).sort((one, other) => worth(other) - worth(one));
    const rest = { premises: [...new Set(premises)].filter((premise) => premise !== main), result, guards };
    if (main === undefined) {
      this.constructions.push(rest);
      return [];
    }
    this.destructors.push({ ...rest, main, resultIsPart: partsOf(premises).includes(result) });
    return this.composing(main, rest);
  }
}
