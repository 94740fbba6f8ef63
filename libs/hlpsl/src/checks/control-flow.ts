// Which transitions of a role can follow which, judging only by tests and assignments of constants such as
// `State = 1` and `State' := 2`. It may claim an order that cannot happen, but never misses one that can.
import { byName } from '../grouping';
import type { BasicRole, Name, Transition } from '../syntax';
import { operandsOfTransition, variablesIn } from '../walk';
import { strongComponents, type Graph } from './components';

/** The variables to which the transition may give a new value. */
export function changedBy(transition: Transition): Set<string> {
  const targets = transition.actions.flatMap((action) => (action.kind === 'application' ? [] : [action.target]));
  return new Set([...targets, ...variablesIn(operandsOfTransition(transition))].filter(({ primed }) => primed).map(({ name }) => name));
}

/** A condition such as `State = 1`, with the variable's name and the condition's span. */
export interface StateTest extends Name {
  readonly value: string;
}

export const stateTests = ({ conditions }: Transition): StateTest[] => conditions.flatMap(({ negated, test, span }) => {
  if (negated || test.kind !== 'equal') return [];
  const [variable, value] = test.left.kind === 'constant' ? [test.right, test.left] : [test.left, test.right];
  return variable.kind === 'variable' && !variable.primed && value.kind === 'constant' ? [{ name: variable.name, value: value.name, span }] : [];
});

const valuesBefore = (transition: Transition): Map<string, string> => new Map(stateTests(transition).map(({ name, value }) => [name, value]));

/** The variables that surely hold a certain constant after the transition. */
export function valuesAfter(transition: Transition): Map<string, string> {
  const values = valuesBefore(transition);
  for (const name of changedBy(transition)) values.delete(name);
  // Of several assignments to one variable, the first counts.
  for (const action of transition.actions.filter((entry) => entry.kind === 'assignment').reverse()) {
    if (action.value.kind === 'constant') values.set(action.target.name, action.value.name);
    else values.delete(action.target.name);
  }
  return values;
}

/** Transitions are the first nodes. Their edges go through a node for each value, which keeps the edges few. */
function graphOf(transitions: readonly Transition[], variable: string): Graph {
  const toAll = transitions.map((_, node) => node);
  const toUntested: number[] = [];
  const successors = [...transitions.map((): number[] => []), toAll, toUntested];
  const nodes = new Map<string, number>();
  const nodeOf = (value: string): number => {
    const node = nodes.get(value) ?? successors.push([]) - 1;
    nodes.set(value, node);
    return node;
  };
  transitions.forEach((transition, node) => {
    const [before, after] = [valuesBefore(transition).get(variable), valuesAfter(transition).get(variable)];
    (before === undefined ? toUntested : successors[nodeOf(before)]).push(node);
    successors[node] = after === undefined ? [transitions.length] : [nodeOf(after), transitions.length + 1];
  });
  return successors;
}

interface Standing {
  readonly repeats: boolean;
  readonly followed: boolean;
  /** A bit for each variable that an earlier transition may have changed. */
  readonly changedBefore: bigint;
}

function standingsIn(successors: Graph, changes: readonly bigint[]): Standing[] {
  const incoming = successors.map(() => 0n);
  const standings = new Array<Standing>(successors.length);
  for (const component of strongComponents(successors)) {
    const repeats = component.length > 1;
    const changedAfter = component.reduce((bits, node) => bits | incoming[node] | (changes.at(node) ?? 0n), 0n);
    for (const node of component) {
      const followed = successors[node].some((next) => successors[next].length > 0);
      standings[node] = { repeats, followed, changedBefore: repeats ? changedAfter : incoming[node] };
      for (const next of successors[node]) incoming[next] |= changedAfter;
    }
  }
  return standings;
}

export interface ControlFlow {
  readonly mayRepeat: (transition: Transition) => boolean;
  readonly mayBeFollowed: (transition: Transition) => boolean;
  /** Whether the variable is a parameter, is initialised, or may have been changed by a transition that fired before. */
  readonly mayHaveValue: (name: string, at: Transition) => boolean;
}

/** Each variable gives its own picture of the order, and an order must be possible in all of them. */
const MOST_CONTROL_VARIABLES = 4;

function analyse({ transitions, parameters, init }: BasicRole): ControlFlow {
  const given = new Set([...parameters, ...init.flatMap((entry) => (entry.kind === 'assignment' ? [entry.target] : []))].map(({ name }) => name));
  const positions = new Map<string, bigint>();
  const changes = transitions.map((transition) => [...changedBy(transition)].reduce((bits, name) => {
    const position = positions.get(name) ?? BigInt(positions.size);
    positions.set(name, position);
    return bits | (1n << position);
  }, 0n));
  const mostTested = [...byName(transitions.flatMap(stateTests))].sort(([, a], [, b]) => b.length - a.length).map(([name]) => name);
  const pictures = (mostTested.length === 0 ? [''] : mostTested.slice(0, MOST_CONTROL_VARIABLES))
    .map((variable) => standingsIn(graphOf(transitions, variable), changes));
  const standings = new Map(transitions.map((transition, node) => [transition, pictures.map((picture) => picture[node])]));
  const always = (transition: Transition, holds: (standing: Standing) => boolean): boolean => standings.get(transition)?.every(holds) ?? true;
  return {
    mayRepeat: (transition) => always(transition, ({ repeats }) => repeats),
    mayBeFollowed: (transition) => always(transition, ({ followed }) => followed),
    mayHaveValue: (name, at) => {
      const position = positions.get(name);
      return given.has(name) || (position !== undefined && always(at, ({ changedBefore }) => ((changedBefore >> position) & 1n) === 1n));
    },
  };
}

const analysed = /* @__PURE__ */ new WeakMap<BasicRole, ControlFlow>();

export function controlFlowOf(role: BasicRole): ControlFlow {
  const flow = analysed.get(role) ?? analyse(role);
  analysed.set(role, flow);
  return flow;
}
