// What an engine, the ground search or a known trace says about a problem, in one form.
import type { Progress, SearchOutcome } from '@avispa/backend';
import type { Problem } from '@avispa/if';
import { replay, type Trace } from '@avispa/replay';
import type { Theory } from '@avispa/terms';
import { withinBudget } from './budget';
import type { Engine } from './engines';
import { groundSearch } from './oracle/search';

export interface Question {
  readonly problem: Problem;
  readonly theory: Theory;
}

export interface Fault {
  readonly kind: 'refused-candidate' | 'exception' | 'gap' | 'stall';
  readonly detail: string;
}

export interface Answer {
  readonly source: string;
  readonly question: Question;
  /** `open` claims nothing, and neither does `skipped`, which ran out of its budget. */
  readonly verdict: 'attack' | 'safe' | 'open' | 'skipped';
  /** Confirmed by replay. */
  readonly attack?: Trace;
  readonly isShortest?: boolean;
  /** Rules that can fire; if the verdict is `safe`, all of them. */
  readonly firedRules?: ReadonlySet<string>;
  readonly fault?: Fault;
  /** The bound that kept the search from some run. */
  readonly cut?: string;
}

export const GROUND_SEARCH = 'ground search';
const GROUND_BUDGET = 30_000;

function refusalOf(trace: Trace, { problem, theory }: Question): Fault | undefined {
  const outcome = replay(problem, trace, theory);
  return outcome.kind === 'refused' ? { kind: 'refused-candidate', detail: outcome.reason } : undefined;
}

class Stall extends Error {}

function watchingForStalls(progress: Progress, limit: number, spend: () => void): () => void {
  let [states, spent] = [0, 0];
  return () => {
    if (progress.states !== states) [states, spent] = [progress.states, 0];
    if (++spent > limit) throw new Stall(`${limit} checkpoints passed in state ${states}`);
    spend();
  };
}

/** `effort` multiplies the engine's budget. */
export function askEngine(engine: Engine, question: Question, effort: number, switchedOff: readonly string[] = []): Answer {
  const progress = { states: 0, depth: 0, firedRules: new Set<string>() };
  const switches = Object.fromEntries(engine.reductions.map((name) => [name, !switchedOff.includes(name)]));
  let fault: Fault | undefined;
  const confirm = (candidate: Trace): boolean => {
    const refusal = refusalOf(candidate, question);
    fault ??= refusal;
    return refusal === undefined;
  };
  const source = switchedOff.length > 0 ? `${engine.name} without ${switchedOff.join(', ')}` : engine.name;
  const wantsFiredRules = engine.knowsFiredRules;
  const common = { source, question, firedRules: wantsFiredRules ? progress.firedRules : undefined };
  let outcome: SearchOutcome | undefined;
  try {
    outcome = withinBudget(engine.budget * effort, (spend) => {
      const checkpoint = watchingForStalls(progress, (engine.budgetPerState ?? Infinity) * effort, spend);
      return engine.search(question.problem, question.theory, switches, { progress, wantsFiredRules, checkpoint, confirm });
    });
  } catch (thrown) {
    if (thrown instanceof Stall) return { ...common, verdict: 'skipped', fault: fault ?? { kind: 'stall', detail: thrown.message } };
    return { ...common, verdict: 'open', fault: { kind: 'exception', detail: String(thrown) } };
  }
  if (outcome === undefined) return { ...common, verdict: 'skipped', fault };
  if (outcome.kind === 'attack') {
    if (!confirm(outcome.trace)) return { ...common, verdict: 'open', fault };
    return { ...common, verdict: 'attack', attack: outcome.trace, isShortest: engine.findsShortestAttacks && !fault, fault };
  }
  if (outcome.gaps.length > 0) fault ??= { kind: 'gap', detail: outcome.gaps[0] };
  const firedRules = outcome.undecidedRules?.length ? undefined : common.firedRules;
  const cut = outcome.cuts?.at(0)?.reason ?? (outcome.cutByDepth ? 'the depth bound' : undefined);
  return { ...common, firedRules, verdict: fault || cut ? 'open' : 'safe', fault, cut };
}

export function askGroundSearch(question: Question, effort: number): Answer {
  const { attack, isExact, firedRules } = groundSearch(question.problem, question.theory, GROUND_BUDGET * effort);
  // It takes pairs as free, so where they are not, only an attack that replays says anything.
  if (question.theory.associative) return askWitness(question, attack);
  const fault = attack && refusalOf(attack, question);
  if (fault) return { source: GROUND_SEARCH, question, verdict: 'open', fault };
  return { source: GROUND_SEARCH, question, verdict: attack ? 'attack' : isExact ? 'safe' : 'open', attack, isShortest: isExact, firedRules };
}

export function askWitness(question: Question, trace: Trace | undefined): Answer {
  const attack = trace && !refusalOf(trace, question) ? trace : undefined;
  return { source: 'a ground run', question, verdict: attack ? 'attack' : 'open', attack };
}
