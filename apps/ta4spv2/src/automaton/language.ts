// A language is written as a term whose variables range over the terms that their states accept. A variable that occurs
// twice is an equality constraint, and one without a state ranges over all terms of its type.
import { MESSAGE, substitute, type Term, type Theory, type Type, variable, type Variable, variablesOf } from '@avispa/terms';

export type State = string;

/** A variable with several states stands for their product. */
export type Where = ReadonlyMap<Variable, readonly State[]>;

export interface Language {
  readonly term: Term;
  readonly where: Where;
}

export const ANYWHERE: Where = new Map();

/** The only operator with laws that an automaton sees is xor. */
export const TYPED: Theory = { typed: true, roots: true };

/** Called for each unit of work. It may throw to end the work. */
export type Spend = (units: number) => void;

/** Whether it is a variable that can stand for more than an atom. */
export const isOpen = (term: Term): boolean => term.kind === 'variable' && term.type === MESSAGE;

/** Numbered variables, kept apart from all others by a prefix that no specification can spell. */
function variablePool(prefix: string): (index: number, type: Type) => Variable {
  const pools = new Map<Type, Variable[]>();
  return (index, type) => {
    if (!pools.has(type)) pools.set(type, []);
    return (pools.get(type)![index] ??= variable(`${prefix}${index}`, type));
  };
}

const storedVariable = variablePool('?');
export const scratchVariable = variablePool('!');

function renamed({ term, where }: Language, rename: (index: number, type: Type) => Variable): Language {
  if (term.ground) return { term, where: ANYWHERE };
  const renaming = new Map([...variablesOf([term])].map((old, index) => [old, rename(index, old.type)]));
  const states = new Map<Variable, readonly State[]>();
  for (const [old, next] of renaming) if (where.has(old)) states.set(next, where.get(old)!);
  return { term: substitute(term, renaming), where: states };
}

/** With its variables numbered from the left, and no word of other variables. */
export const canonical = (language: Language): Language => renamed(language, storedVariable);

/** With scratch variables from the number `first` on. */
export const renamedApart = (language: Language, first: number): Language => renamed(language, (index, type) => scratchVariable(first + index, type));

/** The same for two canonical languages only if they are the same. */
export function keyOf({ term, where }: Language): string {
  let key = String(term.id);
  for (const [{ id }, states] of where) key += ` ${id}:${states.join()}`;
  return key;
}

const sizes = new Map<Term, number>();

/** The number of nodes, plus for each sum with variables about the number of ways in which its summands can cancel. */
export function sizeOf(term: Term): number {
  if (term.kind !== 'application') return 1;
  let size = sizes.get(term);
  if (size === undefined) sizes.set(term, (size = term.args.reduce((total, arg) => total + sizeOf(arg), term.symbol === 'xor' && !term.ground ? 2 ** term.args.length : 1)));
  return size;
}
