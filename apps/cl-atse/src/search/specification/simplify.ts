// Takes out of the steps what cannot matter, and merges a step that shows nothing into the one after it.
import { Knowledge } from '@avispa/intruder';
import { distinctFields, type Theory } from '@avispa/terms';
import type { Action, Branch, Specification } from './step';

/** Nobody can tell when such a step happens, so it may as well happen right before its successor. */
function isSilent({ sent, added, removed, tests, conditions, fresh }: Action, hasGuesses: boolean): boolean {
  if (hasGuesses && fresh.length > 0) return false;
  return sent.length + added.length + removed.length + tests.length === 0 && conditions.every(({ kind }) => kind !== 'absent' && kind !== 'unknown');
}

function merged(first: Action, second: Action): Action {
  return {
    ...second,
    firings: [...first.firings, ...second.firings],
    equations: [...first.equations, ...second.equations],
    received: [...first.received, ...second.received],
    conditions: [...first.conditions, ...second.conditions],
    universal: [...first.universal, ...second.universal],
    memberships: [...first.memberships, ...second.memberships],
    fresh: [...first.fresh, ...second.fresh],
  };
}

/** The intruder certainly has `before`: the initial knowledge, and all that the steps above have sent or received. */
function simplifyBranch({ action, next }: Branch, before: Knowledge, theory: Theory, hasGuesses: boolean): Branch[] {
  const received = action.received.flatMap(distinctFields).filter((message) => !before.derives(message));
  const supplied = new Knowledge(theory, received, [], before);
  const sent = action.sent.flatMap(distinctFields).filter((message) => !supplied.derives(message));
  const after = new Knowledge(theory, sent, [], supplied);
  const simpler = { ...action, received, sent };
  const later = next.flatMap((branch) => simplifyBranch(branch, after, theory, hasGuesses));
  if (!isSilent(simpler, hasGuesses) || later.length > 1) return [{ action: simpler, next: later }];
  return later.map((branch) => ({ action: merged(simpler, branch.action), next: branch.next }));
}

/** `hasGuesses`: whether some rule `mayGuess`. */
export function simplify(specification: Specification, theory: Theory, hasGuesses: boolean): Specification {
  const initial = new Knowledge(theory, specification.known);
  const instances = specification.instances.map((instance) => ({ ...instance, branches: instance.branches.flatMap((branch) => simplifyBranch(branch, initial, theory, hasGuesses)) }));
  return { ...specification, instances };
}
