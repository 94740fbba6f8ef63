import type { InitialState, Problem } from '@avispa/if';
import { mayGuess } from '@avispa/rules';
import type { Theory } from '@avispa/terms';
import { Model, type Optimisations } from './model';
import { associatedProblem } from './specification/associate';
import { interpret, type InterpretOptions } from './specification/interpret';
import { simplify } from './specification/simplify';

export interface SearchOptions {
  readonly theory: Theory;
  /** How often one rule may fire in one instance. */
  readonly loopBound: number;
  readonly simplify: boolean;
  /** All optimisations, none, or some. */
  readonly optimise: boolean | Optimisations;
  /** Whether the attack must have as few steps as possible. */
  readonly shortest: boolean;
  /** With associative pairs, how often one unifier may divide an open field between two others. By default never. */
  readonly overlaps?: number;
  /** Whether the copies of a rule that stands alone must form a chain. */
  readonly chainsCopies?: boolean;
}

export function underTheory(problem: Problem, { associative }: Theory): Problem {
  return associative ? associatedProblem(problem) : problem;
}

/** The problem must have gone through `underTheory`. */
export function modelOf(problem: Problem, initial: InitialState, options: SearchOptions, limits: Pick<InterpretOptions, 'checkpoint' | 'overlaps'>): Model {
  const { theory, loopBound, optimise } = options;
  const optimisations = typeof optimise === 'boolean' ? { flows: optimise, unforgeable: optimise, symmetry: optimise, origins: optimise } : optimise;
  const interpreted = interpret(problem, initial, { theory, loopBound, copiesAsTwins: optimisations.symmetry && !options.chainsCopies, ...limits });
  const specification = options.simplify ? simplify(interpreted, theory, problem.rules.some(({ left }) => mayGuess(left))) : interpreted;
  return new Model({ specification, attackStates: problem.attackStates, constants: problem.constants, theory, optimisations, checkpoint: limits.checkpoint });
}
