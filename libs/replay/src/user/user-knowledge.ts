// Ground deduction under the laws of a theory file.
//
// Uses of a rule are guessed by matching its premises against what is known. Each guess is then checked against the
// rule as it is stated, so a poor guess can make replay refuse a trace, but never accept one.
import { constant, type Equation, isPublicSymbol, type Laws, MESSAGE, substitute, type Substitution, type Term, variablesOf } from '@avispa/terms';
import type { Match } from '../matching';
import { subtermsOf } from '../subterms';
import { termsUnder, type UserTerms } from './user-terms';

/** An analysis rule, or the application of an operator that sets off a cancellation. */
interface Inference {
  readonly premises: readonly Term[];
  readonly conclusion: Term;
  /** What the conclusion looks like once it is rewritten. */
  readonly outcome: Term;
  /** A premise that must be a normal form as it stands. */
  readonly analysed?: Term;
  readonly guard?: Equation;
}

const MAX_TERMS = 1_000;

/** For a variable that nothing settles. */
const ANY_VALUE = constant('any', MESSAGE, 'invented');

export class UserKnowledge {
  private readonly terms: UserTerms;
  private readonly inferences: readonly Inference[];
  private readonly held = new Set<Term>();
  /** What he has been asked for, with its parts. */
  private readonly wanted = new Set<Term>();

  constructor(private readonly laws: Laws) {
    this.terms = termsUnder(laws);
    const applications = laws.cancellations.flatMap(([redex, outcome]) =>
      (redex.kind === 'application' ? this.terms.writings(redex) : []).filter(({ symbol }) => isPublicSymbol(symbol)).map((conclusion) => ({ premises: conclusion.args, conclusion, outcome })));
    const analyses = laws.analyses.map(({ pattern, guard, needed, learnt }) => ({ premises: [pattern, ...needed], conclusion: learnt, outcome: learnt, analysed: pattern, guard }));
    this.inferences = [...analyses, ...applications];
    this.learn(laws.publicConstants);
  }

  learn(messages: readonly Term[]): void {
    for (const message of messages) this.held.add(message);
  }

  derives(message: Term): boolean {
    this.want(message);
    for (let before = -1; !this.builds(message); ) {
      if (before === this.held.size + this.wanted.size || this.held.size > MAX_TERMS) return false;
      before = this.held.size + this.wanted.size;
      for (const inference of this.inferences) for (const values of this.guesses(inference)) this.infer(inference, values);
    }
    return true;
  }

  /** Of some instance of the message. The guesses are only known to be exhaustive where every rule yields a part of a premise. */
  couldDerive(message: Term): Match {
    if (!message.ground) return 'undecided';
    if (this.derives(message)) return 'possible';
    const yieldsPart = ({ premises, outcome, analysed }: Inference): boolean =>
      (outcome.ground || subtermsOf(premises).has(outcome)) && (analysed === undefined || variablesOf(premises).size === variablesOf([analysed]).size);
    return this.laws.equations.length === 0 && this.held.size <= MAX_TERMS && this.inferences.every(yieldsPart) ? 'impossible' : 'undecided';
  }

  private builds(term: Term): boolean {
    if (this.held.has(term)) return true;
    if (term.kind !== 'application') return term.kind === 'constant' && term.origin === 'invented';
    return this.terms.writings(term).some(({ symbol, args }) => isPublicSymbol(symbol) && args.every((arg) => this.builds(this.terms.chosen(arg))));
  }

  private want(term: Term): void {
    if (this.wanted.has(term) || this.builds(term)) return;
    const writings = [...subtermsOf([term])].flatMap((part): readonly Term[] => (part.kind === 'application' ? this.terms.writings(part) : [part]));
    for (const part of subtermsOf(writings)) this.wanted.add(this.terms.chosen(part));
  }

  /** Each part of the premise is either something that he holds, or put together by him. */
  private supplying(premise: Term, values: Substitution): Substitution[] {
    if (premise.kind !== 'application' || substitute(premise, values).ground) return [values];
    const taken = [...this.held].flatMap((term) => this.terms.match(premise, term, values));
    return isPublicSymbol(premise.symbol) ? [...taken, ...this.supplyingAll(premise.args, values)] : taken;
  }

  private supplyingAll(premises: readonly Term[], values: Substitution): Substitution[] {
    return premises.reduce((partial, premise) => partial.flatMap((each) => this.supplying(premise, each)), [values]);
  }

  private guesses({ premises, outcome }: Inference): Substitution[] {
    const aiming = (values: Substitution): Substitution[] =>
      [...subtermsOf([outcome])].filter((part) => part.kind === 'application' && !substitute(part, values).ground)
        .flatMap((part) => [...this.wanted].flatMap((goal) => this.terms.match(part, goal, values)));
    const defaults = [...variablesOf(premises)].map((open) => [open, ANY_VALUE] as const);
    const supplied = this.supplyingAll(premises, new Map());
    // Only what the held terms settle is asked for in turn. Asking for the premises of a mere aim would never end.
    const settled = supplied.flatMap((values) => [...subtermsOf(premises)].map((part) => substitute(part, values))).filter(({ ground }) => ground);
    for (const part of settled) this.want(this.terms.normal(part));
    return supplied.flatMap((values) => [...aiming(values), values]).map((values) => new Map([...defaults, ...values]));
  }

  private infer({ premises, conclusion, analysed, guard }: Inference, values: Substitution): void {
    const { terms } = this;
    const instance = (term: Term): Term => terms.normal(substitute(term, values));
    if (analysed && instance(analysed) !== terms.chosen(substitute(analysed, values))) return;
    if (guard && terms.match(substitute(guard[1], values), instance(guard[0]), new Map()).length > 0) return;
    if (!this.builds(instance(conclusion)) && premises.every((premise) => this.builds(instance(premise)))) this.held.add(instance(conclusion));
  }
}
