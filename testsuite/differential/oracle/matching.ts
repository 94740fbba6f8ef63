// All ground values with which a pattern holds. There is no unification: a variable either takes the part of a
// ground term that lies under it, or is tried with each value of a pool.
import type { Condition, Fact, Pattern } from '@avispa/if';
import { hasType, substitute, type Substitution, type Term, type Variable, variablesOf } from '@avispa/terms';
import { type Intruder, isConstructor } from './intruder';

export interface Scene {
  readonly facts: readonly Fact[];
  readonly intruder: Intruder;
  readonly typed: boolean;
  pool(variable: Variable, chosen: Substitution): readonly Term[];
  /** The order in which alternatives are tried. */
  arrange<T>(alternatives: readonly T[]): readonly T[];
  spend(): void;
  /** Notes that some values were passed over. */
  giveUpCompleteness(): void;
}

/** A fact that must be in the state, a message that must be derivable, or a term that must equal another. */
type Task = { readonly kind: 'fact' | 'derive'; readonly term: Term } | { readonly kind: 'equal'; readonly term: Term; readonly other: Term };

/** Returns true to end the enumeration. */
type Receiver = (values: Substitution) => boolean;

const isAlgebraic = (term: Term): boolean => term.kind === 'application' && ['xor', 'exp', 'inv'].includes(term.symbol);

/** Binds what the shape of the value decides, and leaves the rest in `postponed`. False if they cannot be equal. */
function overlay(pattern: Term, value: Term, values: Map<Variable, Term>, postponed: Task[], typed: boolean): boolean {
  if (pattern.ground) return pattern === value;
  if (pattern.kind === 'variable') {
    if (!values.has(pattern) && (!typed || hasType(value, pattern.type))) values.set(pattern, value);
    return values.get(pattern) === value;
  }
  if (isAlgebraic(pattern)) return postponed.push({ kind: 'equal', term: pattern, other: value }) > 0;
  if (value.kind !== 'application' || value.symbol !== pattern.symbol || value.args.length !== pattern.args.length) return false;
  return pattern.args.every((arg, index) => overlay(arg, value.args[index], values, postponed, typed));
}

function matchAgainst(pattern: Term, candidates: Iterable<Term>, rest: readonly Task[], values: Substitution, scene: Scene, receive: Receiver): boolean {
  const fitting = [...candidates].filter((value) => pattern.kind !== 'application' || (value.kind === 'application' && value.symbol === pattern.symbol));
  return scene.arrange(fitting).some((value) => {
    const [extended, tasks] = [new Map(values), [...rest]];
    return overlay(pattern, value, extended, tasks, scene.typed) && solve(tasks, extended, scene, receive);
  });
}

/** Nothing, if the task cannot be taken further before a variable is guessed. */
function advance(task: Task, rest: readonly Task[], values: Substitution, scene: Scene, receive: Receiver): boolean | undefined {
  const term = substitute(task.term, values);
  if (task.kind === 'equal') {
    const other = substitute(task.other, values);
    if (term.ground && other.ground) return term === other && solve(rest, values, scene, receive);
    const [pattern, value] = term.ground ? [other, term] : [term, other];
    return value.ground && !isAlgebraic(pattern) ? matchAgainst(pattern, [value], rest, values, scene, receive) : undefined;
  }
  if (task.kind === 'fact') return matchAgainst(term, scene.facts, rest, values, scene, receive);
  if (term.ground) return scene.intruder.derives(term) && solve(rest, values, scene, receive);
  if (term.kind !== 'application' || !isConstructor(term.symbol)) return undefined;
  const build = (): boolean => solve([...term.args.map((arg): Task => ({ kind: 'derive', term: arg })), ...rest], values, scene, receive);
  const reuse = (): boolean => term.symbol !== 'pair' && matchAgainst(term, scene.intruder.analysed, rest, values, scene, receive);
  return scene.arrange([build, reuse]).some((way) => way());
}

function solve(tasks: readonly Task[], values: Substitution, scene: Scene, receive: Receiver): boolean {
  scene.spend();
  if (tasks.length === 0) return receive(values);
  for (const [index, task] of tasks.entries()) {
    const ended = advance(task, tasks.toSpliced(index, 1), values, scene, receive);
    if (ended !== undefined) return ended;
  }
  // The right side of an equation comes first, since it may well define the left.
  const equation = tasks.find((task) => task.kind === 'equal');
  const [guessed] = [...variablesOf(equation ? [equation.other, equation.term] : [tasks[0].term])].filter((variable) => !values.has(variable));
  return scene.arrange(scene.pool(guessed, values)).some((value) => solve(tasks, new Map(values).set(guessed, value), scene, receive));
}

function mayEqual(pattern: Term, value: Term, scene: Scene): boolean {
  const postponed: Task[] = [];
  const mayMatch = overlay(pattern, value, new Map(), postponed, scene.typed);
  if (mayMatch && postponed.length > 0) scene.giveUpCompleteness();
  return mayMatch;
}

function permits(condition: Condition, values: Substitution, scene: Scene): boolean {
  if (condition.kind === 'equal') return true;
  if (condition.kind === 'notEqual') return substitute(condition.left, values) !== substitute(condition.right, values);
  if (condition.kind !== 'absent') throw new Error(`The ground search has no condition of the kind ${condition.kind}.`);
  const absent = substitute(condition.fact, values);
  return absent.ground ? !scene.facts.includes(absent as Fact) : !scene.facts.some((fact) => mayEqual(absent, fact, scene));
}

/** The same values may be given more than once. True if the receiver ended the enumeration. */
export function forEachMatch({ facts, known, conditions }: Pattern, scene: Scene, receive: Receiver): boolean {
  const tasks: Task[] = [
    ...facts.map((term): Task => ({ kind: 'fact', term })),
    ...conditions.flatMap((condition): Task[] => (condition.kind === 'equal' ? [{ kind: 'equal', term: condition.left, other: condition.right }] : [])),
    ...known.map((term): Task => ({ kind: 'derive', term })),
  ];
  // A variable can vanish from a sum once another has its value, and needs a value of its own all the same.
  const everyVariable = [...variablesOf(tasks.flatMap((task) => (task.kind === 'equal' ? [task.term, task.other] : [task.term])))];
  const complete: Receiver = (values) => {
    const open = everyVariable.find((variable) => !values.has(variable));
    if (open) return solve([{ kind: 'equal', term: open, other: open }], values, scene, complete);
    return conditions.every((condition) => permits(condition, values, scene)) && receive(values);
  };
  return solve(tasks, new Map(), scene, complete);
}
