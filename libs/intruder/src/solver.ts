// The lazy intruder: demands are reduced until only variables are left, which he can fill with anything he has.
// The earliest demand goes first, so every variable in the knowledge that it looks at is already accounted for.
// Guesses of a base are the exception: see `withoutGuesses`.
import { changeOfVariable, hasSymbol, IDENTITY, isAlgebraic, isFreeIn, substitute, type Term, type Theory, unify, variablesOf } from '@avispa/terms';
import { alwaysDerives, assumedAt, type Constraints, instantiate, knowledgeAt, type Solution, type Unsolved } from './constraints';
import { alternativesFor } from './deduction-rules';
import { type Alternative, type Demand, derive, retryAfter } from './demand';
import { guessesBase, hasOpenBase } from './power-rules';
import type { Situation } from './situation';
import { sourcesOf } from './sources';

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

function obliged(constraints: Constraints, term: Term, time: number): Constraints {
  if (assumedAt(constraints, time)(term)) return constraints;
  return { ...constraints, obligations: new Map(constraints.obligations).set(term, time) };
}

function withoutPostponed(constraints: Constraints): Constraints {
  return { ...constraints, obligations: new Map([...constraints.obligations].filter(([term]) => term.kind === 'variable')) };
}

/** Splits pairs and records variables, neither of which involves a choice. */
function simplified({ constraints, demands, substitution }: Unsolved): Unsolved {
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
  return { constraints: obligations ? { ...constraints, obligations } : constraints, demands: open, substitution };
}

/**
 * A demand that names a sum or power goes first, while that still is one. Then come ground demands, which cannot
 * branch much; algebraic ones go last, when more of their variables are settled.
 */
function urgency({ need }: Demand): number {
  if (need.way === 'fromSums' || need.way === 'fromPowers') return -1;
  if (need.term.ground) return 0;
  return isAlgebraic(need.term) ? 2 : 1;
}

class Solver {
  constructor(
    private readonly context: SolverContext,
    private readonly mayPostpone: boolean,
    private readonly visit: SolutionVisitor,
  ) {}

  run(unsimplified: Unsolved): boolean {
    this.context.checkpoint();
    const unsolved = simplified(unsimplified);
    const { constraints } = unsolved;
    let { demands } = unsolved;
    while (demands.length > 0) {
      const ready: readonly Demand[] = this.mayPostpone ? demands : withoutGuesses(demands, constraints, this.context.theory);
      const time = ready.reduce((earliest, demand) => Math.min(earliest, demand.time), Infinity);
      const knowledge = knowledgeAt(constraints, time);
      const assumed = assumedAt(constraints, time);
      demands = demands.filter((demand) => demand.time !== time || demand.need.way === 'raising' || !knowledge.derives(demand.need.term, assumed));
      const due = demands.filter((demand) => demand.time === time && ready.includes(demand));
      if (due.length === 0) continue;
      const situation = { knowledge, assumed, sources: sourcesOf(knowledge), inequalities: constraints.inequalities };
      if (due.some((demand) => isUnrestricted(demand) && isDeadEnd(demand, situation))) return false;
      const next = due.reduce((best, demand) => (urgency(demand) < urgency(best) ? demand : best));
      return this.reduce(next, { ...unsolved, demands: demands.filter((demand) => demand !== next) }, situation);
    }
    return this.visit(unsolved);
  }

  private reduce(demand: Demand, rest: Unsolved, situation: Situation): boolean {
    const { need, above } = demand;
    if (above.length > MAX_DERIVATION_HEIGHT) {
      this.context.reportGap('A derivation by the intruder grew too deep to follow.');
      return false;
    }
    if (isUnrestricted(demand) && isAlgebraic(need.term)) {
      const equivalent = this.equivalentOf(demand, situation);
      if (equivalent) return this.follow(equivalent, demand, rest);
    }
    if (this.mayPostpone && waitsForChoice(demand, situation)) return this.postpone(demand, rest);
    return alternativesFor(need, situation).some((alternative) => this.follow(alternative, demand, rest));
  }

