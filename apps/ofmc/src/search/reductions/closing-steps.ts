// A closing step sends nothing, ends its thread, and neither reads nor writes anything that another rule looks at.
// It can be moved to the end of any run, and left out unless the attack state matches one of its facts.
import type { AttackState, Fact } from '@avispa/if';
import { absentFacts, type ControlFlow, mayGuess, type Offer, type ThreadRule } from '@avispa/rules';
import { mayUnify, type Theory } from '@avispa/terms';
import type { Step } from '../state';

export function closingRules(rules: readonly ThreadRule[], flow: ControlFlow, theory: Theory): Set<ThreadRule> {
  const testsOf = ({ reads, rule }: ThreadRule): Fact[] => [...reads, ...absentFacts(rule.left)];
  const tested = rules.flatMap(testsOf);
  const hasGuesses = rules.some(({ rule }) => mayGuess(rule.left));
  const isClosing = (rule: ThreadRule): boolean =>
    rule.rule.sent.length === 0 &&
    !(hasGuesses && rule.rule.fresh.length > 0) &&
    flow.isFinal(rule) &&
    testsOf(rule).length === 0 &&
    !rule.adds.some((fact) => tested.some((pattern) => mayUnify(pattern, fact, theory)));
  return new Set(rules.filter(isClosing));
}

export function closingStepsAtEnd(last: Step | undefined, closing: ReadonlySet<ThreadRule>): Offer[] {
  return last && closing.has(last.offer.source) ? [...closingStepsAtEnd(last.previous, closing), last.offer] : [];
}

/** Whether some attack state could use a fact of each of these steps. */
export function serveOneAttack(steps: readonly Offer[], attackStates: readonly AttackState[], theory: Theory): boolean {
  const assignable = ([step, ...others]: readonly Offer[], patterns: readonly Fact[]): boolean =>
    step === undefined ||
    patterns.some((pattern, index) => step.added.some((fact) => mayUnify(pattern, fact, theory)) && assignable(others, patterns.toSpliced(index, 1)));
  return attackStates.some(({ pattern }) => assignable(steps, pattern.facts));
}
