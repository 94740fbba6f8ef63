// The syntax tree of a theory file. Its blocks only group laws for the reader, so they are merged.

/** A name, with the place where it starts in the text. */
export interface Named {
  readonly name: string;
  readonly offset: number;
}

export interface TheoryTerm extends Named {
  readonly args: readonly TheoryTerm[];
}

export interface Operator extends Named {
  readonly arity: number;
}

export type Arrangement =
  | { readonly kind: 'arguments'; readonly offset: number; readonly args: readonly TheoryTerm[] }
  | { readonly kind: 'condition'; readonly subject: TheoryTerm; readonly pattern: TheoryTerm; readonly inner: readonly Arrangement[] };

export interface Topdec {
  readonly operator: Named;
  readonly pattern: TheoryTerm;
  readonly arrangements: readonly Arrangement[];
}

export interface Opening {
  readonly needed: readonly TheoryTerm[];
  readonly learnt: readonly TheoryTerm[];
}

export interface Decana {
  readonly pattern: TheoryTerm;
  readonly guard?: readonly [TheoryTerm, TheoryTerm];
  readonly openings: readonly Opening[];
}

export interface TheoryFile {
  readonly operators: readonly Operator[];
  readonly cancellations: readonly (readonly [TheoryTerm, TheoryTerm])[];
  readonly topdecs: readonly Topdec[];
  readonly decanas: readonly Decana[];
}

export const isVariable = ({ name }: TheoryTerm): boolean => /^[A-Z]/.test(name);

export const partsOf = (terms: readonly TheoryTerm[]): TheoryTerm[] => terms.flatMap((term) => [term, ...partsOf(term.args)]);

export const variablesIn = (terms: readonly TheoryTerm[]): TheoryTerm[] => partsOf(terms).filter(isVariable);

export const mentions = (terms: readonly TheoryTerm[], { name }: Named): boolean => partsOf(terms).some((part) => part.name === name);
