// Which rules can fire, and which premises can be met. Each that has not been seen in a run gets a search of its own.
// The specification must not be simplified, since simplification drops and merges steps.
import type { Sightings } from '@avispa/backend';
import { type Lead, leadsOf } from './goals';
import { type Planner, type Quest, quest } from './planner';
import { traceOf } from './run';
import type { Step } from './specification/step';

const FIRST_BUDGET = 100;
const BUDGET_GROWTH = 4;
const BOUND_BUDGET = 1000;

const ruleOf = ({ firings: [{ rule }] }: Step): string => rule;

/** False if no run gets as far as the bound on loops, which then cuts nothing. */
export function mayReachLoopBound(planner: Planner): boolean {
  const search = quest(() => true, { budget: BOUND_BUDGET });
  return planner.model.steps.some((step) => step.endsAtBound && planner.isPossible(step, search) !== false);
}

/** Something that a run may show. */
interface Inquiry {
  isOpen(): boolean;
  /** Whether the run that has just replayed shows it. */
  isShown(): boolean;
  /** False if there is no such run, and undefined if the quest was cut short. */
  pursue(search: Quest): boolean | undefined;
  /** The length of the runs to try first. */
  readonly ordinaryLength: number;
}

export class Survey {
  private readonly impossible = new Set<Step | Lead>();
  private readonly inquiries = new Map<Step | Lead, Inquiry>();

  constructor(private readonly sightings: Sightings) {}

  /** The rules that were neither seen to fire nor shown not to. */
  get undecidedRules(): string[] {
    return [...new Set(this.openSubjects.flatMap((subject) => ('path' in subject ? [ruleOf(subject)] : [])))];
  }

  /** The premises that no run meets. */
  get unmetPremises(): string[] {
    const undecided = this.openSubjects.flatMap((subject) => ('path' in subject ? [] : [subject.attackState]));
    return this.sightings.open.map(({ name }) => name).filter((name) => !undecided.includes(name));
  }

  /** A run that reaches a late step shows many others, and often meets a premise, so those are tried first. */
  add(planner: Planner, steps: readonly Step[]): void {
    const { sightings } = this;
    const ordinaryLength = new Set(planner.model.steps.map(ruleOf)).size;
    for (const step of steps.toSorted((one, other) => other.path.length - one.path.length)) {
      const isShown = (): boolean => sightings.firedRules.has(ruleOf(step));
      const isOpen = (): boolean => !isShown() && !step.path.some((above) => this.impossible.has(above));
      this.inquiries.set(step, { isOpen, isShown, ordinaryLength, pursue: (search) => planner.isPossible(step, search) });
    }
    for (const lead of sightings.open.flatMap((premise) => leadsOf(planner, premise))) {
      const isShown = (): boolean => !sightings.isOpen(lead.attackState);
      const isOpen = (): boolean => !isShown() && !this.impossible.has(lead);
      const pursue = (search: Quest): boolean | undefined => planner.finish(lead.plan, search) || (search.wasCut ? undefined : false);
      this.inquiries.set(lead, { isOpen, isShown, ordinaryLength, pursue });
    }
  }

  /** Goes on until all is decided, or for about `allowance` plans. */
  run(allowance: number): void {
    const open = new Map(this.inquiries);
    for (let budget = FIRST_BUDGET, left = allowance; open.size > 0 && left > 0; budget *= BUDGET_GROWTH) {
      for (const [subject, inquiry] of open) {
        // Most steps fire in an ordinary run, which a search without a bound on length can miss for long.
        for (const maxLength of [inquiry.ordinaryLength, Infinity]) {
          if (left <= 0 || !inquiry.isOpen()) break;
          let isDoubtful = false;
          const search = quest((plan) => {
            const isShown = this.sightings.note(traceOf(plan)) && inquiry.isShown();
            isDoubtful ||= !isShown;
            return isShown;
          }, { budget, maxLength });
          const isOver = inquiry.pursue(search) === false;
          if (isOver && !isDoubtful) this.impossible.add(subject);
          if (isOver) open.delete(subject);
          left -= budget - search.budget;
        }
        if (!inquiry.isOpen()) open.delete(subject);
      }
    }
  }

  private get openSubjects(): (Step | Lead)[] {
    return [...this.inquiries].filter(([, inquiry]) => inquiry.isOpen()).map(([subject]) => subject);
  }
}
