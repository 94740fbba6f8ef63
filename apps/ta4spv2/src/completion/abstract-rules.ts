// Rules, initial states and goals in the one form that completion works with.
import type { AttackState, Condition, Fact, InitialState, Problem, Rule } from '@avispa/if';
import { absentFacts, renamePattern } from '@avispa/rules';
import { type Equation, shapeOf, substitute, type Term, variable, type Variable, variablesOf } from '@avispa/terms';
import { TYPED } from '../automaton';
import { inputsOf, Lowering, type Operation } from './algebra';
import { confidantsOf, removedBy, slice } from './slicing';

export interface Product {
  readonly fact: Term;
  /** Of a secret: those whom this step lets know it. */
  readonly confidants: readonly Term[];
}

export interface AbstractRule {
  readonly source: Rule;
  readonly isStart: boolean;
  readonly facts: readonly Term[];
  readonly equations: readonly Equation[];
  readonly received: readonly Term[];
  /** The operations of the left side that the facts supply, the rest of the left side, and those of the right side. */
  readonly operations: Readonly<Record<'early' | 'late' | 'right', readonly Operation[]>>;
  /** With the constants and operators of the specification. */
  readonly conditions: readonly Condition[];
  /** The variables that the left side binds, and those of them that the right side needs. */
  readonly bound: readonly Variable[];
  readonly passed: readonly Variable[];
  /** Those that the role has by name, and not as a part of a value of a compound type. */
  readonly named: readonly Variable[];
  readonly fresh: readonly Variable[];
  readonly products: readonly Product[];
  readonly removed: readonly Term[];
  readonly sent: readonly Term[];
}

export interface AbstractProblem {
  readonly starts: readonly AbstractRule[];
  readonly rules: readonly AbstractRule[];
  /** By the name of the attack state. */
  readonly goals: ReadonlyMap<string, AbstractRule>;
}

const startRule = ({ name, facts, known }: InitialState): Rule => ({ name, left: { facts: [], known: [], conditions: [] }, fresh: [], produced: facts, sent: known });

const goalRule = ({ name, pattern }: AttackState): Rule => ({ name, left: pattern, fresh: [], produced: [], sent: [] });

function abstractRule(source: Rule, produced: ReadonlyMap<Fact, Fact>, negated: ReadonlySet<string>, abstractAtom: (atom: Term) => Term): AbstractRule {
  const { query, values } = renamePattern(source.left, '', TYPED);
  const shapes = new Map([...values, ...source.fresh.map((one): [Variable, Term] => [one, shapeOf(one.name, one.type, variable)])]);
  const [left, right] = [new Lowering('left', abstractAtom), new Lowering('right', abstractAtom)];
  const onRight = (term: Term): Term => right.lower(substitute(term, shapes));
  const facts = query.facts.map(left.lower);
  const equations = query.conditions.flatMap((one): Equation[] => (one.kind === 'equal' ? [[left.lower(one.left), left.lower(one.right)]] : []));
  const received = query.known.map(left.lower);
  const products = [...produced].map(([whole, fact]) => ({ fact: onRight(fact), confidants: confidantsOf(whole, source).map((member) => substitute(member, shapes)) }));
  const removed = removedBy(source).filter(({ symbol }) => negated.has(symbol)).map(onRight);
  const sent = source.sent.map(onRight);
  const supplied = variablesOf(facts);
  const early = left.operations.filter((operation) => [...variablesOf(inputsOf(operation))].every((input) => supplied.has(input)) && supplied.add(operation.result));
  const bound = [...variablesOf([...values.values()])];
  const onwards = variablesOf([...products.flatMap(({ fact, confidants }) => [fact, ...confidants]), ...removed, ...sent, ...right.operations.flatMap(inputsOf)]);
  return {
    source, isStart: false, facts, equations, received, products, removed, sent, bound,
    operations: { early, late: left.operations.filter((operation) => !early.includes(operation)), right: right.operations },
    conditions: query.conditions.filter(({ kind }) => kind !== 'equal'),
    passed: bound.filter((one) => onwards.has(one)),
    named: [...values.values()].filter((value) => value.kind === 'variable'),
    fresh: [...variablesOf(source.fresh.map((one) => shapes.get(one)!))],
  };
}

export function abstractProblem(problem: Problem, abstractAtom: (atom: Term) => Term, keepsInstances: boolean): AbstractProblem {
  const [starts, goals] = [problem.initialStates.map(startRule), problem.attackStates.map(goalRule)];
  const slices = slice([...starts, ...problem.rules, ...goals], keepsInstances);
  const negated = new Set([...problem.rules, ...goals].flatMap(({ left }) => absentFacts(left)).map(({ symbol }) => symbol));
  const abstract = (rule: Rule): AbstractRule => abstractRule(rule, slices.get(rule)!, negated, abstractAtom);
  return { starts: starts.map((start) => ({ ...abstract(start), isStart: true })), rules: problem.rules.map(abstract), goals: new Map(goals.map((goal) => [goal.name, abstract(goal)])) };
}
