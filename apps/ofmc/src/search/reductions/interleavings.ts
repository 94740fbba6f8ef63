// Constraint differentiation. A step that follows one of higher rank could be moved in front of it, which gives an
// earlier run with the same outcome, unless it needs something that the intruder has learnt since. So its input
// must be new. That is remembered, and the state is cut as soon as instantiation shows that it is not.
import type { Fact } from '@avispa/if';
import { type Constraints, type Knowledge, knowledgeAt, sourcesOf } from '@avispa/intruder';
import { absentFacts, type Offer } from '@avispa/rules';
import { isFreeIn, mayUnify, occursIn, summandsOf, type Term, type Theory, type Variable } from '@avispa/terms';
import { type DatedTerms, depthOf, type State } from '../state';

function disturbs(writer: Offer, reader: Offer, theory: Theory): boolean {
  if (reader.query.facts.length === 0 && reader.query.conditions.length === 0) return false;
  const tested = [...reader.query.facts, ...absentFacts(reader.query)];
  const isTested = (fact: Fact): boolean => tested.some((pattern) => mayUnify(pattern, fact, theory));
  return writer.added.some(isTested) || writer.removed.some(isTested);
}

/** The time just before the latest step of higher rank that the offer could overtake. */
export function overtakableTime(state: State, thread: number, offer: Offer, theory: Theory): number | undefined {
  let time = depthOf(state) - 1;
  for (let step = state.last; step && step.thread !== thread; step = step.previous, time--) {
    if (disturbs(step.offer, offer, theory) || disturbs(offer, step.offer, theory)) return undefined;
    if (step.thread > thread) return time;
  }
  return undefined;
}

/** Whether the variable could take a value from `later` that `earlier` cannot give it. */
function hasNewValue(variable: Variable, earlier: Knowledge, later: Knowledge): boolean {
  if (earlier === later) return false;
  if (isFreeIn(later.theory, variable)) return true;
  const isNew = (atom: Term): boolean => atom.kind === 'constant' && atom.type === variable.type && !earlier.known.has(atom);
  for (const atom of later.known) if (isNew(atom)) return true;
  const { terms, sums, wildcards, unstable, plausibility } = sourcesOf(later);
  const mayBeNew = (term: Term): boolean => isNew(term) || (term.kind === 'variable' && term.type === variable.type);
  return (
    wildcards.length > 0 ||
    unstable.length > 0 ||
    terms.some(({ term }) => mayBeNew(term)) ||
    sums.some(({ term }) => summandsOf(term).some((summand) => mayBeNew(summand) && plausibility.allows(summand)))
  );
}

/** An obligation that is taken up again is met with the knowledge of its own time, where the variable may be in a term that cannot be built. */
function mattersEarlier(variable: Variable, chosenAt: number, constraints: Constraints): boolean {
  return [...new Set(constraints.obligations.values())].some((time) => {
    if (time <= chosenAt) return false;
    const { opaque, sums } = knowledgeAt(constraints, time);
    return [...opaque, ...sums].some((term) => occursIn(variable, term));
  });
}

/**
 * Whether the input was derivable at the given time in every run that matters. A variable that was chosen later
 * counts as derivable if no new value fits it, or if its value is of no consequence, for then an invented one does as well.
 */
export function isStale({ terms, time }: DatedTerms, constraints: Constraints, matters: (variable: Variable) => boolean): boolean {
  const earlier = knowledgeAt(constraints, time);
  const assumed = (term: Term): boolean => {
    const due = constraints.obligations.get(term);
    if (due === undefined || due <= time) return due !== undefined;
    return term.kind === 'variable' && (!hasNewValue(term, earlier, knowledgeAt(constraints, due)) || !(matters(term) || mattersEarlier(term, due, constraints)));
  };
  return terms.every((term) => earlier.derives(term, assumed));
}
