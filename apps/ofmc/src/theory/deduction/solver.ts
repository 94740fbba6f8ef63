// The lazy intruder for any laws. Demands are reduced, earliest first, until only variables are left.
//
// A demand may have infinitely many solved forms: under commuting encryptions, every enc(k,X) has. So a derivation
// may only expand variables so often. A demand that needs more is either put off, as an obligation that is taken up
// again when its variables get values, or followed as far as the limit allows.
import type { Constraints, Solution } from '@avispa/intruder';
import { type Substitution, type Term, variablesOf } from '@avispa/terms';
import type { UserAlgebra } from '../algebra/user-algebra';
import { alternativesFor } from './alternatives';
import type { Alternative, Demand, Lineage } from './demand';
import type { Abilities } from './destructors';
import type { Situations } from './situations';
import { obliged, refined, type System } from './system';

export interface Equipment {
  readonly algebra: UserAlgebra;
  readonly abilities: Abilities;
  readonly situations: Situations;
}

export interface Policy {
  readonly maxExpansions: number;
  readonly mayPutOff: boolean;
  /** Once it says so, nothing more is tried. */
  isSpent(): boolean;
  checkpoint(): void;
  /** Returns true to stop. The solution holds scratch variables, which are only valid during the call. */
  visit(solution: Solution): boolean;
  /** Says that only the first so many solutions are needed, because a later one covers the others. */
  retract?(count: number): void;
}

const MAX_HEIGHT = 200;

/** Unwinds to the demand that is to be put off. */
class Excess {
  constructor(readonly culprit: symbol) {}
}

function expands(substitution: Substitution, { goal, source }: Demand): boolean {
  const own = variablesOf(source ? [goal, source.term] : [goal]);
  return [...substitution].some(([bound, value]) => own.has(bound) && value.kind === 'application' && [...variablesOf([value])].some((each) => !own.has(each)));
}

/** Chains go first, so that their premises are only derived once they have reached the goal. */
function precedes(one: Demand, other: Demand): boolean {
  const rank = ({ goal, source }: Demand): number => (source ? 0 : goal.kind === 'variable' ? 1 : goal.ground ? 2 : 3);
  return one.time === other.time ? rank(one) < rank(other) : one.time < other.time;
}

export class Solver {
  /** Whether a limit on derivations has lost solutions. */
  isCut = false;
  /** Whether it has given up before it had tried everything. */
  isExhausted = false;
  private visits = 0;

  constructor(private readonly equipment: Equipment, private readonly policy: Policy) {}

  /** True if the visitor stopped it. */
  run(system: System): boolean {
    this.policy.checkpoint();
    const { constraints, demands } = system;
    if (demands.length === 0) {
      this.visits++;
      return this.policy.visit(system);
    }
    if ((this.isExhausted ||= this.policy.isSpent())) return false;
    const next = demands.reduce((best, demand) => (precedes(demand, best) ? demand : best));
    const rest = { ...system, demands: demands.filter((demand) => demand !== next) };
    const demand = this.normalised(next);
    if (demand === undefined) return false;
    const { goal, time, source } = demand;
    if (!source && goal.kind === 'variable') return this.run({ ...rest, constraints: obliged(constraints, goal, time) });
    if (!source && this.equipment.situations.certainAt(constraints, time).derives(goal)) return this.run(rest);
    if (this.isHopeless(demand, constraints)) return false;
    return source || !this.policy.mayPutOff ? this.reduce(demand, rest) : this.reduceOrPutOff(demand, rest);
  }

  /** Nothing if the case has come to need rewriting that it was meant to be without. */
  private normalised(demand: Demand): Demand | undefined {
    const { rewriting } = this.equipment.algebra.calculus;
    const { goal, isNormal, source } = demand;
    if ((isNormal && !rewriting.isNormal(goal)) || (source?.isNormal && !rewriting.isNormal(source.term))) return undefined;
    const [normalGoal, term] = [rewriting.normal(goal), source && rewriting.normal(source.term)];
    return { ...demand, goal: normalGoal, isNormal: isNormal || normalGoal.ground, source: source && term && { ...source, term, isNormal: source.isNormal || term.ground } };
  }

  /** Whether no derivation that is as short and as early as can be goes this way. */
  private isHopeless({ goal, time, above, source }: Demand, constraints: Constraints): boolean {
    const { situations, algebra: { calculus } } = this.equipment;
    const holds = (terms: readonly Term[], wanted: Term): boolean => terms.some((term) => calculus.rewriting.normal(term) === wanted);
    if (!source) return holds(above, goal) || !situations.plausibleAt(constraints, time).allows(goal);
    const wasKnownBefore = source.sentAt > 0 && situations.certainAt(constraints, source.sentAt - 1).derives(source.term);
    return wasKnownBefore || holds(source.used, source.term) || !situations.mayYield(source, goal, constraints, time);
  }

  private reduceOrPutOff(demand: Demand, rest: System): boolean {
    const before = this.visits;
    try {
      return this.reduce(demand, rest);
    } catch (thrown) {
      if (!(thrown instanceof Excess) || thrown.culprit !== demand.id) throw thrown;
      this.policy.retract?.((this.visits = before));
      return this.run({ ...rest, constraints: obliged(rest.constraints, demand.goal, demand.time) });
    }
  }

  private exceed({ id, lineage }: Demand): false {
    if (this.policy.mayPutOff) throw new Excess(lineage.origin ?? id);
    this.isCut = true;
    return false;
  }

  private reduce(demand: Demand, rest: System): boolean {
    const { abilities, situations } = this.equipment;
    if (demand.above.length > MAX_HEIGHT) return this.exceed(demand);
    return abilities.calculus.scratch.scoped(() => {
      const { items, isCut } = alternativesFor(demand, situations.sentBy(rest.constraints.timeline.at(demand.time)), abilities);
      if (isCut) this.exceed(demand);
      return items.some((alternative) => this.follow(alternative, demand, rest));
    });
  }

  private follow({ substitution, next, premises = [], guards = [] }: Alternative, demand: Demand, rest: System): boolean {
    const { id, goal, time, above, lineage: inherited } = demand;
    const lineage: Lineage = expands(substitution, demand) ? { expansions: inherited.expansions + 1, origin: inherited.origin ?? id } : inherited;
    const demands: Demand[] = [
      ...(next ? [{ ...next, id, time, above, lineage }] : []),
      ...premises.map((premise) => ({ id: Symbol(), goal: premise, isNormal: true, time, above: [...above, goal], lineage })),
      ...rest.demands,
    ];
    const system = refined({ ...rest, demands }, { substitution, inequalities: guards, lineage }, this.equipment.algebra);
    if (system === undefined) return false;
    return lineage.expansions > this.policy.maxExpansions ? this.exceed(demand) : this.run(system);
  }
}
