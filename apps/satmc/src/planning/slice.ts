// From the planning graph to a planning problem, with only the actions and entries that can matter to the targets.
import { type Action, common, type Entry } from '../grounding/graph';
import type { PlanningGraph } from '../grounding/planning-graph';
import type { Operator, PlanningProblem, Precondition } from './problem';

export function sliceFor(targets: readonly Action[], graph: PlanningGraph, checkpoint: () => void): PlanningProblem {
  const initial: boolean[] = [];
  const [present, absent] = [new Map<Entry, number>(), new Map<Entry, number>()];
  const relevant = new Set<Action>();

  function fluentOf(entry: Entry, isPresent: boolean): number {
    const fluents = isPresent ? present : absent;
    if (!fluents.has(entry)) {
      fluents.set(entry, initial.push(entry.initial === isPresent) - 1);
      for (const action of isPresent ? entry.suppliers : entry.removers) relevant.add(action);
    }
    return fluents.get(entry) as number;
  }

  function preconditionOf(origin: Action): Precondition {
    checkpoint();
    const always = origin.ways.reduce(common);
    const changing = [...origin.required, ...always].filter((entry) => !entry.initial || entry.removers.length > 0);
    const needs = [...changing.map((entry) => fluentOf(entry, true)), ...graph.forbiddenBy(origin).map((entry) => fluentOf(entry, false))];
    const ways = origin.ways.length === 1 ? [] : origin.ways.map((way) => way.filter((entry) => !always.includes(entry)).map((entry) => fluentOf(entry, true)));
    return { needs: [...new Set(needs)], ways, origin };
  }

  const goals = targets.map(preconditionOf);
  const preconditions = new Map<Action, Precondition>();
  for (const action of relevant) preconditions.set(action, preconditionOf(action));
  const among = (fluents: ReadonlyMap<Entry, number>, entries: readonly Entry[]): number[] => entries.flatMap((entry) => fluents.get(entry) ?? []);
  const operators = [...preconditions].sort(([one], [other]) => one.id - other.id).map(([{ added, removed }, precondition]): Operator => ({
    ...precondition,
    adds: [...among(present, added), ...among(absent, removed)],
    deletes: [...among(present, removed), ...among(absent, added)],
  }));
  // A slot fires once, and an analysis need not be repeated.
  const horizon = new Set([...relevant].map((action) => (action.site.kind === 'rule' ? action.site.slot : action))).size;
  const isMessage = initial.map(() => false);
  for (const [entry, fluent] of present) isMessage[fluent] = graph.growth.stores.heldMessage(entry.term) === entry;
  return { initial, known: graph.initial.known, isMessage, operators, axioms: [], goals, horizon };
}
