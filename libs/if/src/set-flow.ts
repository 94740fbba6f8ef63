// Which sets a term of a rule may name, and which sets may reach the intruder.
//
// A set is known by its source: the constant that names it, or the fresh variable of the rule that makes it. Each
// argument of a fact, each set's members and the network get the sources that may occur anywhere inside them. Rules
// carry sources from what they match to what they produce, until nothing grows. Types and conditions other than
// equalities are ignored, so the answer may hold too much, but holds all that a run can bring about, typed or not.
import { basicType, constant, distinctSubterms, MESSAGE, type Term } from '@avispa/terms';
import type { Fact, InitialState, Problem, Rule } from './problem';

export const SET = basicType('set');

/** The source of every name that the intruder makes up and passes off as a set. */
export const INVENTED: Term = constant('set', SET, 'invented');

export const isMembership = ({ symbol, args }: Fact): boolean => symbol === 'contains' && args.length === 2;

const atomsOf = (term: Term): Term[] => [...distinctSubterms([term])].filter(({ kind }) => kind !== 'application');

/** Whether nothing but the search for a member says which set is meant, as in `in(X, S')`. */
function isOpen(set: Term, { left: { facts, known } }: Rule): boolean {
  const binding = [...facts.map((fact) => (isMembership(fact) ? fact.args[0] : fact)), ...known];
  return !binding.some((term) => atomsOf(term).includes(set));
}

const placeOf = ({ symbol }: Fact, index: number): string => `${symbol} ${index}`;

class SourcesBy<Key> extends Map<Key, Set<Term>> {
  at(key: Key): Set<Term> {
    const sources = this.get(key) ?? new Set();
    this.set(key, sources);
    return sources;
  }
}

export class SetFlow {
  /** The sets that occur in something that the intruder is given or sent. */
  readonly exposed = new Set<Term>([INVENTED]);
  private readonly sources = new Set<Term>([INVENTED]);
  private readonly inArguments = new SourcesBy<string>();
  private readonly inMembers = new SourcesBy<Term>();
  private readonly inVariables = new Map<string, SourcesBy<Term>>();
  private hasGrown = true;

  constructor({ constants, initialStates, rules }: Problem) {
    const filled = initialStates.flatMap(({ facts }) => facts.filter(isMembership).map(({ args }) => args[1]));
    // A map has the type message, so where a rule adds to one, any name of that type may be its name.
    const isMap = (set: Term): boolean => set.kind !== 'application' && set.type === MESSAGE;
    const fillsMaps = rules.some(({ left, produced }) =>
      produced.some((fact) => isMembership(fact) && isMap(fact.args[1]) && !left.facts.includes(fact)));
    const named = [...constants, ...rules.flatMap(({ fresh }) => fresh)].filter((name) => name.type === SET || (fillsMaps && isMap(name)));
    for (const source of [...filled, ...named]) this.sources.add(source);
    for (const rule of rules) this.inVariables.set(rule.name, new SourcesBy());
    for (const initial of initialStates) this.start(initial);
    while (this.hasGrown) {
      this.hasGrown = false;
      for (const rule of rules) this.fire(rule);
      for (const set of this.exposed) this.add(this.exposed, this.inMembers.at(set));
    }
  }

  /** The sets that may occur in a term of the rule or, without a rule, in a ground term. */
  setsIn(term: Term, rule?: Rule): Term[] {
    return atomsOf(term).flatMap((atom) => {
      const isMatched = atom.kind === 'variable' && rule !== undefined && !rule.fresh.includes(atom);
      if (isMatched) return [...(this.inVariables.get(rule.name)?.get(atom) ?? [])];
      return this.sources.has(atom) ? [atom] : [];
    });
  }

  private add(target: Set<Term>, sources: Iterable<Term>): void {
    const before = target.size;
    for (const source of sources) target.add(source);
    this.hasGrown ||= target.size > before;
  }

  private start({ facts, known }: InitialState): void {
    for (const fact of facts) this.produce(fact);
    for (const message of known) this.add(this.exposed, this.setsIn(message));
  }

  private fire(rule: Rule): void {
    const { left, produced, sent } = rule;
    for (const fact of left.facts) this.match(fact, rule);
    for (const message of left.known) this.bind(message, this.exposed, rule);
    for (const condition of left.conditions) {
      if (condition.kind !== 'equal') continue;
      this.bind(condition.left, this.setsIn(condition.right, rule), rule);
      this.bind(condition.right, this.setsIn(condition.left, rule), rule);
    }
    for (const fact of produced) if (!left.facts.includes(fact)) this.produce(fact, rule);
    for (const message of sent) this.add(this.exposed, this.setsIn(message, rule));
  }

  private bind(pattern: Term, sources: Iterable<Term>, rule: Rule): void {
    const variables = this.inVariables.get(rule.name) as SourcesBy<Term>;
    for (const atom of atomsOf(pattern)) if (atom.kind === 'variable') this.add(variables.at(atom), sources);
  }

  private match(fact: Fact, rule: Rule): void {
    if (!isMembership(fact)) return fact.args.forEach((arg, index) => this.bind(arg, this.inArguments.at(placeOf(fact, index)), rule));
    const [member, set] = fact.args;
    if (isOpen(set, rule)) this.bind(set, this.sources, rule);
    for (const source of this.setsIn(set, rule)) this.bind(member, this.inMembers.at(source), rule);
  }

  private produce(fact: Fact, rule?: Rule): void {
    if (!isMembership(fact)) {
      return fact.args.forEach((arg, index) => this.add(this.inArguments.at(placeOf(fact, index)), this.setsIn(arg, rule)));
    }
    const [member, set] = fact.args;
    for (const source of this.setsIn(set, rule)) this.add(this.inMembers.at(source), this.setsIn(member, rule));
  }
}
