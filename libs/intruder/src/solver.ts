// The lazy intruder: demands are reduced until only variables are left, which he can fill with anything he has.
// The earliest demand goes first, so every variable in the knowledge that it looks at is already accounted for.
// What depends on a value that is still open can be postponed, and is then decided by `settle`. There, raisings with
// an open base and guesses of a wildcard wait until all else is solved, since another demand may fix their variables.
import {
  application, changeOfVariable, type Equation, hasSymbol, Heads, IDENTITY, isAlgebraic, MOST_DECISIONS, splitOf, substitute, type Substitution, type Term, type Theory, unify,
} from '@avispa/terms';
import { alwaysDerives, assumedAt, type Constraints, instantiate, knowledgeAt, type Solution, type Unsolved } from './constraints';
import { alternativesFor } from './deduction-rules';
import { type Alternative, type Alternatives, type Demand, derive, inVariants, retryAfter } from './demand';
import { openBasesOf, UNDECIDED_BASE, valuesOfBases } from './open-bases';
import { fewestRemedies, type OpenRaising, openRaisingsOf, unexplainedBase } from './open-raisings';
import { hasOpenBase } from './power-rules';
import type { Situation } from './situation';
import { sourcesOf } from './sources';
import { isUnconditioned, UNDECIDED_WILDCARD, wishesOf } from './wildcards';

export interface SolverContext {
  readonly theory: Theory;
  /** Called often; may throw to stop. */
  checkpoint(): void;
  /** Told when solutions may have been lost. */
  reportGap(reason: string): void;
}

/** Returns true to stop the enumeration. */
export type SolutionVisitor = (solution: Solution) => boolean;

/** Changes of variable can go on without end in principle; derivations in protocols are far shorter than this. */
const MAX_DERIVATION_HEIGHT = 60;

const isUnrestricted = ({ need }: Demand): boolean => need.way === 'any' || need.way === 'withoutSums';

/** The demand as an entry of `above`. To uncover a term is a part of getting it, and so another entry. */
function purposeOf(demand: Demand): Term | undefined {
  const { way, term } = demand.need;
  if (way === 'uncovering') return application(way, [term]);
  return isUnrestricted(demand) ? term : undefined;
}

const isCircular = (demand: Demand): boolean => demand.above.includes(purposeOf(demand) as Term);

function obliged(constraints: Constraints, term: Term, time: number): Constraints {
  if (assumedAt(constraints, time)(term)) return constraints;
  return { ...constraints, obligations: new Map(constraints.obligations).set(term, time) };
}

function withoutPostponed(constraints: Constraints): Constraints {
  return { ...constraints, obligations: new Map([...constraints.obligations].filter(([term]) => term.kind === 'variable')) };
}

/** Splits pairs and records variables, neither of which involves a choice. */
function simplified({ constraints, demands, substitution, heads }: Unsolved): Unsolved {
  const open: Demand[] = [];
  let obligations: Map<Term, number> | undefined;
  const add = (demand: Demand): void => {
    const { need: { term }, time, above } = demand;
    if (!isUnrestricted(demand)) open.push(demand);
    else if (hasSymbol(term, 'pair')) for (const part of term.args) add({ need: derive(part), time, above });
    else if (term.kind !== 'variable') open.push(demand);
    else if (((obligations ?? constraints.obligations).get(term) ?? Infinity) > time) (obligations ??= new Map(constraints.obligations)).set(term, time);
  };
  demands.forEach(add);
  return { constraints: obligations ? { ...constraints, obligations } : constraints, demands: open, substitution, heads };
}

/**
 * A demand that names a sum or power goes first, while that still is one. Then come ground demands, which cannot
 * branch much; algebraic ones go last, when more of their variables are settled.
 */
function urgency({ need }: Demand): number {
  if (need.way === 'uncovering' || need.way === 'asPower') return -1;
  if (need.term.ground) return 0;
  return isAlgebraic(need.term) ? 2 : 1;
}

/** Whether the knowledge alone can show that the demand is met. The others are about how it is met. */
const asksOnlyForTerm = ({ need }: Demand): boolean => need.way !== 'raising' && need.way !== 'asPower';

class Solver {
  private readonly uncommitted: Heads;

  constructor(
    private readonly context: SolverContext,
    private readonly mayPostpone: boolean,
    private readonly visit: SolutionVisitor,
  ) {
    this.uncommitted = new Heads(context.theory);
  }

