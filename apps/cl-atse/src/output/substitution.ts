// The values that an attack gives to the variables of the interpreted specification. A trace has only values,
// so each instance's messages are matched with the branch of its tree that explains the most of them.
import type { Attack } from '@avispa/report';
import { andThen, application, asPairs, associated, IDENTITY, substitute, unify, type Substitution, type Term, type Theory } from '@avispa/terms';
import type { Description, StepDescription } from '../search';
import { print } from './notation';

interface Match {
  readonly values: Substitution;
  /** The messages that are not yet accounted for. */
  readonly left: readonly Term[];
}

/** Marked, so that an input never matches an output. */
function messagesOf({ received, sent }: Pick<StepDescription, 'received' | 'sent'>): Term[] {
  return [...received.map((term) => application('received', [term])), ...sent.map((term) => application('sent', [term]))];
}

function matchStep(step: StepDescription, start: Match, theory: Theory): Match | undefined {
  const normal = (term: Term): Term => (theory.associative ? associated(term) : term);
  let { values, left } = start;
  for (const pattern of messagesOf(step)) {
    const unifiers = left.map((message) => unify([[substitute(normal(pattern), values), normal(message)]], theory).at(0));
    const index = unifiers.findIndex((unifier) => unifier !== undefined);
    if (index < 0) return undefined;
    values = andThen(values, unifiers[index] ?? IDENTITY);
    left = left.filter((_, other) => other !== index);
  }
  return { values, left };
}

function bestMatch(steps: readonly StepDescription[], start: Match, theory: Theory): Match {
  return steps.reduce((best, step) => {
    const matched = best.left.length === 0 ? undefined : matchStep(step, start, theory);
    const candidate = matched && bestMatch(step.next, matched, theory);
    return candidate && candidate.left.length < best.left.length ? candidate : best;
  }, start);
}

/** A variable for which the intruder may send anything keeps its name in the trace, and is left out. */
export function printSubstitution({ steps, theory }: Attack, { instances }: Description): string {
  const bindings = instances.flatMap(({ agent, number, steps: tree }) => {
    const own = steps.filter(({ actor }) => number === undefined || (actor?.instance === number && actor.agent === agent));
    const { values } = bestMatch(tree, { values: IDENTITY, left: own.flatMap(messagesOf) }, theory);
    return [...values].map(([{ name }, value]) => ({ name, value: print(asPairs(value)) })).filter(({ name, value }) => name !== value);
  });
  return `[ ${bindings.map(({ name, value }) => `${name}=${value}`).join('  ')} ]`;
}
