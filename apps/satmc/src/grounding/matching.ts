// Finds the derivations that satisfy a task's pattern: its facts, its messages, and the conditions that no run can change.
// Whether a fact is absent depends on the run, and is the formula's business.
import type { Condition, Fact } from '@avispa/if';
import { compareNumerals, freshValuesIn, isNumeral, termsOfCondition } from '@avispa/rules';
import { type Constant, hasType, substitute, substituteAll, type Term, type Type, unify, variable, type Variable, variablesOf } from '@avispa/terms';
import { removedBy } from './instances';
import { isChosen, settled } from './intruder/certainty';
import { bound, type Continuation, demanding, type Derivation, withEntry, withMatch, type Workbench } from './intruder/derivation';
import { meetDemands } from './intruder/production';
import { existence } from './stores';
import { changes } from './variables';

export interface Surroundings {
  readonly constants: readonly Constant[];
  /** Whether no rule can remove the fact. */
  isLasting(fact: Term): boolean;
  /** The next state without the values that its future does not depend on. */
  essence(local: Fact): Fact;
}

/** Whether the derivation takes an entry for more specific than it is. It is then a wish, and no action. */
export const isWishful = ({ substitution, facts, messages }: Derivation): boolean => [...facts, ...messages].some(({ term }) => changes(substitution, term));

export class Matching {
  constructor(private readonly bench: Workbench, private readonly surroundings: Surroundings, private readonly found: Continuation) {}

  run(): void {
    const { site: { anchor }, instance: { query }, start } = this.bench.task;
    const nothing: Derivation = { substitution: new Map(), demands: [], parked: [], irreducibilities: [], facts: anchor ? [anchor] : [], messages: [] };
    this.matchFacts(query.facts, bound(demanding(nothing, query.known), start), (matched) => {
      this.mergeRemoved(matched);
      if (query.known.length === 0 || !this.isHopeless(matched)) this.complete(matched);
    });
  }

  private matchFacts(facts: readonly Fact[], derivation: Derivation, next: Continuation): void {
    if (facts.length === 0) return next(derivation);
    const { bench } = this;
    const wanted = substitute(facts[0], derivation.substitution);
    for (const match of bench.stores.facts.matching(wanted, bench.task)) {
      if (!bench.spend()) return;
      withMatch(wanted, match, derivation, bench, (matched) => this.matchFacts(facts.slice(1), { ...matched, facts: withEntry(matched.facts, match.entry) }, next));
    }
  }

  /** Two facts that differ only in placeholders may be one, and are then removed together. */
  private mergeRemoved(derivation: Derivation): void {
    if (this.bench.task.site.kind !== 'rule') return;
    for (const fact of removedBy(this.bench.task.instance)) {
      this.matchFacts([fact], derivation, (merged) => merged.facts.length > derivation.facts.length && this.complete(merged));
    }
  }

  private complete(derivation: Derivation): void {
    meetDemands(derivation, this.bench, (met) => {
      if (this.hasEqualSides(met)) return;
      const choices = this.choicesForMembers(met) ?? this.choicesForOrder(met);
      if (choices) return choices.forEach((choice) => this.complete(choice));
      if (!isWishful(met)) this.guess(met, []);
      else if (!this.isHopeless(met)) this.found(met);
    });
  }

  private conditions<Kind extends Condition['kind']>(...kinds: Kind[]): (Condition & { kind: Kind })[] {
    return this.bench.task.instance.query.conditions.filter((condition): condition is Condition & { kind: Kind } => kinds.includes(condition.kind as Kind));
  }

  private hasEqualSides({ substitution }: Derivation): boolean {
    const { universal } = this.bench.task.instance.query;
    return this.conditions('notEqual').some(({ left, right }) => {
      const [one, other] = substituteAll([left, right], substitution);
      return one === other || (universal.length > 0 && unify([[one, other]], this.bench.unification.theory, universal).length > 0);
    });
  }