  run(unsimplified: Unsolved): boolean {
    this.context.checkpoint();
    const unsolved = simplified(unsimplified);
    const { constraints, heads = this.uncommitted, substitution } = unsolved;
    const current = (term: Term): Term => substitute(term, substitution);
    const raisings = this.mayPostpone ? [] : openRaisingsOf(unsolved, heads, current);
    const outcome = raisings.length > 0 ? this.tieUp(raisings, unsolved, heads) : undefined;
    if (outcome !== undefined) return outcome;
    const waits = (demand: Demand): boolean => demand.need.way === 'guessing' || raisings.some((raising) => raising.demand === demand);
    let { demands } = unsolved;
    for (;;) {
      const time = demands.reduce((earliest, demand) => (demand.time < earliest && !waits(demand) ? demand.time : earliest), Infinity);
      if (time === Infinity) return this.finish(raisings, { ...unsolved, demands }, heads, current);
      const knowledge = knowledgeAt(constraints, time);
      const assumed = assumedAt(constraints, time);
      demands = demands.filter((demand) => demand.time !== time || !asksOnlyForTerm(demand) || !knowledge.derives(demand.need.term, assumed));
      const due = demands.filter((demand) => demand.time === time && !waits(demand));
      if (due.length > 0) return this.advance(due, { ...unsolved, demands }, { knowledge, assumed, sources: sourcesOf(knowledge), heads, current });
    }
  }

  private advance(due: readonly Demand[], unsolved: Unsolved, situation: Situation): boolean {
    const { sources, heads } = situation;
    const next = due.reduce((best, demand) => (urgency(demand) < urgency(best) ? demand : best));
    const rest = without(next, unsolved);
    if (next.above.length > MAX_DERIVATION_HEIGHT || heads.decisions > MOST_DECISIONS) {
      this.context.reportGap('A derivation by the intruder grew too deep to follow.');
      return false;
    }
    if (due.some(isCircular)) return false;
    const split = sources.unstable.map((term) => splitOf(term, heads)).find((found) => found !== undefined);
    if (!split && due.some((demand) => isUnrestricted(demand) && !sources.plausibility.allows(demand.need.term))) return false;
    const equivalent = isUnrestricted(next) && isAlgebraic(next.need.term) ? equivalentOf(next, situation) : undefined;
    if (equivalent) return this.follow(equivalent, next, rest);
    if (this.mayPostpone && waitsForChoice(next, situation)) return this.postpone(next, rest, situation);
    return this.branch(split ? inVariants(split, next.need) : alternativesFor(next.need, situation), next, rest);
  }

  /** Asks how the intruder made each open base, and then for an exponent that is lacking; nothing if all that is settled. */
  private tieUp(raisings: readonly OpenRaising[], unsolved: Unsolved, heads: Heads): boolean | undefined {
    const origin = unexplainedBase(raisings, unsolved, heads);
    if (origin) return this.run({ ...unsolved, demands: [origin, ...unsolved.demands] });
    const remedies = fewestRemedies(raisings, unsolved, heads);
    if (!remedies) return undefined;
    return (
      remedies.equations.some((equation) => this.solving(equation, unsolved)) ||
      remedies.derivations.some(({ raising: { demand }, exponent }) => {
        const needs = [derive(exponent), { ...demand.need, applied: [...demand.need.applied, exponent] }];
        return this.follow({ needs }, demand, without(demand, unsolved));
      })
    );
  }

  /** Only demands that have been waiting are left. */
  private finish(raisings: readonly OpenRaising[], unsolved: Unsolved, heads: Heads, current: (term: Term) => Term): boolean {
    const { demands, constraints } = unsolved;
    for (const demand of demands) {
      if (demand.need.way !== 'guessing') continue;
      const { source, term } = demand.need;
      const isExact = isUnconditioned(source, heads, constraints.inequalities) && !constraints.obligations.has(source) && raisings.length === 0;
      const all = wishesOf(source, term, heads).map((equation) => ({ equation, needs: [] }));
      return this.branch({ all, gap: isExact ? undefined : UNDECIDED_WILDCARD }, demand, without(demand, unsolved));
    }
    if (raisings.length === 0) return this.visit(unsolved);
    // The values are solutions whichever variants led here.
    const released = { ...unsolved, demands: [], heads: heads.released() };
    for (const values of valuesOfBases(raisings, heads, current, knowledgeAt(constraints))) if (this.under(values, released)) return true;
    this.context.reportGap(UNDECIDED_BASE);
    return false;
  }

  /**
   * A demand that cannot be met even on its own is not kept: settling it with the others would cost far more. That cannot
   * be told where the knowledge has variables that only a postponed demand accounts for.
   */
  private postpone({ need: { term }, time }: Demand, rest: Unsolved, { sources }: Situation): boolean {
    const alone = { constraints: withoutPostponed(rest.constraints), demands: [{ need: derive(term), time, above: [] }], substitution: IDENTITY };
    let isDoubtful = sources.wildcards.length > 0;
    const isPossible = isDoubtful || new Solver({ ...this.context, reportGap: () => (isDoubtful = true) }, false, () => true).run(alone);
    return (isPossible || isDoubtful) && this.run({ ...rest, constraints: obliged(rest.constraints, term, time) });
  }

