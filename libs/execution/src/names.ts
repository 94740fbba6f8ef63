// How rules, instances and the search's own variables are named for the user.
import type { Fact, Rule } from '@avispa/if';
import type { AttackStep } from '@avispa/report';
import { replaceAtoms, type Constant, type Term, type Variable } from '@avispa/terms';

export function nameOfRule({ name, origin }: Rule): string {
  return origin ? `role ${origin.role}, transition ${origin.label}, line ${origin.line}` : `rule ${name}`;
}

/** Absent for the one thread of IF that has no role instances. */
export function actorOf({ args }: Fact): AttackStep['actor'] {
  return args.length === 0 ? undefined : { agent: args[0], instance: args[args.length - 1] };
}

/** Replaces the atoms that the search made: variables and fresh values. Facts stay facts. */
export function renamed<T extends Term>(term: T, rename: (atom: Constant | Variable) => Term): T {
  return replaceAtoms(term, (atom) => (atom.kind === 'constant' && atom.origin !== 'fresh' ? atom : rename(atom)));
}
