// Grows the planning graph of one initial state, has it examined on the way, and keeps account of what a bound left out.
import type { Cut, SearchContext } from '@avispa/backend';
import type { InitialState, Problem } from '@avispa/if';
import { UNDECIDED_GUESS, UNORDERED_VALUES } from '@avispa/rules';
import { UNDECIDED_ALGEBRA } from '@avispa/terms';
import type { Abilities } from './grounding/intruder/abilities';
import type { Shortfall } from './grounding/intruder/derivation';
import { PlanningGraph } from './grounding/planning-graph';
import type { Answer, Planner, PlannerSettings } from './planner';

export interface Settings extends PlannerSettings {
  readonly abilities: Abilities;
  /** After the rounds that are due, a loop is unrolled further only while the work so far is below this. */
  readonly loopWork?: number;
}

/** Why the runs that were looked at may not be all. */
export interface Caveats {
  readonly cuts: readonly Cut[];
  readonly gaps: readonly string[];
}

export const NO_CAVEATS: Caveats = { cuts: [], gaps: [] };

export const merged = (all: readonly Caveats[]): Caveats => ({ cuts: all.flatMap(({ cuts }) => cuts), gaps: all.flatMap(({ gaps }) => gaps) });

export interface Examiner {
  /** Looks at a graph that is still growing. True if there is nothing left to find. */
  glance(graph: PlanningGraph): boolean;
  /** Looks at a graph that has levelled off. Nothing if there is nothing left to find. */
  examine(graph: PlanningGraph): Caveats | undefined;
}

const FIRST_GLANCE = 20_000;
const ROUNDS_DUE = 3;
const LOOP_WORK = 300_000;
/** The intruder gets up to so many exponents of his own in one base, while the grounding has taken less than so much work. */
const [MOST_EXPONENTS, EXPONENT_WORK] = [4, 10_000];

const messageCut = (reason: string): Caveats => ({ cuts: [{ detail: 'BOUNDED_MESSAGE_DEPTH', reason }], gaps: [] });
const depthCut = (reason: string): Caveats => ({ cuts: [{ detail: 'BOUNDED_SEARCH_DEPTH', reason }], gaps: [] });
export const gap = (reason: string): Caveats => ({ cuts: [], gaps: [reason] });

export const ALGEBRAIC_BOUND = 'A message variable in a sum or a power took only the values that some match asked for';

function algebraicCut(exponents: number): Caveats {
  const count = exponents === 1 ? 'one more exponent' : `${exponents} more exponents`;
  return messageCut(`${ALGEBRAIC_BOUND}, with at most ${count} of the intruder's.`);
}

const GAPS: Readonly<Record<Exclude<Shortfall, 'algebra'>, Caveats>> = {
  guess: gap(UNDECIDED_GUESS),
  order: gap(UNORDERED_VALUES),
  unifiers: gap(UNDECIDED_ALGEBRA),
  effort: gap('The grounding outgrew its limit: the intruder has too many ways to produce one message, and not all were tried.'),
};

export function caveatsOf(answer: Answer, max: number): Caveats {
  if (answer.kind !== 'deeper') return NO_CAVEATS;
  return answer.doubtful ? gap(`The bound of ${max} steps is too low for this protocol; --max raises it.`) : depthCut(`Runs of more than ${max} steps were not looked at.`);
}

function shortfallCaveats({ shortfalls, ownExponents }: PlanningGraph): Caveats[] {
  return [...shortfalls].map((shortfall) => (shortfall === 'algebra' ? algebraicCut(ownExponents.limit) : GAPS[shortfall]));
}

function boundCaveats({ growth }: PlanningGraph): Caveats {
  const isLoop = [...growth.waiting].map(({ site }) => site.kind === 'rule' && site.slot.occurrence > growth.bound);
  return merged([
    isLoop.includes(true) ? depthCut(`Runs in which a role instance takes one transition more than ${growth.bound} times were not looked at.`) : NO_CAVEATS,
    isLoop.includes(false) ? messageCut(`Values more than ${growth.maxDepth} operators deep, or refined more than ${growth.bound + 1} times, were not looked at.`) : NO_CAVEATS,
  ]);
}

export class Exploration {
  readonly graph: PlanningGraph;
  private nextGlance = FIRST_GLANCE;

  constructor(problem: Problem, initial: InitialState, private readonly settings: Settings, private readonly planner: Planner, private readonly context: SearchContext) {
    const statesBefore = context.progress.states;
    this.graph = new PlanningGraph(problem, initial, settings.theory, settings.abilities, () => {
      context.progress.states = statesBefore + (this.graph?.growth.actions.length ?? 0);
      context.checkpoint();
    });
  }

  /** Nothing if the examiner has found all that it looks for. */
  run(examiner: Examiner): Caveats | undefined {
    const { graph, graph: { ownExponents } } = this;
    let caveats = this.unroll(examiner, Infinity, NO_CAVEATS);
    const isWorthMore = (): boolean => ownExponents.limited.size > 0 && ownExponents.limit < MOST_EXPONENTS && graph.work < EXPONENT_WORK;
    while (caveats && graph.hasLevelledOff && isWorthMore()) {
      graph.allowAnotherExponent();
      caveats = this.unroll(examiner, EXPONENT_WORK, caveats);
    }
    return caveats;
  }

  /** Raises the graph's bound while some run goes beyond it. `earlier` stands if the work runs out in the first round. */
  private unroll(examiner: Examiner, work: number, earlier: Caveats): Caveats | undefined {
    const { graph, planner, settings: { max, loopWork = LOOP_WORK } } = this;
    for (let soFar = earlier; ; graph.growth.raiseBound()) {
      const isOptional = graph.growth.bound > ROUNDS_DUE && max < Infinity;
      const growth = this.grow(examiner, Math.min(work, isOptional ? loopWork - planner.work : Infinity));
      if (growth !== 'levelled off') return growth === 'finished' ? undefined : soFar;
      const found = examiner.examine(graph);
      if (found === undefined) return undefined;
      const caveats = [found, ...shortfallCaveats(graph)];
      if (graph.growth.waiting.size === 0) return merged(caveats);
      const beyond = planner.decide([...graph.growth.waiting], graph, false);
      if (beyond.kind !== 'reached') return merged([...caveats, caveatsOf(beyond, max)]);
      soFar = merged([...caveats, boundCaveats(graph)]);
    }
  }

  private grow(examiner: Examiner, limit: number): 'levelled off' | 'finished' | 'too large' {
    const { graph } = this;
    while (graph.work < limit) {
      graph.grow(Math.min(this.nextGlance, limit));
      if (graph.hasLevelledOff) return 'levelled off';
      this.nextGlance = 2 * graph.work;
      if (examiner.glance(graph)) return 'finished';
    }
    return 'too large';
  }
}
