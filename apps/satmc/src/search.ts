// Bounded model checking: ground the problem by a planning graph, and let the solver find a run to an attack state.
import { type Exhausted, type Question, type SearchContext, type SearchOutcome, seekPremises } from '@avispa/backend';
import type { InitialState } from '@avispa/if';
import type { Trace } from '@avispa/replay';
import { FiringExaminer } from './executability';
import { type Caveats, caveatsOf, type Examiner, Exploration, gap, merged, NO_CAVEATS, type Settings } from './exploration';
import type { Action } from './grounding/graph';
import type { PlanningGraph } from './grounding/planning-graph';
import type { Answer, Planner } from './planner';
import { asksGeneralIgnorance, GENERAL_IGNORANCE } from './planning/ignorance';
import { traceOf } from './trace';

const isEmpty = ({ cuts, gaps }: Caveats): boolean => cuts.length + gaps.length === 0;

class AttackExaminer implements Examiner {
  trace?: Trace;
  /** The goals to which the solver found a run that did not replay. */
  private readonly refused = new Set<Action>();
  private doubts = NO_CAVEATS;

  constructor(private readonly initial: InitialState, private readonly planner: Planner, private readonly max: number, private readonly context: SearchContext) {}

  glance(graph: PlanningGraph): boolean {
    this.ask(graph, (goals) => (goals.length === 0 ? undefined : this.planner.glance(goals, graph)));
    return this.trace !== undefined;
  }

  examine(graph: PlanningGraph): Caveats | undefined {
    const answer = this.ask(graph, (goals) => this.planner.decide(goals, graph, true));
    return this.trace ? undefined : merged([this.doubts, answer ? caveatsOf(answer, this.max) : NO_CAVEATS]);
  }

  private ask({ growth }: PlanningGraph, question: (goals: readonly Action[]) => Answer | undefined): Answer | undefined {
    for (;;) {
      const answer = question(growth.actions.filter((action) => action.site.kind === 'goal' && !this.refused.has(action)));
      this.context.progress.depth = Math.max(this.context.progress.depth, this.planner.lastQuestion?.depth ?? 0);
      if (answer?.kind !== 'reached') return answer;
      const trace = traceOf(this.initial.name, answer.run, answer.target);
      if (this.context.confirm(trace)) {
        this.trace = trace;
        return answer;
      }
      this.refused.add(answer.target);
      if ([...answer.run, answer.target].some(asksGeneralIgnorance)) this.doubts = gap(GENERAL_IGNORANCE);
    }
  }
}

export function search(problem: Question, settings: Settings, planner: Planner, context: SearchContext): SearchOutcome {
  const graphs: PlanningGraph[] = [];
  const found: Caveats[] = [];
  for (const initial of problem.initialStates) {
    const exploration = new Exploration(problem, initial, settings, planner, context);
    const examiner = new AttackExaminer(initial, planner, settings.max, context);
    found.push(exploration.run(examiner) ?? NO_CAVEATS);
    graphs.push(exploration.graph);
    context.progress.states = graphs.reduce((count, { growth }) => count + growth.actions.length, 0);
    if (examiner.trace) return { kind: 'attack', trace: examiner.trace };
  }
  const caveats = merged(found);
  const outcome: Exhausted = { kind: 'exhausted', cutByDepth: false, ...caveats };
  if (!context.wantsFiredRules || caveats.gaps.length > 0) return outcome;
  context.progress.settled = outcome;
  const { firedRules } = context.progress;
  const examiner = new FiringExaminer(problem, planner.aside(), settings.max, firedRules);
  const isDecided = isEmpty(merged(graphs.map((graph) => examiner.examine(graph) ?? NO_CAVEATS)));
  const premises = seekPremises(problem, settings.theory, (sought, own) => search(sought, settings, planner.aside(), own), context);
  return { ...outcome, ...premises, undecidedRules: problem.rules.map(({ name }) => name).filter((name) => !isDecided && !firedRules.has(name)) };
}
