import { Knowledge } from '@avispa/replay';
import { substitute, type Substitution, type Theory } from '@avispa/terms';
import { PUBLIC_ATOMS, SECRET } from './ground-terms';
import type { Plot, Role, Step } from './plot';

export interface Move {
  readonly role: Role;
  readonly index: number;
}

/**
 * The steps that fire, in order, if the secret leaks when the intruder chooses these values.
 * No step disables another, so it is enough to fire whichever can.
 */
export function leakingRun({ roles, known }: Plot, values: Substitution, theory: Theory): Move[] | undefined {
  const knowledge = new Knowledge(theory);
  knowledge.learn([...PUBLIC_ATOMS, ...known]);
  const canFire = ({ received, equations }: Step): boolean =>
    equations.every(([left, right]) => substitute(left, values) === substitute(right, values)) &&
    received.every((pattern) => knowledge.derives(substitute(pattern, values)));
  const waiting: Move[] = roles.map((role) => ({ role, index: 0 }));
  const run: Move[] = [];
  while (!knowledge.derives(SECRET)) {
    const position = waiting.findIndex(({ role, index }) => index < role.steps.length && canFire(role.steps[index]));
    if (position < 0) return undefined;
    const { role, index } = waiting[position];
    knowledge.learn(role.steps[index].sent.map((message) => substitute(message, values)));
    run.push({ role, index });
    waiting[position] = { role, index: index + 1 };
  }
  return run;
}
