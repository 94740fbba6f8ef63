// Values that are read before they are set, or set to what their variable cannot hold.
import type { Report } from '../findings';
import type { Scope } from '../model';
import type { Assignment, BasicRole, Transition } from '../syntax';
import { typeOf } from '../type-of';
import { isAtomic, showType } from '../types';
import { isSetUpdate, operandsOfTransition, variablesIn } from '../walk';
import { changedBy } from './control-flow';

type Earlier = ReadonlyMap<Transition, ReadonlySet<Transition>>;

function checkReads(role: BasicRole, earlier: Earlier, report: Report): void {
  const initialised = new Set(role.init.flatMap((entry) => (entry.kind === 'assignment' ? [entry.target.name] : [])));
  const plainLocals = role.locals.filter(({ type }) => type.kind !== 'channel' && type.kind !== 'set');
  const suspects = new Set(plainLocals.map(({ name }) => name).filter((name) => !initialised.has(name)));
  const changes = new Map(role.transitions.map((transition) => [transition, changedBy(transition)]));
  for (const transition of role.transitions) {
    const before = [...(earlier.get(transition) ?? [])];
    for (const { name, primed, span } of variablesIn(operandsOfTransition(transition))) {
      if (primed || !suspects.has(name) || before.some((other) => changes.get(other)?.has(name))) continue;
      suspects.delete(name);
      if (changes.get(transition)?.has(name)) {
        report(
          'stale-value',
          span,
          `${name} is the value from before this transition, and it had none then.`,
          `Write ${name}' for the value that this transition gives it.`,
        );
      } else {
        const hint = `Pass it as a parameter or set it in init; write ${name}' to receive it.`;
        report(
          'unset-variable',
          span,
          `${name} is read before it has a value, so it is a placeholder that all unset variables of its type share.`,
          hint,
        );
      }
    }
  }
}

/** Only the plain cases: a variable of a simple type, and a value that is surely of another. */
function checkAssignment({ target, value, span }: Assignment, scope: Scope, report: Report): void {
  const [wanted, actual] = [typeOf(target, scope), typeOf(value, scope)];
  if (wanted.kind !== 'atomic' || wanted.name === 'message') return;
  const mayFit = value.kind === 'variable' && (isAtomic(actual, 'message') || actual.kind === 'enumeration');
  if (mayFit || isAtomic(actual, wanted.name)) return;
  const message = `${target.name} is ${wanted.name}, but this value is ${showType(actual)}. In the typed model, the role may get no further than this transition.`;
  report('ill-typed-value', span, message, `Declare ${target.name} as message.`);
}

export function checkValues(role: BasicRole, scope: Scope, earlier: Earlier, report: Report): void {
  checkReads(role, earlier, report);
  const followed = new Set([...earlier.values()].flatMap((transitions) => [...transitions]));
  for (const transition of role.transitions) {
    const assigned = new Set<string>();
    for (const action of transition.actions) {
      if (action.kind === 'application') continue;
      const { name } = action.target;
      // Several changes to one set all take effect.
      if (assigned.has(name) && action.kind === 'assignment' && isSetUpdate(action.value)) continue;
      if (assigned.has(name)) {
        const message = `${name}' is assigned more than once. All actions happen at once, so only the first value other than new() counts.`;
        report('multiple-assignment', action.span, message, 'Use another variable for each value.');
      } else if (action.kind === 'assignment' && followed.has(transition)) {
        checkAssignment(action, scope, report);
      }
      assigned.add(name);
    }
  }
}
