// Unifiers as the grounding wants them: with as few placeholders bound as possible, and without inverses that cannot exist.
import type { Pattern, Problem } from '@avispa/if';
import { termsOfPattern } from '@avispa/rules';
import {
  andThen, baseOf, distinctSubterms, exponentsOf, folding, hasOnSpine, hasSymbol, inverse, isAlgebraic, isFreeIn, isolate,
  mayUnify, occursIn, power, shapeOf, type Substitution, type Term, type Theory, unify, variable, type Variable, variablesOf,
} from '@avispa/terms';
import { outranks, partOf } from './variables';

/** Nested powers can have hundreds, which makes one step of the grounding as slow as thousands of others. */
const USUAL_UNIFIERS = 16;

/** The substitution with one of its bindings solved for another variable. */
export function turned(substitution: Substitution, bound: Variable, solved: readonly [Variable, Term]): Substitution {
  const result = new Map(andThen(substitution, new Map([solved])));
  result.delete(bound);
  return result;
}

/** The variables whose values are parts of the terms' values. */
function plainVariables(terms: readonly Term[]): Term[] {
  return terms.flatMap((term) => (term.kind !== 'application' ? [term] : isAlgebraic(term) ? [] : plainVariables(term.args)));
}

/** Whether a role solves for a variable in a power, as when it accepts exp(X,n) for any X, and so takes a root. */
function solvesPowers({ facts, known, conditions }: Pattern, theory: Theory): boolean {
  const equations = conditions.flatMap((condition) => (condition.kind === 'equal' ? [[condition.left, condition.right]] : []));
  const given = new Set(plainVariables([...facts, ...known]));
  const isGiven = (term: Term): boolean => [...variablesOf([term])].every((found) => given.has(found));
  for (const sides of equations) if (sides.some(isGiven)) plainVariables(sides).forEach((found) => given.add(found));
  const powers = [...distinctSubterms([...facts, ...known, ...equations.flat()])].filter((part) => hasSymbol(part, 'exp'));
  return [...variablesOf(powers)].some((found) => isFreeIn(theory, found) && !given.has(found));
}

export class Unification {
  /** The patterns of all inverses that a run can hold, or nothing if it can hold any. */
  private readonly inverses?: readonly Term[];

  constructor({ rules, initialStates, attackStates }: Problem, readonly theory: Theory, private readonly checkpoint: () => void) {
    const patterns = [...rules.map(({ left }) => left), ...attackStates.map(({ pattern }) => pattern)];
    if (theory.roots || patterns.some((pattern) => solvesPowers(pattern, theory))) return;
    const made = rules.flatMap(({ fresh }) => fresh).map(({ name, type }) => shapeOf(name, type, variable));
    const written = [...patterns.flatMap(termsOfPattern), ...rules.flatMap(({ produced, sent }) => [...produced, ...sent]), ...made];
    this.inverses = [...distinctSubterms([...written, ...initialStates.flatMap(({ facts, known }) => [...facts, ...known])])].filter((part) => hasSymbol(part, 'inv'));
  }

  readonly isMessage = (term: Term): boolean => term.kind === 'variable' && isFreeIn(this.theory, term);

  /** Whether a sum or a power among the terms has a variable for a part that could be a sum or a power itself. */
  hasOpenAlgebra(terms: readonly Term[]): boolean {
    return terms.some(folding<boolean>((term, within) => !term.ground && term.kind === 'application'
      && (((term.symbol === 'xor' || term.symbol === 'exp') && hasOnSpine(term, this.isMessage)) || term.args.some(within))));
  }

  /** Nobody computes an inverse, so one that the specification does not write occurs in no run. */
  isImpossible(term: Term): boolean {
    if (this.inverses === undefined || !hasSymbol(term, 'inv') || this.isMessage(term.args[0])) return false;
    return !this.inverses.some((pattern) => pattern.kind === 'application' && mayUnify(pattern.args[0], term.args[0], this.theory));
  }

  unifiers(left: Term, right: Term): Substitution[] {
    if (!mayUnify(left, right, this.theory)) return [];
    return unify([[left, right]], this.theory).flatMap((unifier, index) => {
      if (index >= USUAL_UNIFIERS) this.checkpoint();
      return this.tidied(unifier);
    });
  }

  tidied(unifier: Substitution): Substitution[] {
    return this.withoutImpossible(this.oriented(unifier, true)).map((possible) => this.oriented(possible, false));
  }

  private oriented(unifier: Substitution, throughOperators: boolean): Substitution {
    for (const [bound, value] of unifier) {
      if (value.ground || (value.kind !== 'variable' && !(throughOperators && isAlgebraic(value)))) continue;
      const solved = isolate(value, bound, (other) => outranks(other, bound) && (this.isMessage(other) || (other === value && other.type === bound.type)));
      if (solved) return this.oriented(turned(unifier, bound, solved), throughOperators);
    }
    return unifier;
  }

  /** An impossible exponent must cancel: against another exponent, or against one that the base brings. */
  private withoutImpossible(unifier: Substitution): Substitution[] {
    if (this.inverses === undefined) return [unifier];
    const values = [...unifier.values()].filter((value) => value.kind === 'application');
    if (values.some((value) => this.isImpossible(value))) return [];
    for (const part of distinctSubterms(values)) {
      const impossible = exponentsOf(part).find((exponent) => this.isImpossible(exponent));
      if (impossible === undefined) continue;
      const [base, wanted] = [baseOf(part), inverse(impossible)];
      const cures = exponentsOf(part).flatMap((other) => (other === impossible ? [] : unify([[other, wanted]], this.theory)));
      if (base.kind === 'variable' && this.isMessage(base) && !occursIn(base, wanted)) cures.push(new Map([[base, power(partOf(base, wanted.id), [wanted])]]));
      // A base that is a sum may still turn into a power.
      else if (!base.ground && isAlgebraic(base)) return [unifier];
      return cures.flatMap((cure) => this.withoutImpossible(andThen(unifier, cure)));
    }
    return [unifier];
  }
}
