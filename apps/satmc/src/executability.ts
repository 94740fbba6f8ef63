// Which rules fire in some run.
import type { SearchContext } from '@avispa/backend';
import type { Problem, Rule } from '@avispa/if';
import { type Caveats, caveatsOf, type Examiner, Exploration, gap, merged, NO_CAVEATS, type Settings } from './exploration';
import type { Action } from './grounding/graph';
import type { PlanningGraph } from './grounding/planning-graph';
import type { Answer, Planner } from './planner';
import { asksGeneralIgnorance, GENERAL_IGNORANCE } from './planning/ignorance';

const ruleOf = ({ site }: Action): Rule | undefined => (site.kind === 'rule' ? site.slot.source.rule : undefined);

export class FiringExaminer implements Examiner {
  constructor(private readonly problem: Problem, private readonly planner: Planner, private readonly max: number, private readonly fired: Set<string>) {}

  glance(graph: PlanningGraph): boolean {
    this.askWhileNew(graph, (targets) => this.planner.glance(targets, graph));
    return this.fired.size === this.problem.rules.length;
  }

  examine(graph: PlanningGraph): Caveats | undefined {
    const caveats = this.askWhileNew(graph, (targets) => this.planner.decide(targets, graph, true));
    return this.fired.size === this.problem.rules.length ? undefined : caveats;
  }

  /** Each run that is found shows at least one more rule. */
  private askWhileNew({ growth }: PlanningGraph, ask: (targets: readonly Action[]) => Answer | undefined): Caveats {
    for (;;) {
      const targets = growth.actions.filter((action) => action.site.kind === 'rule' && !this.fired.has(action.site.slot.source.rule.name));
      const answer = targets.length === 0 ? undefined : ask(targets);
      if (answer?.kind !== 'reached') return answer ? caveatsOf(answer, this.max) : NO_CAVEATS;
      const run = [...answer.run, answer.target];
      if (run.some(asksGeneralIgnorance)) return gap(GENERAL_IGNORANCE);
      for (const rule of run.flatMap((action) => ruleOf(action) ?? [])) this.fired.add(rule.name);
    }
  }
}

/** A sentence for each rule, and for each bound that a rule which did not fire is subject to. */
export function describeExecutability(problem: Problem, settings: Settings, planner: Planner, context: SearchContext): string[] {
  const fired = context.progress.firedRules;
  const examiner = new FiringExaminer(problem, planner, settings.max, fired);
  const rulesOnly = { ...problem, attackStates: [] };
  const { cuts, gaps } = merged(problem.initialStates.map((initial) => new Exploration(rulesOnly, initial, settings, planner, context).run(examiner) ?? NO_CAVEATS));
  const unfired = gaps.length > 0 ? 'undecided' : cuts.length > 0 ? 'not executable within the bounds below' : 'not executable';
  const lines = problem.rules.map(({ name, origin }) => {
    const place = origin ? ` (role ${origin.role}, transition ${origin.label}, line ${origin.line})` : '';
    return `${name}${place}: ${fired.has(name) ? 'executable' : unfired}`;
  });
  return [...lines, ...new Set([...gaps, ...cuts.map(({ reason }) => reason)])];
}
