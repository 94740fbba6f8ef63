// A constraint system on its way to solved form, and what instantiation does to it.
import type { Constraints, Inequality } from '@avispa/intruder';
import { andThen, substitute, type Substitution, type Term } from '@avispa/terms';
import { isScratch } from '../algebra/scratch-variables';
import type { UserAlgebra } from '../algebra/user-algebra';
import { type Demand, demandFor, type Lineage, substituteDemand } from './demand';
import { alwaysFails, isGuard, mayFail, substituteSides } from './guards';

export interface System {
  readonly constraints: Constraints;
  readonly demands: readonly Demand[];
  /** What has been bound since solving began, scratch variables apart. */
  readonly substitution: Substitution;
}

/** The intruder can invent values, so an inequality can be met unless it fails with its free variables read as constants. */
function statusOf(inequality: Inequality, algebra: UserAlgebra): 'fails' | 'open' | 'holds' {
  const { calculus } = algebra;
  if (isGuard(inequality)) return alwaysFails(inequality, calculus) ? 'fails' : mayFail(inequality, calculus) ? 'open' : 'holds';
  const { left, right, universal } = inequality;
  if (!algebra.mayUnify(left, right, { typed: calculus.typed, roots: false })) return 'holds';
  return calculus.scratch.scoped(() => algebra.unifiers([[left, right]], universal).items.length > 0) ? 'fails' : 'open';
}

export function obliged(constraints: Constraints, term: Term, time: number): Constraints {
  if ((constraints.obligations.get(term) ?? Infinity) <= time) return constraints;
  return { ...constraints, obligations: new Map(constraints.obligations).set(term, time) };
}

export interface Refinement {
  readonly substitution: Substitution;
  readonly inequalities: readonly Inequality[];
  /** For the obligations that the substitution turns into demands again. */
  readonly lineage: Lineage;
}

/** Nothing if an inequality fails. */
export function refined(system: System, { substitution, inequalities: added, lineage }: Refinement, algebra: UserAlgebra): System | undefined {
  if (substitution.size === 0 && added.length === 0) return system;
  const { constraints } = system;
  const inequalities: Inequality[] = [];
  for (const [index, old] of [...constraints.inequalities, ...added].entries()) {
    const inequality = substituteSides(old, substitution);
    const status = inequality === old && index < constraints.inequalities.length ? 'open' : statusOf(inequality, algebra);
    if (status === 'fails') return undefined;
    if (status === 'open') inequalities.push(inequality);
  }
  const demands = system.demands.map((demand) => substituteDemand(demand, substitution));
  const obligations = new Map<Term, number>();
  for (const [term, time] of constraints.obligations) {
    const value = substitute(term, substitution);
    if (value === term) obligations.set(term, time);
    else demands.push(demandFor(value, time, lineage));
  }
  return {
    constraints: { timeline: constraints.timeline.substitute(substitution), obligations, inequalities },
    demands,
    substitution: new Map([...andThen(system.substitution, substitution)].filter(([bound]) => !isScratch(bound))),
  };
}
