// Walks over the terms of a problem.
import type { Condition, Fact, Pattern, Problem, Rule } from '@avispa/if';
import { compose, type Constant, type Term, type Variable, variablesOf } from '@avispa/terms';

export type Rewrite = (term: Term) => Term;

export const isStateFact = ({ symbol }: Fact): boolean => symbol.startsWith('state_');

/** The terms and their parts, each whole before its parts. */
export function partsOf(terms: Iterable<Term>, found = new Set<Term>()): Set<Term> {
  for (const term of terms) {
    if (!found.has(term) && found.add(term) && term.kind === 'application') partsOf(term.args, found);
  }
  return found;
}

export function leavesOf(term: Term): Term[] {
  return term.kind === 'application' ? term.args.flatMap(leavesOf) : [term];
}

/** Replaces the outermost parts for which there is a replacement, and gives the normal form. */
export function replacing(replacement: (part: Term) => Term | undefined): Rewrite {
  const rewrite: Rewrite = (term) => replacement(term) ?? (term.kind === 'application' ? compose(term.symbol, term.args.map(rewrite)) : term);
  return rewrite;
}

function rewriteAll<T extends Term>(terms: readonly T[], rewrite: Rewrite): T[] {
  return [...new Set(terms.map((term) => rewrite(term) as T))];
}

function rewriteCondition(condition: Condition, rewrite: Rewrite): Condition {
  if ('fact' in condition) return { ...condition, fact: rewrite(condition.fact) as Fact };
  if ('message' in condition) return { ...condition, message: rewrite(condition.message) };
  return { ...condition, left: rewrite(condition.left), right: rewrite(condition.right) };
}

export function rewritePattern({ facts, known, conditions }: Pattern, rewrite: Rewrite): Pattern {
  return { facts: rewriteAll(facts, rewrite), known: rewriteAll(known, rewrite), conditions: conditions.map((one) => rewriteCondition(one, rewrite)) };
}

export function rewriteRule({ name, left, fresh, produced, sent }: Rule, rewrite: Rewrite): Rule {
  return { name, left: rewritePattern(left, rewrite), fresh: rewriteAll(fresh, rewrite), produced: rewriteAll(produced, rewrite), sent: rewriteAll(sent, rewrite) };
}

export type ProblemParts = Pick<Problem, 'initialStates' | 'rules' | 'attackStates'>;

function rewriteParts({ initialStates, rules, attackStates }: ProblemParts, rewrite: Rewrite): ProblemParts {
  return {
    initialStates: initialStates.map(({ name, facts, known }) => ({ name, facts: rewriteAll(facts, rewrite), known: rewriteAll(known, rewrite) })),
    rules: rules.map((rule) => rewriteRule(rule, rewrite)),
    attackStates: attackStates.map(({ name, pattern }) => ({ name, pattern: rewritePattern(pattern, rewrite) })),
  };
}

export function termsIn({ facts, known, conditions }: Pattern): Term[] {
  return [...facts, ...known, ...conditions.flatMap((one) => ('fact' in one ? [one.fact] : 'message' in one ? [one.message] : [one.left, one.right]))];
}

export function termsOfRule({ left, fresh, produced, sent }: Rule): Term[] {
  return [...termsIn(left), ...fresh, ...produced, ...sent];
}

export function partsOfProblem({ initialStates, rules, attackStates }: ProblemParts): Term[] {
  const initial = initialStates.flatMap(({ facts, known }) => [...facts, ...known]);
  return [...partsOf([...initial, ...rules.flatMap(termsOfRule), ...attackStates.flatMap(({ pattern }) => termsIn(pattern))])];
}

export function boundIn(pattern: Pattern): Set<Variable> {
  return variablesOf(termsIn({ ...pattern, conditions: pattern.conditions.filter(({ kind }) => kind === 'equal') }));
}

export function problemOf(parts: ProblemParts): Problem {
  const constants = partsOfProblem(parts).filter((part): part is Constant => part.kind === 'constant');
  return { ...parts, constants, uncheckedProperties: [], approximations: [] };
}

export function rewriteProblem(problem: ProblemParts, rewrite: Rewrite): Problem {
  return problemOf(rewriteParts(problem, rewrite));
}
