import { type Application, baseOf, cancelExponents, exponentsOf, inverse, SEQUENCE, type Term } from '@avispa/terms';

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
