import type { Application, Transition } from '@avispa/hlpsl';
import type { IfCondition, IfRule, IfTerm } from '@avispa/if';
import { positionAt, type SourceText } from '@avispa/source';
import { LimitExceeded, LIMITS } from '../limits';
import { distinctTerms, substitute, variablesOf } from '../terms';
import { Choices } from './choices';
import { leftSide } from './left-side';
import { rightSide } from './right-side';
import type { RoleFrame } from './role-frame';
import { setCases } from './set-cases';

/** A rule that still lacks its name and the choice of events, which depends on the goals of the file. */
export type RuleDraft = (name: string, isWanted: (clause: Application) => boolean) => IfRule;

/** A condition cannot name a fresh value. A constant that occurs nowhere else compares as that value does. */
function withoutFresh({ negated, atom }: IfCondition, fresh: readonly string[], { vocabulary }: RoleFrame): IfCondition {
  return { negated, atom: substitute(atom, (name) => (fresh.includes(name) ? vocabulary.ownConstant(`new_${name}`) : undefined)) };
}

function rulesFor(choices: Choices, frame: RoleFrame, transition: Transition, source: SourceText): RuleDraft[] {
  const left = leftSide(frame, transition, choices);
  const right = rightSide(frame, transition, left, choices);
  const origin = { role: frame.role.name.name, label: transition.label.name, line: positionAt(source, transition.span.start).line };
  const read = distinctTerms([...left.memberships, ...right.entries]);
  const base = { removed: [], kept: read, added: right.additions, conditions: [...left.conditions, ...right.conditions] };
  const cases = setCases(base, right.deletions, transition.label.span)
    .map((current) => ({ ...current, conditions: current.conditions.map((condition) => withoutFresh(condition, right.fresh, frame)) }));
  const shared = [...left.facts, right.state, ...right.facts.map(({ fact }) => fact)];
  for (const { removed, kept, added, conditions } of cases) {
    frame.budget.spend([...shared, ...removed, ...kept, ...kept, ...added, ...conditions.map(({ atom }) => atom)], transition.label.span);
  }
  return cases.map(({ removed, kept, added, conditions }) => (name, isWanted) => {
    const stated = right.facts.filter(({ clause }) => isWanted(clause)).map(({ fact }) => fact);
    const isSent = (fact: IfTerm): boolean => fact.name === 'iknows';
    const consumed = [...left.facts, ...removed, ...kept];
    const produced = [right.state, ...stated.filter(isSent), ...stated.filter((fact) => !isSent(fact)), ...distinctTerms([...added, ...kept])];
    const variables = variablesOf([...consumed, ...conditions.map(({ atom }) => atom), ...produced]);
    const exists = right.fresh.filter((variable) => variables.includes(variable));
    return { name, origin, variables, left: consumed, conditions, exists, right: produced };
  });
}

export function transitionRules(frame: RoleFrame, transition: Transition, source: SourceText): RuleDraft[] {
  const choices = new Choices();
  const drafts = rulesFor(choices, frame, transition, source);
  // The first reading has drawn the warnings.
  const quiet: RoleFrame = { ...frame, report: () => undefined };
  while (choices.advance()) {
    drafts.push(...rulesFor(choices, quiet, transition, source));
    if (drafts.length <= LIMITS.rulesPerTransition) continue;
    throw new LimitExceeded(transition.label.span, `The look-ups of this transition need more than ${LIMITS.rulesPerTransition} rules.`);
  }
  return drafts;
}
