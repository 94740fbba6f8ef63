// The finitely many values that a variable is tried with.
import { compose, constant, hasSymbol, inverse, MESSAGE, power, sum, type Term, type Type, ZERO } from '@avispa/terms';
import { leavesOf } from '../problems';

/** `declared` keeps to the declared types even in the untyped model, which is where most attacks lie. */
export type Width = 'declared' | 'subterms' | 'compositions';

/** Control states, set names and placeholders are as good as invented values, and only make a pool larger. */
function isInteresting(term: Term): boolean {
  return term.kind !== 'constant' || !(['nat', 'set', 'protocol_id'].includes(term.type.name) || term.name.startsWith('dummy_'));
}

const isScalar = (term: Term): boolean => term.kind === 'constant' && ['text', 'symmetric_key'].includes(term.type.name);

function compositionsOf(terms: readonly Term[], symbols: ReadonlySet<string>): Term[] {
  const scalars = terms.filter(isScalar);
  const withScalars = (firsts: readonly Term[], combine: (first: Term, scalar: Term) => Term[]): Term[] =>
    firsts.flatMap((first) => scalars.flatMap((scalar) => combine(first, scalar)));
  const operands = (symbol: string): Term[] => (symbols.has(symbol) ? terms.filter((term) => isScalar(term) || hasSymbol(term, symbol)) : []);
  return [
    ...(symbols.has('xor') ? [ZERO] : []),
    ...withScalars(symbols.has('xor') ? terms : [], (first, scalar) => [sum([first, scalar])]),
    ...withScalars(operands('exp'), (first, scalar) => [power(first, [scalar]), power(first, [inverse(scalar)])]),
    ...withScalars(operands('pair'), (first, scalar) => [compose('pair', [first, scalar])]),
  ];
}

/**
 * For a basic type these are all its constants and one that is new. No other value could behave differently,
 * so in the typed model the pool is complete for every type that does not hold `message`.
 */
export function poolFor(type: Type, newName: string, existing: readonly Term[], width: Width, symbols: ReadonlySet<string>): Term[] {
  if (type.kind === 'compound') {
    const extend = (rows: Term[][], argument: Type, index: number): Term[][] =>
      rows.flatMap((row) => poolFor(argument, `${newName}.${index}`, [...existing, ...row.flatMap(leavesOf)], width, symbols).map((value) => [...row, value]));
    return type.args.reduce(extend, [[]]).map((args) => compose(type.symbol, args));
  }
  const invented = constant(newName, type, 'invented');
  if (type !== MESSAGE) return [...new Set([invented, ...existing.filter((term) => term.kind === 'constant' && term.type === type)])];
  const terms = [invented, ...existing.filter(isInteresting)];
  return [...new Set([...terms, ...(width === 'compositions' ? compositionsOf(terms, symbols) : [])])];
}

export function holdsMessages(type: Type): boolean {
  return type.kind === 'compound' ? type.args.some(holdsMessages) : type === MESSAGE;
}
