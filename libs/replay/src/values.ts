// Checks the values that a trace gives to variables.
import { compose, hasType, type Term, type Theory, type Type, type Variable } from '@avispa/terms';
import { normalised, withPairs } from './instances';
import { Refusal } from './refusal';
import { subtermsOf } from './subterms';
import type { Bindings } from './trace';

export class Values {
  /** The fresh constants that the run has made so far. */
  private readonly made = new Set<Term>();

  constructor(private readonly theory: Theory) {}

  /** The values of variables that a pattern binds: they can only be built from what already exists. */
  existing(variables: Iterable<Variable>, bindings: Bindings): Map<Variable, Term> {
    const values = this.lookUp(variables, bindings);
    for (const [{ name }, value] of values) {
      for (const part of subtermsOf([value])) {
        if (part.kind !== 'constant') continue;
        if (part.origin === 'fresh' && !this.made.has(part)) throw new Refusal(`the value of ${name} holds ${part.name} before it is made`);
        // Otherwise he could invent what he cannot build, such as a value of the type inv(public_key).
        if (part.origin === 'invented' && this.theory.typed && part.type.kind !== 'basic') {
          throw new Refusal(`the intruder cannot invent ${part.name} of the type ${part.type.name}`);
        }
      }
    }
    return values;
  }

  /** The values of a rule's `exists`. Nothing before can have held them, so the intruder does not know them. */
  fresh(variables: readonly Variable[], bindings: Bindings): Map<Variable, Term> {
    const values = this.lookUp(variables, bindings);
    for (const [{ name, type }, value] of values) if (!this.make(withPairs(value, this.theory), type)) throw new Refusal(`the value of ${name} is not new`);
    return values;
  }

  private make(value: Term, type: Type): boolean {
    if (this.theory.typed && type.kind === 'compound') {
      return value.kind === 'application' && value.args.every((arg, index) => this.make(arg, type.args[index]));
    }
    if (value.kind !== 'constant' || value.origin !== 'fresh' || this.made.has(value)) return false;
    this.made.add(value);
    return true;
  }

  private lookUp(variables: Iterable<Variable>, bindings: Bindings): Map<Variable, Term> {
    const values = new Map<Variable, Term>();
    for (const variable of variables) {
      const { name, type } = variable;
      const value = bindings.get(name);
      if (value === undefined) throw new Refusal(`${name} has no value`);
      if (!value.ground) throw new Refusal(`the value of ${name} is not ground`);
      if (!isNormal(value)) throw new Refusal(`the value of ${name} is not in normal form`);
      const normal = normalised(value, this.theory);
      const fits = (form: Term): boolean => hasType(withPairs(form, this.theory), type);
      if (this.theory.typed && !fits(value) && !fits(normal)) throw new Refusal(`the value of ${name} is not of the type ${type.name}`);
      values.set(variable, normal);
    }
    return values;
  }
}

/** Comparing by identity is only right for normal forms. */
function isNormal(value: Term): boolean {
  return [...subtermsOf([value])].every((part) => part.kind !== 'application' || compose(part.symbol, part.args) === part);
}
