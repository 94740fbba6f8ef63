// A node of the search tree in the names of a trace. A name stays the same in all nodes below.
import { actorOf, renamed } from '@avispa/execution';
import type { Fact, Rule } from '@avispa/if';
import { nameInRule, WHOLE_SYSTEM } from '@avispa/rules';
import { andThen, constant, IDENTITY, substitute, substituteAll, variable, variablesOf, type Term } from '@avispa/terms';
import { depthOf, stepsOf, type State } from '../search/state';
import type { Exchange } from '../spelling';

export interface StepView extends Exchange {
  readonly source: Rule;
}

export interface SuccessorView extends StepView {
  /** The earlier choices of the intruder that this step settles, with their values. */
  readonly settled: readonly (readonly [Term, Term])[];
}

export interface NodeView {
  readonly kind: 'node';
  readonly facts: readonly Fact[];
  readonly initialKnowledge: readonly Term[];
  /** What the intruder has yet to choose, each with the messages that he had by then. */
  readonly choices: readonly { readonly term: Term; readonly knowledge: readonly Term[] }[];
  readonly inequalities: readonly (readonly [Term, Term])[];
  readonly trace: readonly StepView[];
  readonly successors: readonly SuccessorView[];
  /** Reasons why a successor may be missing. */
  readonly gaps: readonly string[];
}

type Naming = <T extends Term>(term: T) => T;

function namingOf(state: State): Naming {
  const names = new Map<Term, Term>();
  let variables = 0;
  const name: Naming = (term) =>
    renamed(term, (atom) => {
      if (atom.kind === 'variable' && !names.has(atom)) names.set(atom, variable(`x${++variables}`, atom.type));
      return names.get(atom) ?? atom;
    });
  stepsOf(state).forEach(({ offer, substitution }, index) => {
    for (const fresh of offer.fresh) {
      if (fresh.kind === 'constant') names.set(fresh, constant(`${nameInRule(fresh)}(${index + 1})`, fresh.type, 'fresh'));
    }
    substituteAll([...offer.query.known, ...offer.values.values()], substitution).forEach(name);
  });
  return name;
}

function traceOf(state: State, name: Naming): StepView[] {
  const steps = stepsOf(state);
  const overall = steps.map(({ substitution }) => substitution).reduce(andThen, IDENTITY);
  const show: Naming = (term) => name(substitute(term, overall) as typeof term);
  return steps.map(({ offer: { source, after, query, sent } }) => ({
    source: source.rule,
    rule: source.rule.name,
    actor: actorOf(show(after)),
    received: query.known.map(show),
    sent: sent.map(show),
  }));
}

function knowledgeOf({ constraints: { timeline } }: State, time: number): Term[] {
  return Array.from({ length: time + 1 }, (_, earlier) => timeline.at(earlier).messages).flat();
}

function successorOf(successor: State, open: readonly Term[]): SuccessorView {
  const name = namingOf(successor);
  const values = substituteAll(open, successor.last?.substitution ?? IDENTITY);
  const settled = open.flatMap((choice, index) => (choice === values[index] ? [] : [[name(choice), name(values[index])] as const]));
  return { ...traceOf(successor, name)[depthOf(successor) - 1], settled };
}

export function viewOf(state: State, successors: readonly State[], gaps: readonly string[]): NodeView {
  const name = namingOf(state);
  const { obligations, inequalities } = state.constraints;
  const facts = [...state.threads.map(({ local }) => local).filter((fact) => fact !== WHOLE_SYSTEM), ...state.shared];
  const open = [...variablesOf([...obligations.keys(), ...facts])];
  return {
    kind: 'node',
    facts: facts.map(name),
    initialKnowledge: knowledgeOf(state, 0),
    choices: [...obligations].map(([term, time]) => ({ term: name(term), knowledge: knowledgeOf(state, time).map(name) })),
    inequalities: inequalities.map(({ left, right }) => [name(left), name(right)]),
    trace: traceOf(state, name),
    successors: successors.map((successor) => successorOf(successor, open)),
    gaps,
  };
}