  /** Whether a negative condition fails in every run of the context. */
  private isHopeless(derivation: Derivation): boolean {
    return this.conditions('absent', 'unknown').some((condition) => {
      const term = substitute(termsOfCondition(condition)[0], derivation.substitution);
      if (condition.kind === 'unknown') return settled(term, derivation, this.bench) !== undefined;
      const entry = this.bench.stores.knownFact(term);
      return entry !== undefined && (entry.initial || entry.assumed) && this.surroundings.isLasting(term);
    });
  }

  private equating(derivation: Derivation, term: Term, values: readonly Term[]): Derivation[] {
    return values.flatMap((value) => this.bench.unification.unifiers(term, value)).map((unifier) => bound(derivation, unifier));
  }

  /** Nothing if every value of an enumeration type is one of its members already. */
  private choicesForMembers(derivation: Derivation): Derivation[] | undefined {
    for (const { value, type } of this.bench.task.instance.query.memberships) {
      const member = substitute(value, derivation.substitution);
      if (!hasType(member, type)) return this.equating(derivation, member, this.membersOf(type));
    }
    return undefined;
  }

  /** Those that are declared, and those that some action has made. */
  private membersOf(type: Type): Term[] {
    const { stores, task } = this.bench;
    const made = stores.facts.matching(existence(variable('member', type)), task).map(({ key }) => key);
    return [...this.surroundings.constants.filter((constant) => hasType(constant, type)), ...freshValuesIn(made)];
  }

  /** Nothing if every comparison holds already. */
  private choicesForOrder(derivation: Derivation): Derivation[] | undefined {
    for (const { kind, left, right } of this.conditions('leq', 'notLeq')) {
      const [low, high] = substituteAll([left, right], derivation.substitution);
      const holds = compareNumerals(low, high);
      if (holds === (kind === 'leq')) continue;
      if (holds !== undefined) return [];
      this.bench.shortfalls.add('order');
      const numerals = this.equating(derivation, isNumeral(low) ? high : low, this.surroundings.constants.filter(isNumeral));
      return kind === 'leq' ? [...numerals, ...this.equating(derivation, low, [high])] : numerals;
    }
    return undefined;
  }

  /** A variable that nobody supplies, as in xor(X,Y), can be any atom that exists, even a secret one. */
  private guess(derivation: Derivation, tried: readonly Variable[]): void {
    const { sent, produced, after } = this.bench.task.instance;
    const effects = substituteAll([...sent, ...produced, ...(after ? [this.surroundings.essence(after)] : [])], derivation.substitution);
    // He knows a value that is left open, so one that he must not know has to be guessed too.
    const unknown = substituteAll(this.conditions('unknown').map(({ message }) => message), derivation.substitution);
    const { universal } = this.bench.task.instance.query;
    const candidates = [...variablesOf([...effects, ...unknown])].filter((open) => !universal.includes(open));
    const guessed = candidates.find((open) => !isChosen(open, derivation) && !tried.includes(open));
    if (guessed === undefined) return this.requireFresh(derivation);
    if (this.bench.unification.isMessage(guessed)) this.bench.shortfalls.add('guess');
    this.guess(derivation, [...tried, guessed]);
    this.matchFacts([existence(guessed)], derivation, (chosen) => this.hasEqualSides(chosen) || this.guess(chosen, tried));
  }

  /** A fresh value that reaches the action in no message or fact must still have been made before. */
  private requireFresh(derivation: Derivation): void {
    const { site, instance } = this.bench.task;
    const fresh = site.kind === 'rule' ? site.slot.source.rule.fresh : [];
    const values = [...instance.values].flatMap(([named, value]) => (fresh.includes(named) ? [] : [substitute(value, derivation.substitution)]));
    const given = freshValuesIn([...derivation.facts, ...derivation.messages].map(({ term }) => term));
    const missing = [...freshValuesIn(values)].filter((value) => !given.has(value));
    this.matchFacts(missing.map(existence), derivation, this.found);
  }
}