  /** A demand that cannot be met even on its own is not kept: settling it with the others would cost far more. */
  private postpone({ need: { term }, time }: Demand, rest: Unsolved): boolean {
    const alone = { ...rest, constraints: withoutPostponed(rest.constraints), demands: [{ need: derive(term), time, above: [] }] };
    return new Solver(this.context, false, () => true).run(alone) && this.run({ ...rest, constraints: obliged(rest.constraints, term, time) });
  }

  /** A simpler demand with the same solutions, if there is one. */
  private equivalentOf({ need }: Demand, { knowledge, assumed }: Situation): Alternative | undefined {
    const rest = hasSymbol(need.term, 'xor') ? knowledge.withoutDerivable(need.term, assumed) : need.term;
    if (rest !== need.term) return { needs: [], remainders: [{ way: 'any', term: rest, usedSums: need.way === 'any' ? need.usedSums : undefined }] };
    const change = changeOfVariable(need.term, (variable) => isFreeIn(this.context.theory, variable) && !assumed(variable));
    return change && retryAfter([change.replaced, change.value], change.result);
  }

  private follow({ equation, needs, remainders = [], madeFrom }: Alternative, demand: Demand, rest: Unsolved): boolean {
    const { time, above } = demand;
    const { theory } = this.context;
    const unifiers = equation ? unify([equation], theory) : [IDENTITY];
    if (unifiers.length === 0) return false;
    const below = isUnrestricted(demand) ? [...above, demand.need.term] : above;
    const demands = [...remainders.map((need) => ({ need, time, above })), ...needs.map((need) => ({ need, time, above: below }))];
    const chosenAt = madeFrom && rest.constraints.obligations.get(madeFrom[0]);
    const constraints = madeFrom && chosenAt !== undefined ? obliged(rest.constraints, madeFrom[1], chosenAt) : rest.constraints;
    const unsolved = { ...rest, constraints, demands: [...demands, ...rest.demands] };
    return unifiers.some((unifier) => {
      const instance = instantiate(unsolved, unifier, theory);
      return instance !== undefined && this.run(instance);
    });
  }
}

/** A base is guessed last, since another demand may fix it to a value that no guess tries. Only a demand that brings no new variable can wait. */
function withoutGuesses(demands: readonly Demand[], constraints: Constraints, theory: Theory): readonly Demand[] {
  const others = demands.filter(({ need, time }) => !guessesBase(need, theory) || ![...variablesOf([need.term])].every(assumedAt(constraints, time)));
  return others.length > 0 ? others : demands;
}

function isDeadEnd({ need, above }: Demand, { sources }: Situation): boolean {
  return above.includes(need.term) || !sources.plausibility.allows(need.term);
}

function waitsForChoice(demand: Demand, situation: Situation): boolean {
  const { way, term } = demand.need;
  if (way === 'raising' || way === 'fromSums') return false;
  if (situation.sources.wildcards.length > 0) return true;
  return (way === 'fromPowers' || hasSymbol(term, 'exp')) && hasOpenBase(term, situation);
}

/** Visits solved forms that together cover every solution. One that holds postponed demands may cover none. */
export function solve(unsolved: Unsolved, context: SolverContext, visit: SolutionVisitor): boolean {
  return new Solver(context, true, visit).run(unsolved);
}

/** Visits instances of a solved form in which only variables are left to choose; there is one if it has any solution. */
export function settle({ constraints, substitution }: Solution, context: SolverContext, visit: SolutionVisitor): boolean {
  const demands: Demand[] = [];
  for (const [term, time] of constraints.obligations) if (term.kind !== 'variable') demands.push({ need: derive(term), time, above: [] });
  if (demands.length === 0) return visit({ constraints, substitution });
  return new Solver(context, false, visit).run({ constraints: withoutPostponed(constraints), demands, substitution });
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
