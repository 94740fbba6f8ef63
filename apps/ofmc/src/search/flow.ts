import type { Fact } from '@avispa/if';
import { ControlFlow, type ThreadRule } from '@avispa/rules';
import { mayUnify, type Theory } from '@avispa/terms';

/** Under a theory file, its laws decide which rules fit a thread's fact. */
export function controlFlowOf(rules: readonly ThreadRule[], theory: Theory): ControlFlow {
  if (!theory.algebra) return new ControlFlow(rules, theory);
  const ignoringTypes: Theory = { ...theory, typed: false };
  return new (class extends ControlFlow {
    override rulesAt(local: Fact): readonly ThreadRule[] {
      return rules.filter(({ before }) => mayUnify(before, local, ignoringTypes));
    }
  })(rules, theory);
}
