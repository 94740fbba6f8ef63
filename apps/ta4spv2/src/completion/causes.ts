import type { Cause, Transition } from './vocabulary';

/** All that led to the transitions, each cause after those that it needed. */
export function causesOf(transitions: readonly Transition[]): Cause[] {
  const causes = new Set<Cause>();
  const visit = ({ cause }: Transition): void => {
    if (causes.has(cause)) return;
    if ('premises' in cause) cause.premises.forEach(visit);
    causes.add(cause);
  };
  transitions.forEach(visit);
  return [...causes];
}
