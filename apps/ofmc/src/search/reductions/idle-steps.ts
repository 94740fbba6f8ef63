// A step is idle if it tells the intruder nothing new and leaves the shared facts as they were. If idle steps bring
// a thread back to values that are as good as before, the run without them is shorter and ends the same.
import type { Fact } from '@avispa/if';
import { alwaysDerives, type Constraints } from '@avispa/intruder';
import type { ControlFlow, ThreadRule } from '@avispa/rules';
import type { Term } from '@avispa/terms';
import type { State, Thread } from '../state';

export function tellsNothing(sent: readonly Term[], before: Constraints): boolean {
  return sent.every((message) => alwaysDerives(before, message));
}

export function isSameSet(left: readonly Fact[], right: readonly Fact[]): boolean {
  return left === right || (right.every((fact) => left.includes(fact)) && left.every((fact) => right.includes(fact)));
}

export function hasComeFullCircle({ local, idleSince }: Thread, flow: ControlFlow): boolean {
  return idleSince.some((earlier) => flow.essence(earlier) === flow.essence(local));
}

/** Whether the rule could have fired, to the same effect, before the thread's latest idle steps. */
export function couldHaveFiredSooner(rule: ThreadRule, { local, idleSince }: Thread, flow: ControlFlow): boolean {
  return idleSince.some((earlier) => flow.essenceFor([rule], earlier) === flow.essenceFor([rule], local));
}

/** The same for the system as a whole, whose steps may undo each other's changes to the shared facts. */
export function isRevisited({ threads, shared, quietSince }: State, flow: ControlFlow): boolean {
  return quietSince.some(
    (earlier) => isSameSet(earlier.shared, shared) && threads.every(({ local }, index) => flow.essence(local) === flow.essence(earlier.locals[index])),
  );
}
