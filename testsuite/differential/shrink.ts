// Makes a failing problem smaller, one change at a time, for as long as it keeps failing.
import type { Fact, Pattern, Problem, Rule } from '@avispa/if';
import { application, substitute, type Term, type Variable, variablesOf } from '@avispa/terms';
import type { Subject } from './examination';
import { isStateFact, partsOf, partsOfProblem, type ProblemParts, problemOf, replacing, rewritePattern, rewriteProblem, rewriteRule, termsIn, termsOfRule } from './problems';
import { isWellFormed } from './well-formed';

function withoutOne<T>(items: readonly T[], isRemovable: (item: T) => boolean = () => true): T[][] {
  return items.flatMap((item, index) => (isRemovable(item) ? [items.toSpliced(index, 1)] : []));
}

function changingOne<T>(items: readonly T[], variants: (item: T) => T[]): T[][] {
  return items.flatMap((item, index) => variants(item).map((variant) => items.with(index, variant)));
}

/** Rewrites that put an argument in the place of its operator. */
function simplifications(terms: readonly Term[], facts: readonly Fact[]): ((term: Term) => Term)[] {
  const messages = terms.flatMap((term) => (facts.includes(term as Fact) ? (term as Fact).args : [term]));
  return [...partsOf(messages)].flatMap((part) => (part.kind === 'application' ? part.args.map((arg) => replacing((other) => (other === part ? arg : undefined))) : []));
}

const isShared = (fact: Fact): boolean => !isStateFact(fact);
const factsIn = ({ facts, conditions }: Pattern): Fact[] => [...facts, ...conditions.flatMap((condition) => ('fact' in condition ? [condition.fact] : []))];

function smallerPatterns(pattern: Pattern): Pattern[] {
  return [
    ...withoutOne(pattern.conditions).map((conditions) => ({ ...pattern, conditions })),
    ...withoutOne(pattern.facts, isShared).map((facts) => ({ ...pattern, facts })),
    ...withoutOne(pattern.known).map((known) => ({ ...pattern, known })),
  ];
}

function smallerRules(rule: Rule): Rule[] {
  return [
    ...smallerPatterns(rule.left).map((left) => ({ ...rule, left })),
    ...withoutOne(rule.sent).map((sent) => ({ ...rule, sent })),
    ...withoutOne(rule.produced, isShared).map((produced) => ({ ...rule, produced })),
    ...withoutOne(rule.fresh).map((fresh) => ({ ...rule, fresh })),
    ...simplifications(termsOfRule(rule), [...factsIn(rule.left), ...rule.produced]).map((rewrite) => rewriteRule(rule, rewrite)),
  ];
}

/** A slot can go if all instances agree on its value, which then stands in the rules, or if nothing reads it. */
function withoutSlot(problem: Problem, { symbol, args }: Fact, slot: number): Problem[] {
  const inlined = (rule: Rule): Rule => {
    const [before, after] = [rule.left.facts, rule.produced].map((facts) => facts.find((fact) => fact.symbol === symbol)?.args[slot]);
    return before?.kind === 'variable' && before === after ? rewriteRule(rule, (term) => substitute(term, new Map<Variable, Term>([[before, args[slot]]]))) : rule;
  };
  const drop = (term: Term): Term => (term.kind === 'application' && term.symbol === symbol ? application(symbol, term.args.toSpliced(slot, 1)) : term);
  const isControlState = problem.rules.some(({ left }) => left.facts.some((fact) => fact.symbol === symbol && variablesOf([fact.args[slot]]).size === 0));
  return isControlState ? [] : [rewriteProblem({ ...problem, rules: problem.rules.map(inlined) }, drop)];
}

function* smallerProblems(problem: Problem): Generator<ProblemParts> {
  const { initialStates, rules, attackStates } = problem;
  const facts = initialStates.flatMap((initial) => initial.facts);
  for (const fewer of withoutOne(rules).reverse()) yield { ...problem, rules: fewer };
  for (const fewer of withoutOne(attackStates)) yield { ...problem, attackStates: fewer };
  const smallerStates = changingOne(initialStates, (initial) => [
    ...withoutOne(initial.facts, () => initial.facts.length > 1).map((fewer) => ({ ...initial, facts: fewer })),
    ...withoutOne(initial.known).map((known) => ({ ...initial, known })),
  ]);
  for (const smaller of smallerStates) yield { ...problem, initialStates: smaller };
  const messages = partsOfProblem(problem).filter((part) => part.kind === 'application' && ['pair', 'crypt', 'scrypt', 'apply', 'xor', 'exp', 'inv'].includes(part.symbol));
  for (const rewrite of simplifications(messages, [])) yield rewriteProblem(problem, rewrite);
  for (const smaller of changingOne(rules, smallerRules)) yield { ...problem, rules: smaller };
  const smallerGoals = changingOne(attackStates, ({ name, pattern }) =>
    [...smallerPatterns(pattern), ...simplifications(termsIn(pattern), factsIn(pattern)).map((rewrite) => rewritePattern(pattern, rewrite))].map((smaller) => ({ name, pattern: smaller })));
  for (const smaller of smallerGoals) yield { ...problem, attackStates: smaller };
  for (const fact of facts.filter(isStateFact)) for (let slot = 1; slot < fact.args.length - 1; slot++) yield* withoutSlot(problem, fact, slot);
}

function* smallerSubjects(subject: Subject): Generator<Subject> {
  const { witness } = subject;
  if (witness) for (const steps of withoutOne(witness.steps)) yield { ...subject, witness: { ...witness, steps } };
  for (const parts of smallerProblems(subject.problem)) if (isWellFormed(problemOf(parts))) yield { ...subject, problem: problemOf(parts) };
}

/** Each round goes on from the position of the last success, since the changes before it have just been tried. */
export function shrink(subject: Subject, fails: (candidate: Subject) => boolean): Subject {
  let smallest = subject;
  for (let position = 0; ; ) {
    const candidates = [...smallerSubjects(smallest)];
    const rotated = [...candidates.slice(position), ...candidates.slice(0, position)];
    const smaller = rotated.find(fails);
    if (!smaller) return smallest;
    [smallest, position] = [smaller, candidates.indexOf(smaller)];
  }
}
