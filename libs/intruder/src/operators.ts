import {
  type Application, baseOf, cancelExponents, type Equation, exponentsOf, hasSymbol, inverse, isTuple, mayUnify, SEQUENCE, type Term, type Theory,
} from '@avispa/terms';

/** Whether the intruder builds the term from its arguments, and in no other way. Sums and powers have their own rules. */
export function isConstructor({ symbol }: Application): boolean {
  return symbol === 'pair' || symbol === SEQUENCE || symbol === 'scrypt' || symbol === 'crypt' || symbol === 'apply';
}

export function isCiphertext({ symbol }: Application): boolean {
  return symbol === 'scrypt' || symbol === 'crypt';
}

export function decryptionKey(ciphertext: Application): Term {
  return ciphertext.symbol === 'crypt' ? inverse(ciphertext.args[0]) : ciphertext.args[0];
}

export function plaintext(ciphertext: Application): Term {
  return ciphertext.args[1];
}

/** The exponents that turn `start` into `target`, given that their bases are equal. */
export function missingExponents(target: Term, start: Term): Term[] {
  return cancelExponents([...exponentsOf(target), ...exponentsOf(start).map(inverse)]);
}

export function haveSameBase(left: Term, right: Term): boolean {
  return baseOf(left) === baseOf(right);
}

/** What is left of a term once roles have undone its inverses and exponents, if the intruder could then take that apart. */
export function openableCore(term: Term): Term | undefined {
  if (term.kind !== 'application') return undefined;
  if (term.symbol === 'inv' || term.symbol === 'exp') return openableCore(term.args[0]);
  return isTuple(term) || isCiphertext(term) || term.symbol === 'xor' ? term : undefined;
}

/** Whether a role that undoes the inverse gives the intruder more than one term. */
export function hidesMore({ symbol, args: [inner] }: Application): boolean {
  return symbol === 'inv' && (hasSymbol(inner, 'exp') || openableCore(inner) !== undefined);
}

/** A power of a sum is that sum once its exponents cancel each other. Each equation cancels the first of them. */
export function cancellationsOverSum(summand: Term, theory: Theory): Equation[] {
  if (summand.ground || !hasSymbol(summand, 'exp') || !hasSymbol(baseOf(summand), 'xor')) return [];
  const [first, ...others] = exponentsOf(summand);
  return others.filter((other) => mayUnify(first, inverse(other), theory)).map((other) => [first, inverse(other)]);
}
