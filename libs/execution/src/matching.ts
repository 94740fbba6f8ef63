// All the ways in which a query holds in a symbolic state.
import type { Fact } from '@avispa/if';
import type { Constraints, Inequality, Solution, SolverContext } from '@avispa/intruder';
import { absentFacts, compareNumerals, isNumeral, type Query, UNORDERED_VALUES } from '@avispa/rules';
import {
  andThen, type Constant, type Equation, hasType, IDENTITY, mayUnify, substitute, substituteAll, type Substitution, type Term, type Theory, unify,
} from '@avispa/terms';
import { deducerOf } from './deducer';

export interface MatchContext extends SolverContext {
  readonly constants: readonly Constant[];
}

/** A case of the match before the intruder is asked for anything. */
interface Branch {
  readonly substitution: Substitution;
  readonly distinct: readonly Equation[];
}

function equating(branch: Branch, left: Term, right: Term, theory: Theory): Branch[] {
  const equation: Equation = [substitute(left, branch.substitution), substitute(right, branch.substitution)];
  if (!mayUnify(...equation, theory)) return [];
  return unify([equation], theory).map((unifier) => ({ ...branch, substitution: andThen(branch.substitution, unifier) }));
}

function positiveBranches({ query, substitution: start, made }: Request, facts: readonly Fact[], { theory, constants }: MatchContext): Branch[] {
  let branches: Branch[] = [{ substitution: start, distinct: [] }];
  const oneOf = (term: Term, options: readonly Term[]): void => {
    branches = branches.flatMap((branch) => options.flatMap((option) => equating(branch, term, option, theory)));
  };
  for (const pattern of query.facts) oneOf(pattern, facts.filter((fact) => mayUnify(pattern, fact, theory)));
  for (const condition of query.conditions) if (condition.kind === 'equal') oneOf(condition.left, [condition.right]);
  for (const { value, type } of query.memberships) {
    branches = branches.flatMap((branch) => {
      const current = deducerOf(theory).normal(substitute(value, branch.substitution));
      if (current.ground) return hasType(current, type) ? [branch] : [];
      const members = [...constants, ...(made?.() ?? [])].filter((member) => hasType(member, type));
      return members.flatMap((member) => equating(branch, value, member, theory));
    });
  }
  return branches;
}

/** A state is a set, so removing a fact removes each one that turns out equal to it: that must be decided now. */
function decidingRemovals(start: Branch[], removed: readonly Fact[], facts: readonly Fact[], theory: Theory): Branch[] {
  let branches = start;
  for (const gone of removed) {
    for (const fact of facts.filter((other) => mayUnify(gone, other, theory))) {
      branches = branches.flatMap((branch) => {
        if (substitute(gone, branch.substitution) === substitute(fact, branch.substitution)) return [branch];
        return [{ ...branch, distinct: [...branch.distinct, [gone, fact] as const] }, ...equating(branch, gone, fact, theory)];
      });
    }
  }
  return branches;
}

function inequalitiesOf(query: Query, facts: readonly Fact[], { substitution, distinct }: Branch, theory: Theory): Inequality[] {
  const pairs = [...distinct];
  for (const condition of query.conditions) if (condition.kind === 'notEqual') pairs.push([condition.left, condition.right]);
  for (const absent of substituteAll(absentFacts(query), substitution)) {
    for (const fact of facts) if (mayUnify(absent, fact, theory)) pairs.push([absent, fact]);
  }
  return pairs.map(([left, right]) => ({ left: substitute(left, substitution), right: substitute(right, substitution), universal: query.universal }));
}

function solveBranch(query: Query, facts: readonly Fact[], constraints: Constraints, branch: Branch, context: MatchContext): Solution[] {
  const request = { messages: query.known, substitution: branch.substitution, inequalities: inequalitiesOf(query, facts, branch, context.theory) };
  return deducerOf(context.theory).solve({ constraints, substitution: IDENTITY }, request, context);
}

/** Only numerals are ordered. An open value is tried with those of the model, which is not every value that it could have. */
function ordering(solution: Solution, sides: Equation, wanted: boolean, context: MatchContext): Solution[] {
  const intruder = deducerOf(context.theory);
  const [left, right] = substituteAll(sides, solution.substitution).map((side) => intruder.normal(side));
  const holds = compareNumerals(left, right);
  if (holds !== undefined) return holds === wanted ? [solution] : [];
  context.reportGap(UNORDERED_VALUES);
  const open = [left, right].find((side) => side.kind === 'variable');
  if (!open) return [];
  return [open === left ? right : left, ...context.constants.filter(isNumeral)]
    .flatMap((value) => unify([[open, value]], context.theory))
    .flatMap((substitution) => intruder.solve(solution, { messages: [], substitution, inequalities: [] }, context))
    .flatMap((instance) => ordering(instance, sides, wanted, context));
}

function meetingLateConditions(start: Solution[], query: Query, context: MatchContext): Solution[] {
  let solutions = start;
  for (const condition of query.conditions) {
    if (condition.kind === 'leq' || condition.kind === 'notLeq') {
      solutions = solutions.flatMap((solution) => ordering(solution, [condition.left, condition.right], condition.kind === 'leq', context));
    } else if (condition.kind === 'unknown') {
      // This lets too much through where the answer depends on a later choice, so the search asks again and replay decides.
      solutions = solutions.filter(({ constraints, substitution }) => !deducerOf(context.theory).alwaysDerives(constraints, substitute(condition.message, substitution)));
    }
  }
  return solutions;
}

export interface Request {
  readonly query: Query;
  /** Bindings that the match starts from. */
  readonly substitution: Substitution;
  /** The facts of the query that are going to be removed. */
  readonly removed: readonly Fact[];
  /** The fresh values made so far. Those of an enumeration type belong to it as its members do. */
  readonly made?: () => readonly Term[];
}

export function matches(request: Request, facts: readonly Fact[], constraints: Constraints, context: MatchContext): Solution[] {
  const { query, removed } = request;
  const branches = decidingRemovals(positiveBranches(request, facts, context), removed, facts, context.theory);
  return meetingLateConditions(branches.flatMap((branch) => solveBranch(query, facts, constraints, branch, context)), query, context);
}
