// A value that the intruder is free to choose is a placeholder. To the formula it is a constant that he has made up.
// To the grounding it is also a variable: where another value would let some message match, that value is tried too.
// Every other variable is open: it belongs to the match that is being worked out.
import { folding, substitute, type Substitution, type Term, type Type, variable, type Variable, variablesOf } from '@avispa/terms';

const PLACEHOLDER_MARK = '!';

export const isPlaceholder = ({ name }: Variable): boolean => name.endsWith(PLACEHOLDER_MARK);

export const placeholderFor = (open: Variable): Variable => variable(open.name + PLACEHOLDER_MARK, open.type);

/** An open variable for a part of another's value. The tag says which part, so that a name always means the same. */
export const partOf = (whole: Variable, tag: string | number, type: Type = whole.type): Variable => variable(`${whole.name}/${tag}`, type);

/** How often the variable is a part of a part. The unifier marks its own variables with a tilde. */
export const generationOf = ({ name }: Variable): number => name.split(/[/~]/).length - 1;

/** Of two variables that are made equal, the one that outranks the other gives way, so that they meet under one name. */
export function outranks(one: Variable, other: Variable): boolean {
  if (isPlaceholder(one) !== isPlaceholder(other)) return isPlaceholder(other);
  return (generationOf(one) - generationOf(other) || one.id - other.id) > 0;
}

export const changes = (substitution: Substitution, term: Term): boolean => substitution.size > 0 && substitute(term, substitution) !== term;

export const closing = (terms: readonly Term[]): Substitution =>
  new Map([...variablesOf(terms)].filter((found) => !isPlaceholder(found)).map((open) => [open, placeholderFor(open)]));

/** Gives the variables names that say only in which order they came. */
export const numbering = (variables: Iterable<Variable>): Substitution =>
  new Map([...variables].map((named, index) => [named, variable(`${index}`, named.type)]));

/** The exponents of a power count as if they were applied one by one. */
export const depthOf = folding<number>((term, depthOfArg) => {
  if (term.kind !== 'application') return 0;
  return Math.max(0, ...term.args.map(depthOfArg)) + (term.symbol === 'exp' ? term.args.length - 1 : 1);
});
