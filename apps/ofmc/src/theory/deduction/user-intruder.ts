// The intruder of a theory file, as the search uses him.
import type { DeductionRequest } from '@avispa/execution';
import type { Constraints, Solution, SolutionVisitor, SolverContext } from '@avispa/intruder';
import { andThen, IDENTITY, type Term } from '@avispa/terms';
import type { Intruder } from '../../search/intruder';
import type { DatedTerms } from '../../search/state';
import type { UserAlgebra } from '../algebra/user-algebra';
import { demandFor, NO_EXPANSIONS } from './demand';
import { Abilities } from './destructors';
import { Situations } from './situations';
import { type Found, lasting, mostGeneral } from './solutions';
import { type Equipment, Solver } from './solver';
import { obliged, refined } from './system';

const EXPANSIONS_BEFORE_PUTTING_OFF = 3;
const MOST_EXPANSIONS = 6;
const WORK_BEFORE_PUTTING_OFF = 300_000;
const MOST_WORK = 1_000_000;

export class UserIntruder implements Intruder {
  private readonly equipment: Equipment;

  constructor(algebra: UserAlgebra) {
    const abilities = new Abilities(algebra.laws, algebra.calculus, algebra.gaps);
    this.equipment = { algebra, abilities, situations: new Situations(abilities) };
  }

  get gaps(): ReadonlySet<string> {
    return this.equipment.algebra.gaps;
  }

  solve(start: Solution, { messages, substitution, inequalities }: DeductionRequest, { checkpoint }: SolverContext): Solution[] {
    const { equipment } = this;
    const demands = messages.map((message) => demandFor(message, start.constraints.timeline.time));
    const system = refined({ constraints: start.constraints, demands, substitution: IDENTITY }, { substitution, inequalities, lineage: NO_EXPANSIONS }, equipment.algebra);
    if (system === undefined) return [];
    const found: Found[] = [];
    const solver = new Solver(equipment, {
      maxExpansions: EXPANSIONS_BEFORE_PUTTING_OFF,
      isSpent: equipment.algebra.calculus.rewriting.allowance(WORK_BEFORE_PUTTING_OFF),
      mayPutOff: true,
      checkpoint,
      visit: (solution) => {
        found.push(lasting(solution, equipment));
        return false;
      },
      retract: (count) => found.splice(count),
    });
    solver.run(system);
    const allPutOff = (): Solution => ({ ...system, constraints: system.demands.reduce((all, { goal, time }) => obliged(all, goal, time), system.constraints) });
    const solutions = solver.isExhausted ? [allPutOff()] : mostGeneral(found, system.constraints.inequalities, equipment);
    return solutions.map((solution) => ({ constraints: solution.constraints, substitution: andThen(start.substitution, solution.substitution) }));
  }

  settle(solution: Solution, context: SolverContext, visit: SolutionVisitor): boolean {
    const { constraints, substitution } = solution;
    const demands = [...constraints.obligations].filter(([term]) => term.kind !== 'variable').map(([term, time]) => demandFor(term, time));
    if (demands.length === 0) return visit(solution);
    const obligations = new Map([...constraints.obligations].filter(([term]) => term.kind === 'variable'));
    const isSpent = this.equipment.algebra.calculus.rewriting.allowance(MOST_WORK);
    for (let maxExpansions = 0; maxExpansions <= MOST_EXPANSIONS; maxExpansions++) {
      const solver = new Solver(this.equipment, { maxExpansions, isSpent, mayPutOff: false, checkpoint: context.checkpoint, visit });
      if (solver.run({ constraints: { ...constraints, obligations }, demands, substitution })) return true;
      if (solver.isExhausted) break;
      if (!solver.isCut) return false;
    }
    context.reportGap('Under the theory, the intruder has more ways to derive a message than can be tried.');
    return false;
  }

  /** What was put off is taken to be possible until an attack depends on it. */
  mayHold(solution: Solution, _: SolverContext, accepts: SolutionVisitor): boolean {
    return accepts(solution);
  }

  alwaysDerives(constraints: Constraints, term: Term, time = constraints.timeline.time): boolean {
    return this.equipment.situations.certainAt(constraints, time).derives(term);
  }

  tellsNothing(sent: readonly Term[], before: Constraints): boolean {
    return sent.every((message) => this.alwaysDerives(before, message));
  }

  isStale({ terms, time }: DatedTerms, constraints: Constraints): boolean {
    return terms.every((term) => this.alwaysDerives(constraints, term, time));
  }

  normal<Shape extends Term>(term: Shape): Shape {
    return this.equipment.algebra.calculus.rewriting.normal(term) as Shape;
  }

  keepsArguments(symbol: string): boolean {
    return !this.equipment.algebra.calculus.rewriting.mayReduce(symbol);
  }
}
