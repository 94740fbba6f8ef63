// The formula only says what the intruder can know, not what he cannot help knowing. So a not(iknows(M)) is checked
// on each plan, and a plan that breaks it teaches the formula which operators give M away.
import { Knowledge } from '@avispa/replay';
import { constant, substitute, type Term, type Theory, variablesOf } from '@avispa/terms';
import type { Action } from '../grounding/graph';
import { isPlaceholder } from '../grounding/variables';
import type { Operator, Plan, Precondition } from './problem';

/** The asker's condition fails once all the tellers have fired. */
export interface Disclosure {
  readonly asker: Precondition;
  readonly tellers: readonly Operator[];
}

const unknownTo = (action: Action | undefined): Term[] => action?.instance.query.conditions.flatMap((condition) => (condition.kind === 'unknown' ? [condition.message] : [])) ?? [];

const isSpecific = (message: Term): boolean => [...variablesOf([message])].every(isPlaceholder);

/** Whether it asks that he knows no message at all of some form, which is left to replay. */
export const asksGeneralIgnorance = (action: Action): boolean => !unknownTo(action).every(isSpecific);

export const GENERAL_IGNORANCE = 'A run depends on a not(iknows(...)) with a variable that nothing binds, which the formula does not express.';

const grounded = (term: Term): Term => substitute(term, new Map([...variablesOf([term])].map((found) => [found, constant(found.name, found.type, 'invented')])));

export function disclosureIn({ operators, goal }: Plan, known: readonly Term[], theory: Theory): Disclosure | undefined {
  const disclose = (tellers: readonly Operator[], message: Term): boolean => {
    const knowledge = new Knowledge(theory);
    knowledge.learn([...known, ...tellers.flatMap(({ origin }) => origin?.instance.sent.map(grounded) ?? [])]);
    return knowledge.derives(grounded(message));
  };
  for (const [position, asker] of [...operators, goal].entries()) {
    for (const message of unknownTo(asker.origin).filter(isSpecific)) {
      const earlier = operators.slice(0, position).filter(({ origin }) => origin?.site.kind === 'rule');
      if (!disclose(earlier, message)) continue;
      const without = (tellers: Operator[], spare: Operator): Operator[] => tellers.filter((teller) => teller !== spare);
      return { asker, tellers: earlier.reduce((tellers, spare) => (disclose(without(tellers, spare), message) ? without(tellers, spare) : tellers), earlier) };
    }
  }
  return undefined;
}
