// Small theories over the operators f and g, and random terms for them.
import * as fc from 'fast-check';

export interface Sample {
  readonly name: string;
  readonly text: string;
  /** Of two arguments, but for inv. */
  readonly operators: readonly string[];
}

const sample = (name: string, operators: string, laws: string): Sample => ({ name, operators: operators.split(' '), text: `Theory T: Signature: f/2, g/2\n${laws}` });

const COMMUTING = 'topdec(f,f(K,R)) = if R==f(L,M){ [L,f(K,M)] }';
const DISTRIBUTING = 'topdec(pair,f(K,P)) = if P==pair(A,B){ [f(K,A),f(K,B)] }';

export const SAMPLES: readonly Sample[] = [
  sample('cancellation', 'f g pair', 'Cancellation: g(K,f(K,M)) = M'),
  sample('mutual cancellation', 'f g', 'Cancellation: g(K,f(K,M)) = M  f(K,g(K,M)) = M'),
  sample('commutativity', 'f g pair', 'Topdec: topdec(f,f(A,B)) = [B,A]  Analysis: decana(f(A,B)) = [A] -> [B]'),
  sample('commuting encryption', 'f f pair', `Topdec: ${COMMUTING}  Analysis: decana(f(K,M)) = [K] -> [M]`),
  sample('commuting encryption with decryption', 'f f g', `Cancellation: g(K,f(K,M)) = M  Topdec: ${COMMUTING}`),
  sample('homomorphic encryption', 'f pair', `Topdec: ${DISTRIBUTING}  Analysis: decana(f(K,M)) = [K] -> [M]`),
  sample('homomorphism as a rewrite rule', 'f pair', 'Cancellation: f(K,pair(A,B)) = pair(f(K,A),f(K,B))  Analysis: decana(f(K,M)) = [K] -> [M]'),
  sample('blind signatures', 'f g scrypt', 'Cancellation: g(R,f(R,M)) = M  g(R,scrypt(K,f(R,M))) = scrypt(K,M)'),
  sample('guards', 'f g inv', 'Cancellation: inv(inv(K)) = K  Analysis: decana(f(K,M)) | K/=inv(L) = [inv(K)] -> [M]  decana(g(K,M)) | K/=f(A,B) = [] -> [M] [M] -> [K]'),
  sample('growing results', 'f g', 'Analysis: decana(f(A,g(B,C))) = [D] -> [g(f(A,D),C)]'),
];

export function termsOver(operators: readonly string[], leaves: readonly string[], depth: number): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0) return leaf;
  const part = termsOver(operators, leaves, depth - 1);
  const applied = fc.tuple(fc.constantFrom(...operators), termsOver(operators, leaves, Math.floor(depth / 2)), part);
  return fc.oneof({ weight: 1, arbitrary: leaf }, { weight: 2, arbitrary: applied.map(([name, first, second]) => (name === 'inv' ? `inv(${second})` : `${name}(${first},${second})`)) });
}
