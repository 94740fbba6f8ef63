// A law is used with variables of its own each time. Terms are interned for good, so these names are reused:
// they are handed out like a stack, and one that outlives its scope is exchanged for a lasting one.
import { MESSAGE, type Substitution, type Term, variable, type Variable, variablesOf } from '@avispa/terms';

export const isScratch = ({ name }: Variable): boolean => name.startsWith('_');

export class ScratchVariables {
  private inUse = 0;
  private lasting = 0;

  /** A scratch variable for each variable of the terms. */
  renaming(terms: readonly Term[]): Substitution {
    return new Map([...variablesOf(terms)].map((old) => [old, variable(`_${this.inUse++}`, old.type)]));
  }

  /** A variable that is never handed out again, for each scratch variable of the terms. */
  keeping(terms: readonly Term[]): Map<Variable, Variable> {
    return new Map([...variablesOf(terms)].filter(isScratch).map((old) => [old, variable(`Z#${this.lasting++}`, MESSAGE)]));
  }

  scoped<Result>(work: () => Result): Result {
    const before = this.inUse;
    try {
      return work();
    } finally {
      this.inUse = before;
    }
  }
}
