// Runs a trace on the problem, one ground step after another. It shares no code with any search,
// so that a fault in a search cannot become a printed attack.
import type { Fact, Pattern, Problem, Rule } from '@avispa/if';
import { IDENTITY, variablesOf, type Substitution, type Term, type Theory, type Variable } from '@avispa/terms';
import { evaluate, type State } from './conditions';
import { instancesOf, shown } from './instances';
import { Knowledge } from './knowledge';
import { readSets } from './readable';
import { Refusal } from './refusal';
import type { Actor, ReplayOutcome, Run, RunStep } from './run';
import type { Bindings, Trace } from './trace';
import { UserKnowledge } from './user/user-knowledge';
import { Values } from './values';

interface Machine extends State {
  readonly theory: Theory;
  readonly values: Values;
  /** The same facts, with an intruder who has read every set as soon as he could. Only where that may decide a condition. */
  readonly eager?: State;
}

function learn(messages: readonly Term[], { knowledge, eager }: Machine): void {
  knowledge.learn(messages);
  if (eager === undefined) return;
  eager.knowledge.learn(messages);
  readSets(eager);
}

function named<Entry extends { readonly name: string }>(entries: readonly Entry[], name: string, kind: string): Entry {
  const entry = entries.find((candidate) => candidate.name === name);
  if (entry === undefined) throw new Refusal(`there is no ${kind} ${name}`);
  return entry;
}

function at<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof Refusal ? new Refusal(`${place}, ${thrown.message}`) : thrown;
  }
}

function boundVariables({ facts, known, conditions }: Pattern): Set<Variable> {
  const equated = conditions.flatMap((condition) => (condition.kind === 'equal' ? [condition.left, condition.right] : []));
  return variablesOf([...facts, ...known, ...equated]);
}

/** The values of the pattern's variables, once the pattern is seen to hold with them. */
function satisfy(pattern: Pattern, bindings: Bindings, machine: Machine): Substitution {
  const values = machine.values.existing(boundVariables(pattern), bindings);
  for (const fact of instancesOf(pattern.facts, values, machine.theory)) {
    if (!machine.facts.has(fact)) throw new Refusal(`the state lacks the ${fact.symbol} fact`);
  }
  for (const [index, message] of instancesOf(pattern.known, values, machine.theory).entries()) {
    if (!machine.knowledge.derives(message)) throw new Refusal(`the intruder cannot derive message ${index + 1}`);
  }
  for (const [index, condition] of pattern.conditions.entries()) {
    const truth = evaluate(condition, values, machine.eager ?? machine, machine.theory);
    if (truth !== 'holds') throw new Refusal(`condition ${index + 1} ${truth === 'fails' ? 'does not hold' : 'cannot be decided'}`);
  }
  return values;
}

function actorOf(facts: readonly Fact[]): Actor | undefined {
  const args = facts.find((fact) => fact.symbol.startsWith('state_') && fact.args.length > 0)?.args;
  return args && { agent: args[0], instance: args[args.length - 1] };
}

const byName = (values: Substitution, theory: Theory): Bindings => new Map([...values].map(([{ name }, value]) => [name, shown(value, theory)]));

const allShown = <T extends Term>(terms: Iterable<T>, theory: Theory): T[] => [...terms].map((term) => shown(term, theory));

function fire(rule: Rule, bindings: Bindings, machine: Machine): RunStep {
  const { theory } = machine;
  const matched = satisfy(rule.left, bindings, machine);
  const values = new Map([...matched, ...machine.values.fresh(rule.fresh, bindings)]);
  const consumed = instancesOf(rule.left.facts, values, theory);
  const produced = instancesOf(rule.produced, values, theory);
  const sent = instancesOf(rule.sent, values, theory);
  if (![...produced, ...sent].every((term) => term.ground)) throw new Refusal('the right-hand side is not ground');
  for (const fact of consumed) machine.facts.delete(fact);
  for (const fact of produced) machine.facts.add(fact);
  learn(sent, machine);
  const received = allShown(instancesOf(rule.left.known, values, theory), theory);
  return { rule, actor: actorOf(allShown([...consumed, ...produced], theory)), bindings: byName(values, theory), received, sent: allShown(sent, theory) };
}

function machineFor({ rules, attackStates }: Problem, facts: Set<Fact>, theory: Theory): Machine {
  const state = (): State => ({ facts, knowledge: theory.algebra ? new UserKnowledge(theory.algebra.laws) : new Knowledge(theory) });
  const patterns = [...rules.map(({ left }) => left), ...attackStates.map(({ pattern }) => pattern)];
  const testsIgnorance = patterns.some(({ conditions }) => conditions.some(({ kind }) => kind === 'unknown'));
  const readsByStep = rules.some(({ isImplied }) => isImplied);
  return { ...state(), theory, values: new Values(theory), eager: testsIgnorance && readsByStep ? state() : undefined };
}

function run(problem: Problem, trace: Trace, theory: Theory): Run {
  const { facts, known } = named(problem.initialStates, trace.initialState, 'initial state');
  const machine = machineFor(problem, new Set(instancesOf(facts, IDENTITY, theory)), theory);
  learn(instancesOf(known, IDENTITY, theory), machine);
  const steps = trace.steps.map(({ rule, bindings }, index) =>
    at(`in step ${index + 1} (${rule})`, () => fire(named(problem.rules, rule, 'rule'), bindings, machine)));
  const attackState = named(problem.attackStates, trace.attackState, 'attack state');
  const values = at(`in the attack state ${attackState.name}`, () => satisfy(attackState.pattern, trace.bindings, machine));
  const leaked = allShown(instancesOf(attackState.pattern.known, values, theory), theory);
  return { initialState: trace.initialState, steps, attackState, bindings: byName(values, theory), leaked, facts: allShown(machine.facts, theory) };
}

export function replay(problem: Problem, trace: Trace, theory: Theory): ReplayOutcome {
  try {
    return { kind: 'replayed', run: run(problem, trace, theory) };
  } catch (thrown) {
    if (thrown instanceof Refusal) return { kind: 'refused', reason: thrown.message };
    throw thrown;
  }
}
