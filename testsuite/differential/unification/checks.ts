// What `unify` must do with one random equation. Each check gives a sentence for each fault that it finds.
import { substitute, type Substitution, type Term, type Theory, unify } from '@avispa/terms';
import { shown } from '../nested/description';
import type { PlantedEquation } from './equations';
import { genericValues, isInstance } from './instances';
import { maudeAccepts, maudeSolutions } from './maude';

export interface Check {
  readonly faults: readonly string[];
  /** Whether the answer said that it may be incomplete. Then a missing solution is no fault. */
  readonly hasGap: boolean;
}

/** Narrowing modulo AC takes too long on most equations that are nested deeper. */
export const MAUDE_DEPTH = 2;

export const theoryOf = (seed: number): Theory => ({ typed: seed % 3 !== 0, roots: false });

export const valuesText = (values: Substitution): string =>
  [...values].map(([{ name, type }, value]) => `${name}: ${type.name} = ${shown(value)}`).join('; ');

function complaint({ left, right }: PlantedEquation, { typed }: Theory, what: string, values: Substitution): string {
  return `${shown(left)} = ${shown(right)} (${typed ? 'typed' : 'untyped'}): ${what} ${valuesText(values)}`;
}

const solves = ({ left, right }: PlantedEquation, values: Substitution): boolean => substitute(left, values) === substitute(right, values);

function unifiersOf({ left, right }: PlantedEquation, theory: Theory, solve: typeof unify): { unifiers: Substitution[]; hasGap: boolean } {
  let hasGap = false;
  const unifiers = solve([[left, right]], { ...theory, reportGap: () => (hasGap = true) });
  return { unifiers, hasGap };
}

export function checkPlantedSolution(equation: PlantedEquation, theory: Theory, solve = unify): Check {
  const { unifiers, hasGap } = unifiersOf(equation, theory, solve);
  const wrong = unifiers
    .filter((unifier) => !solves(equation, unifier))
    .map((unifier) => complaint(equation, theory, 'is not solved by', unifier));
  const isCovered = unifiers.some((unifier) => isInstance(equation.solution, unifier, theory));
  return { faults: isCovered || hasGap ? wrong : [...wrong, complaint(equation, theory, 'no unifier covers', equation.solution)], hasGap };
}

export interface Comparison extends Check {
  /** The number of Maude's unifiers. */
  readonly compared: number;
}

/** Gives nothing if Maude needs more than `seconds`. */
export function compareWithMaude(equation: PlantedEquation, theory: Theory, seconds: number, solve = unify): Comparison | undefined {
  const sides = [equation.left, equation.right] as const;
  const theirs = maudeSolutions(sides, theory, seconds);
  if (theirs === undefined) return undefined;
  const { unifiers, hasGap } = unifiersOf(equation, theory, solve);
  const ours = unifiers.map((unifier) => {
    const values = [...equation.solution.keys()].map((open) => [open, substitute(open, unifier)] as const);
    const generic = genericValues(values.map(([, value]): Term => value));
    return new Map(values.map(([open, value]) => [open, substitute(value, generic)]));
  });
  const accepted = maudeAccepts(sides, ours, theory, seconds);
  if (accepted === undefined) return undefined;
  const complaints = (what: string, solutions: readonly Substitution[]): string[] =>
    solutions.map((values) => complaint(equation, theory, what, values));
  const isCovered = (solution: Substitution): boolean => unifiers.some((unifier) => isInstance(solution, unifier, theory));
  const faults = [
    ...complaints('Maude has no unifier, in spite of', theirs.length === 0 ? [equation.solution] : []),
    ...complaints("our normal forms refuse Maude's", theirs.filter((solution) => !solves(equation, solution))),
    ...complaints("no unifier covers Maude's", theirs.filter((solution) => !hasGap && !isCovered(solution))),
    ...complaints('Maude refuses our', ours.filter((_, index) => !accepted[index])),
  ];
  return { faults, hasGap, compared: theirs.length };
}
