// Changes to a problem whose effect on its attacks is known.
import type { Fact, InitialState, Pattern, Problem } from '@avispa/if';
import { application, constant, type Term, variable } from '@avispa/terms';
import type { Question } from './answers';
import { isStateFact, partsOf, partsOfProblem, problemOf, replacing, rewriteProblem } from './problems';
import type { Random } from './random';

export interface Law {
  readonly name: string;
  /** Whether the changed problem has the same runs, or may have more. */
  readonly keeps: 'exactly' | 'at least';
  /** Nothing, if the law has nothing to say about the question. */
  change(question: Question, random: Random): Question | undefined;
}

function changingInitialStates({ problem, theory }: Question, change: (initial: InitialState) => InitialState): Question {
  return { problem: problemOf({ ...problem, initialStates: problem.initialStates.map(change) }), theory };
}

function moreKnowledge(question: Question, random: Random): Question {
  const { constants } = question.problem;
  const keys = constants.filter(({ type }) => type.name === 'public_key').map((key) => application('inv', [key]));
  const atoms = [...constants.filter(({ type }) => type.name !== 'nat'), ...keys];
  const gift = (): Term => (random.chance(0.5) ? random.pick(atoms) : application('scrypt', [random.pick(atoms), random.pick(atoms)]));
  return changingInitialStates(question, (initial) => ({ ...initial, known: [...new Set([...initial.known, gift(), gift()])] }));
}

function moreSessions(question: Question, random: Random): Question {
  const another = (facts: readonly Fact[]): Fact[] => random.shuffled(facts.filter(isStateFact)).slice(0, 1).map((original) => {
    const elsewhere = partsOf(facts.filter((fact) => fact !== original));
    const own = (value: Term, slot: number): Term => {
      if (value.kind !== 'constant') return value;
      if (slot === original.args.length - 1) return constant('99', value.type);
      return value.type.name === 'set' && !elsewhere.has(value) ? constant(`${value.name}_copy`, value.type) : value;
    };
    return application(original.symbol, original.args.map(own));
  });
  return changingInitialStates(question, (initial) => ({ ...initial, facts: random.shuffled([...initial.facts, ...another(initial.facts)]) }));
}

/** The new names are made in a random order, which changes the order of summands and exponents. */
function renamed(problem: Problem, random: Random): Problem {
  const names = new Map<Term, Term>();
  const batch = random.below(1000);
  for (const [index, part] of random.shuffled(partsOfProblem(problem)).entries()) {
    if (part.kind === 'variable') names.set(part, variable(`V${batch}_${index}`, part.type));
    if (part.kind === 'constant' && !/^(i|start|\d+)$/.test(part.name)) names.set(part, constant(`c${batch}_${index}`, part.type));
  }
  return rewriteProblem(problem, replacing((part) => names.get(part)));
}

function reordered({ initialStates, rules, attackStates }: Problem, random: Random): Problem {
  const shuffle = ({ facts, known, conditions }: Pattern): Pattern =>
    ({ facts: random.shuffled(facts), known: random.shuffled(known), conditions: random.shuffled(conditions) });
  return problemOf({
    initialStates: initialStates.map(({ name, facts, known }) => ({ name, facts: random.shuffled(facts), known: random.shuffled(known) })),
    rules: random.shuffled(rules).map((rule) => ({ ...rule, left: shuffle(rule.left), produced: random.shuffled(rule.produced), sent: random.shuffled(rule.sent) })),
    attackStates: random.shuffled(attackStates).map(({ name, pattern }) => ({ name, pattern: shuffle(pattern) })),
  });
}

export const LAWS: readonly Law[] = [
  { name: 'more knowledge', keeps: 'at least', change: moreKnowledge },
  { name: 'more sessions', keeps: 'at least', change: moreSessions },
  { name: 'no types', keeps: 'at least', change: ({ problem, theory }) => (theory.typed ? { problem, theory: { ...theory, typed: false } } : undefined) },
  { name: 'renaming and reordering', keeps: 'exactly', change: ({ problem, theory }, random) => ({ problem: reordered(renamed(problem, random), random), theory }) },
];
