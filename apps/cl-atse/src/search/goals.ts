// The searches for an attack. They take turns, with budgets that grow, so that a hard one holds up no easy one.
import type { SearchContext } from '@avispa/backend';
import type { AttackState } from '@avispa/if';
import type { Trace } from '@avispa/replay';
import { renamePattern } from '@avispa/rules';
import type { Substitution } from '@avispa/terms';
import type { Plan } from './plan';
import { type Planner, type Quest, quest } from './planner';
import { traceOf } from './run';

/** A plan that is an attack if it can be finished. */
export interface Lead {
  readonly planner: Planner;
  readonly plan: Plan;
  readonly attackState: string;
  readonly values: Substitution;
}

type Round = Pick<Quest, 'maxLength' | 'budget'>;

const FIRST_BUDGET = 2000;
const BUDGET_GROWTH = 8;
/** Most attacks are short, and a short one is easier to read. */
const SHORT_LENGTHS = [4, 8];
const SHORT_BUDGET = 500;

export function leadsOf(planner: Planner, { name, pattern }: AttackState): Lead[] {
  const { query, values } = renamePattern(pattern, '@0', planner.model.theory);
  return planner.plansFor(query).map((plan) => ({ planner, plan, attackState: name, values }));
}

function describeLead({ attackState, plan }: Lead): string {
  return [attackState, ...plan.tips.map((tip) => tip?.id), ...plan.tasks.map(({ kind, term }) => `${kind} ${term.id}`)].join(' ');
}

class Hunt {
  best?: Trace;
  /** Set only after the frontier has been dealt, which must not depend on how far other threads are. */
  lengthToBeat?: () => number;

  constructor(private readonly shortest: boolean, private readonly confirm: SearchContext['confirm']) {}

  /** Gives the leads that are still open. */
  follow(leads: readonly Lead[], round: Round): readonly Lead[] {
    const open = leads.filter((lead) => {
      if (this.isOver) return false;
      const search = this.questFor(lead, round);
      lead.planner.finish(lead.plan, search);
      return search.budget <= 0 || (search.wasCut && round.maxLength < this.longestWanted);
    });
    return this.isOver ? [] : open;
  }

  /** Replaces the oldest leads by those of their first choice, until there are enough to share. */
  widen(leads: readonly Lead[], breadth: number): readonly Lead[] {
    const open = [...leads];
    while (open.length > 0 && open.length < breadth && !this.isOver) {
      const lead = open.shift() as Lead;
      const search = this.questFor(lead, { maxLength: Infinity, budget: Infinity });
      search.defer = (plan) => open.push({ ...lead, plan });
      lead.planner.finish(lead.plan, search);
    }
    return this.isOver ? [] : open;
  }

  private get isOver(): boolean {
    return this.best !== undefined && !this.shortest;
  }

  private get longestWanted(): number {
    return Math.min(this.best?.steps.length ?? Infinity, this.lengthToBeat?.() ?? Infinity) - 1;
  }

  private questFor({ attackState, values }: Lead, { maxLength, budget }: Round): Quest {
    const search = quest((plan) => {
      const candidate = traceOf(plan, attackState, values);
      if (!this.confirm(candidate)) return false;
      this.best = candidate;
      search.maxLength = this.longestWanted;
      return !this.shortest;
    }, { maxLength: Math.min(maxLength, this.longestWanted), budget });
    return search;
  }
}

export function findAttack(leads: readonly Lead[], shortest: boolean, { confirm, division, lengthToBeat }: SearchContext): Trace | undefined {
  const hunt = new Hunt(shortest, confirm);
  // All shares repeat the work before the frontier, so it is kept in proportion to that.
  let open = SHORT_LENGTHS.reduce((left, maxLength) => hunt.follow(left, { maxLength, budget: division?.breadth ?? SHORT_BUDGET }), leads);
  // The first choices of a shared search are made for good, so they wait until some failures have been learnt from.
  if (division) open = division.deal(hunt.widen(hunt.follow(open, { maxLength: Infinity, budget: division.breadth }), division.breadth), describeLead);
  hunt.lengthToBeat = lengthToBeat;
  for (let budget = FIRST_BUDGET; open.length > 0; budget *= BUDGET_GROWTH) {
    open = hunt.follow(open, { maxLength: Infinity, budget: open.length === 1 ? Infinity : budget });
  }
  return hunt.best;
}
