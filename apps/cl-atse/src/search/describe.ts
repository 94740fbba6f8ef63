// The interpreted specification as data, in the names that traces use.
import type { SearchContext } from '@avispa/backend';
import type { Condition, Fact, Problem } from '@avispa/if';
import { decryptionKey, isCiphertext } from '@avispa/intruder';
import { mapCondition } from '@avispa/rules';
import { asPairs, constant, type Equation, isTuple, replaceAtoms, type Term, variable } from '@avispa/terms';
import { subtermsOf } from './analysis/flows';
import { Unforgeable } from './analysis/unforgeable';
import type { Model } from './model';
import { displayName } from './names';
import { modelOf, type SearchOptions, underTheory } from './prepare';
import type { Branch } from './specification/step';

export interface StepDescription {
  readonly received: readonly Term[];
  readonly sent: readonly Term[];
  readonly equations: readonly Equation[];
  readonly tests: readonly Fact[];
  readonly conditions: readonly Condition[];
  readonly added: readonly Fact[];
  readonly removed: readonly Fact[];
  /** More than one is a choice point. */
  readonly next: readonly StepDescription[];
}

export interface InstanceDescription {
  readonly role: string;
  readonly agent?: Term;
  readonly number?: Term;
  readonly steps: readonly StepDescription[];
}

export interface Description {
  readonly knowledge: readonly Term[];
  readonly unforgeable: readonly Term[];
  readonly facts: readonly Fact[];
  readonly instances: readonly InstanceDescription[];
}

const renamed = (whole: Term): Term => replaceAtoms(whole, (term) => {
  if (term.kind === 'variable') return variable(displayName(term), term.type);
  return term.origin === 'fresh' ? constant(displayName(term), term.type, 'fresh') : term;
});

const shown = <T extends Term>(term: T): T => asPairs(renamed(term) as T);

function describeBranch({ action, next }: Branch): StepDescription {
  return {
    received: action.received.map(shown),
    sent: action.sent.map(shown),
    equations: action.equations.map(([left, right]) => [shown(left), shown(right)]),
    tests: action.tests.map(shown),
    conditions: action.conditions.map((condition) => mapCondition(condition, shown)),
    added: action.added.map(shown),
    removed: action.removed.map(shown),
    next: next.map(describeBranch),
  };
}

/** The constants and private keys in the messages that no message can give away. */
function unforgeableTerms({ optimisations, initial, sources, steps }: Model): Term[] {
  if (!optimisations.unforgeable) return [];
  const unforgeable = new Unforgeable(initial, sources, () => undefined);
  const messages = steps.flatMap(({ received, sent }) => [...received, ...sent]);
  const parts = [...subtermsOf(messages)].flatMap((term) => [...term.args, ...(isCiphertext(term) ? [decryptionKey(term)] : [])]);
  const isAtomic = (term: Term): boolean => term.kind === 'constant' || (term.kind === 'application' && term.symbol === 'inv' && term.ground);
  return [...new Set([...messages, ...parts])].filter((term) => !isTuple(term) && isAtomic(term) && unforgeable.hasTerm(term));
}

export function describeSpecification(original: Problem, options: SearchOptions, { checkpoint }: Pick<SearchContext, 'checkpoint'>): Description {
  const problem = underTheory(original, options.theory);
  const models = problem.initialStates.map((initial) => modelOf(problem, initial, { ...options, chainsCopies: true }, { checkpoint }));
  const specifications = models.map(({ specification }) => specification);
  return {
    knowledge: [...new Set(specifications.flatMap(({ known }) => known))].map(shown),
    unforgeable: [...new Set(models.flatMap(unforgeableTerms))].map(shown),
    facts: specifications.flatMap(({ facts }) => facts).map(shown),
    instances: specifications.flatMap(({ instances }) => instances).map(({ role, agent, number, branches }) => ({ role, agent, number, steps: branches.map(describeBranch) })),
  };
}