  private branch({ all, gap }: Alternatives, demand: Demand, rest: Unsolved): boolean {
    if (all.some((alternative) => this.follow(alternative, demand, rest))) return true;
    if (gap) this.context.reportGap(gap);
    return false;
  }

  private follow({ commitments, equation, needs, remainders = [] }: Alternative, demand: Demand, rest: Unsolved): boolean {
    const { time, above } = demand;
    const heads = commitments ? (rest.heads ?? this.uncommitted).committing(commitments) : rest.heads;
    if (commitments && !heads) return false;
    const purpose = purposeOf(demand);
    const below = purpose ? [...above, purpose] : above;
    const demands = [...remainders.map((need) => ({ need, time, above })), ...needs.map((need) => ({ need, time, above: below }))];
    const unsolved = { ...rest, heads, demands: [...demands, ...rest.demands] };
    return equation ? this.solving(equation, unsolved) : this.run(unsolved);
  }

  private solving(equation: Equation, unsolved: Unsolved): boolean {
    return unify([equation], this.context.theory).some((unifier) => this.under(unifier, unsolved));
  }

  private under(substitution: Substitution, unsolved: Unsolved): boolean {
    const instance = instantiate(unsolved, substitution, this.context.theory);
    return instance !== undefined && this.run(instance);
  }
}

const without = (demand: Demand, unsolved: Unsolved): Unsolved => ({ ...unsolved, demands: unsolved.demands.filter((other) => other !== demand) });

/** A simpler demand with the same solutions, if there is one. */
function equivalentOf({ need }: Demand, { knowledge, assumed, heads }: Situation): Alternative | undefined {
  const rest = hasSymbol(need.term, 'xor') ? knowledge.withoutDerivable(need.term, assumed) : need.term;
  if (rest !== need.term) return { needs: [], remainders: [{ way: 'any', term: rest, usedSums: need.way === 'any' ? need.usedSums : undefined }] };
  const absorbers = heads.absorbersOf(need.term).filter((variable) => !assumed(variable));
  const change = absorbers.length > 0 ? changeOfVariable(need.term, (variable) => absorbers.includes(variable)) : undefined;
  return change && retryAfter([change.replaced, change.value], derive(change.result));
}

function waitsForChoice({ need }: Demand, situation: Situation): boolean {
  const { sources, heads } = situation;
  if (sources.wildcards.length > 0 || sources.unstable.length > 0) return true;
  if (need.way === 'raising') return openBasesOf({ target: need.term, start: need.start }, heads).length > 0;
  return (need.way === 'uncovering' || hasSymbol(need.term, 'exp')) && hasOpenBase(need.term, situation);
}

/** Visits solved forms that together cover every solution. One that holds postponed demands may cover none. */
export function solve(unsolved: Unsolved, context: SolverContext, visit: SolutionVisitor): boolean {
  return new Solver(context, true, visit).run(unsolved);
}

/** Visits instances of a solved form in which only variables are left to choose; there is one if it has any solution, or a gap. */
export function settle({ constraints, substitution }: Solution, context: SolverContext, visit: SolutionVisitor): boolean {
  const demands: Demand[] = [];
  for (const [term, time] of constraints.obligations) if (term.kind !== 'variable') demands.push({ need: derive(term), time, above: [] });
  if (demands.length === 0) return visit({ constraints, substitution });
  const gaps = new Set<string>();
  const solver = new Solver({ ...context, reportGap: (reason) => gaps.add(reason) }, false, visit);
  if (solver.run({ constraints: withoutPostponed(constraints), demands, substitution })) return true;
  for (const gap of gaps) context.reportGap(gap);
  return false;
}

function isInstanceOf(special: Solution, general: Solution): boolean {
  const specialise = (term: Term): Term => substitute(term, special.substitution);
  for (const [variable, value] of general.substitution) if (specialise(value) !== specialise(variable)) return false;
  for (const [term, time] of general.constraints.obligations) {
    if (!alwaysDerives(special.constraints, specialise(term), time)) return false;
  }
  return true;
}

/** The solved forms, without those that another one covers. */
export function mostGeneralSolutions(unsolved: Unsolved, context: SolverContext): Solution[] {
  let kept: Solution[] = [];
  solve(unsolved, context, (found) => {
    if (!kept.some((other) => isInstanceOf(found, other))) kept = [...kept.filter((other) => !isInstanceOf(other, found)), found];
    return false;
  });
  return kept;
}
