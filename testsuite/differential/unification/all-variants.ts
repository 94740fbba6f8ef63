// The splits that the searches make on demand, carried through a whole term so that they can be checked.
import {
  allBut, andThen, distinctSubterms, Heads, IDENTITY, isAlgebraic, MOST_DECISIONS, type Split, splitOnHead, substitute, type Substitution, type Term, type Theory,
  unify, writtenHead,
} from '@avispa/terms';

export interface Variant {
  readonly substitution: Substitution;
  /** The term under the substitution. */
  readonly term: Term;
}

export interface Variants {
  readonly variants: readonly Variant[];
  readonly isComplete: boolean;
}

/** For a sum, power or inverse in the term whose head is not yet certain, inner ones first. */
function splitBelow(term: Term, heads: Heads): Split | undefined {
  const open = [...distinctSubterms([term])].filter(isAlgebraic).findLast((part) => heads.mayCollapse(part));
  return open && splitOnHead(open, allBut(writtenHead(open)), heads);
}

/** If `isComplete`, each instance of the term is an instance of a variant in which every written sum, power and inverse keeps its head. */
export function variantsOf(term: Term, theory: Theory): Variants {
  const variants = new Map<string, Variant>();
  let isComplete = true;
  const listening: Theory = { ...theory, reportGap: () => (isComplete = false) };
  const visit = (current: Term, substitution: Substitution, heads: Heads): void => {
    const split = splitBelow(current, heads);
    if (!split) {
      variants.set([...substitution].map(([{ id }, value]) => `${id}=${value.id}`).sort().join(), { substitution, term: current });
      return;
    }
    const goesOn = heads.decisions < MOST_DECISIONS;
    isComplete &&= split.isComplete && goesOn;
    for (const { commitments, equation } of goesOn ? split.cases : []) {
      const committed = heads.committing(commitments);
      for (const unifier of equation ? unify([equation], listening) : [IDENTITY]) {
        const next = committed?.substitute(unifier);
        if (next) visit(substitute(current, unifier), andThen(substitution, unifier), next);
      }
    }
  };
  visit(term, IDENTITY, new Heads(theory));
  return { variants: [...variants.values()], isComplete };
}
