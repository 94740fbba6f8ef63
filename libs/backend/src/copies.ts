// More sessions: further copies of the role instances of an initial state.
import { showsMember, type Fact, type InitialState, type Problem } from '@avispa/if';
import type { InstanceCopy } from '@avispa/report';
import { compose, constant, type Constant, type Term } from '@avispa/terms';

export interface WithCopies {
  readonly problem: Problem;
  readonly copies: readonly InstanceCopy[];
}

const isNumber = (term: Term | undefined): term is Constant => term?.kind === 'constant' && /^\d+$/.test(term.name);

const atomsOf = (term: Term): Term[] => (term.kind === 'application' ? term.args.flatMap(atomsOf) : [term]);

/** The facts `state_ROLE(…,NUMBER)` whose number no rule reads or changes. */
export function roleInstancesOf({ rules }: Problem, { facts }: InitialState): Fact[] {
  const keepsNumber = (symbol: string): boolean => rules.every(({ left, produced }) => {
    const [before, after] = [left.facts, produced].map((side) => side.filter((fact) => fact.symbol === symbol).map(({ args }) => args.at(-1)));
    return after.every((number) => before.includes(number)) && before.every((number) => number?.kind === 'variable');
  });
  return facts.filter(({ symbol, args }) => symbol.startsWith('state_') && isNumber(args.at(-1)) && keepsNumber(symbol));
}

/** The sets that nothing but this instance can reach. */
export function ownSets(instance: Fact, { rules }: Problem, { facts, known }: InitialState): Constant[] {
  const isContents = ({ symbol }: Fact): boolean => symbol === 'contains';
  const elsewhere = new Set([
    ...facts.filter((fact) => fact !== instance).flatMap((fact) => (isContents(fact) ? fact.args.slice(0, 1) : [fact])),
    ...known.filter((message) => !showsMember(message, facts)),
    ...rules.flatMap(({ left, produced, sent }) => [...left.facts, ...left.known, ...produced, ...sent, ...left.conditions.flatMap((one) => (one.kind === 'absent' ? [one.fact] : []))]),
  ].flatMap(atomsOf));
  return [...new Set(atomsOf(instance))].filter((atom): atom is Constant => atom.kind === 'constant' && atom.type.name === 'set' && !elsewhere.has(atom));
}

/**
 * Adds one copy for each entry of `originals`, which are among `roleInstancesOf`. A copy has the next free number, and
 * sets of its own in place of those that only its original holds. All other sets stay shared.
 */
export function withCopies(problem: Problem, initial: InitialState, originals: readonly Fact[]): WithCopies {
  const taken = new Set(problem.constants.map(({ name }) => name));
  const constants = [...problem.constants];
  const declare = (name: string, { type }: Constant): Constant => {
    let unique = name;
    while (taken.has(unique)) unique += '_';
    taken.add(unique);
    constants.push(constant(unique, type));
    return constant(unique, type);
  };
  let last = problem.constants.filter(isNumber).reduce((highest, { name }) => (BigInt(name) > highest ? BigInt(name) : highest), 0n);
  const known = new Set(initial.known);
  const copies = originals.map((original): InstanceCopy => {
    const of = original.args.at(-1) as Constant;
    const instance = declare(String(++last), of);
    const sets = new Map<Term, Term>(ownSets(original, problem, initial).map((set) => [set, declare(`${set.name}_${instance.name}`, set)]));
    const renew = (term: Term): Term => (term.kind === 'application' ? compose(term.symbol, term.args.map(renew)) : (sets.get(term) ?? term));
    const contents = initial.facts.filter(({ symbol, args }) => symbol === 'contains' && sets.has(args[1]));
    for (const message of initial.known) if (showsMember(message, contents)) known.add(renew(message));
    return { of, instance, facts: [compose(original.symbol, [...original.args.slice(0, -1).map(renew), instance]), ...contents.map(renew)] as Fact[] };
  });
  const enlarged = { ...initial, known: [...known], facts: [...initial.facts, ...copies.flatMap(({ facts }) => facts)] };
  return { problem: { ...problem, constants, initialStates: problem.initialStates.map((state) => (state === initial ? enlarged : state)) }, copies };
}
