// A step is idle if it tells the intruder nothing new and leaves the shared facts as they were. If idle steps bring
// a thread back to values that are as good as before, the run without them is shorter and ends the same.
import type { Fact } from '@avispa/if';
import { alwaysDerives, type Constraints } from '@avispa/intruder';
import type { Term } from '@avispa/terms';
import type { ControlFlow } from '../control-flow';
import type { Thread } from '../state';
import type { ThreadRule } from '../threads';

export function tellsNothing(sent: readonly Term[], before: Constraints): boolean {
  return sent.every((message) => alwaysDerives(before, message));
}

export function isSameSet(left: readonly Fact[], right: readonly Fact[]): boolean {
  return left.length === right.length && left.every((fact) => right.includes(fact));
}

export function hasComeFullCircle({ local, idleSince }: Thread, flow: ControlFlow): boolean {
  return idleSince.some((earlier) => flow.essence(earlier) === flow.essence(local));
}

/** Whether the rule could have fired, to the same effect, before the thread's latest idle steps. */
export function couldHaveFiredSooner(rule: ThreadRule, { local, idleSince }: Thread, flow: ControlFlow): boolean {
  return idleSince.some((earlier) => flow.essenceFor([rule], earlier) === flow.essenceFor([rule], local));
}
