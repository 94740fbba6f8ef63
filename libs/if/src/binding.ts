// Which variables of a rule or pattern get a value.
import { isVariableName } from './symbols';
import type { IfCondition, IfRule, IfTerm } from './syntax';

export function occurrences(terms: readonly IfTerm[], found: IfTerm[] = []): IfTerm[] {
  for (const term of terms) {
    found.push(term);
    occurrences(term.args, found);
  }
  return found;
}

const variablesIn = (terms: readonly IfTerm[]): IfTerm[] => occurrences(terms).filter(({ name }) => isVariableName(name));

/** The first occurrence of each variable that is not among `bound`. */
export function unboundIn(terms: readonly IfTerm[], bound: readonly string[]): IfTerm[] {
  const seen = new Set(bound);
  return variablesIn(terms).filter(({ name }) => !seen.has(name) && seen.add(name));
}

export function boundBy(facts: readonly IfTerm[], conditions: readonly IfCondition[]): string[] {
  const binding = conditions.filter(({ negated, atom }) => !negated && atom.name !== 'leq').map(({ atom }) => atom);
  return variablesIn([...facts, ...binding]).map(({ name }) => name);
}

/** AVISPA's translator leaves these behind for a cyclic assignment or a parameter of a function type. */
export function unboundOnRight({ left, conditions, exists, right }: IfRule): IfTerm[] {
  return unboundIn(right, [...boundBy(left, conditions), ...exists]);
}
