import fs from 'node:fs';
import { describe, expect, it } from '@jest/globals';
import { analysed, type Finding, interpreted } from './testing/analysis';

const USUAL = fs.readFileSync('testsuite/algebraic/usual.thy', 'utf8');
const TYPES = 'section types: T, a, b, c, k, s: text  K, pk: public_key  N, 1, 2: nat  E: {a,b}  W: f(text,text)';

const theory = (laws: string): string => `Theory T: Signature: f/2, g/2, h/1 ${laws}`;
const CANCELLING = theory('Cancellation: g(X,f(X,Y)) = Y');
const COMMUTATIVE = theory('Topdec: topdec(f,f(X,Y)) = [Y,X]');
const LOCKS = theory('Cancellation: g(X,f(X,Y)) = Y  Topdec: topdec(f,f(X,R)) = if R==f(Y,Z){ [Y,f(X,Z)] }');

const specification = (init: string, goal: string, rules = ''): string =>
  `${TYPES} section inits: initial_state init := ${init} section rules: ${rules} section attack_states: attack_state goal () := ${goal}`;

const finding = (laws: string, init: string, goal: string, rules = '', typed = true): Finding => analysed(interpreted(laws, specification(init, goal, rules), typed));

describe('the laws of a theory hold', () => {
  it.each([
    ['in facts', COMMUTATIVE, 'p(f(a,b))', 'p(f(b,a))', 'UNSAFE'],
    ['in facts with variables', CANCELLING, 'p(s).q(f(k,s))', 'p(g(k,X)).q(X)', 'UNSAFE'],
    ['between terms that are both open', LOCKS, 'iknows(f(b,s)).iknows(f(k,s))', 'iknows(X).iknows(Y) & equal(f(k,X),f(b,Y))', 'UNSAFE'],
    ['in absent facts', COMMUTATIVE, 'q.p(f(a,b))', 'q & not(p(f(b,X)))', 'SAFE'],
    ['in absent facts that no law brings about', COMMUTATIVE, 'q.p(f(a,b))', 'q & not(p(f(c,X)))', 'UNSAFE'],
    ['in equalities', CANCELLING, 'iknows(f(k,s))', 'iknows(X) & equal(g(k,X),s)', 'UNSAFE'],
    ['in equalities that he cannot meet', CANCELLING, 'iknows(f(k,a)).iknows(s)', 'iknows(X) & equal(g(k,X),s)', 'SAFE'],
    ['in inequalities', COMMUTATIVE, 'iknows(a)', 'iknows(X) & not(equal(f(X,a),f(a,X)))', 'SAFE'],
    ['in inequalities with unbound variables', CANCELLING, 'p(a)', 'p(X) & not(equal(X,g(k,Y)))', 'SAFE'],
    ['in types', CANCELLING, 'p(g(k,f(k,s)))', 'p(T)', 'UNSAFE'],
    ['in compound types', theory('Topdec: topdec(f,g(X,Y)) = [X,Y]'), 'p(g(a,b))', 'p(W)', 'UNSAFE'],
    ['in enumerations', CANCELLING, 'p(g(k,f(k,a)))', 'p(E)', 'UNSAFE'],
    ['in comparisons', CANCELLING, 'p(g(k,f(k,1)))', 'p(X) & leq(X,2)', 'UNSAFE'],
    ['in what he must not know', CANCELLING, 'q.iknows(k).iknows(f(k,s))', 'q & not(iknows(s))', 'SAFE'],
    ['in what he does not know', CANCELLING, 'q.iknows(f(k,s))', 'q & not(iknows(s))', 'UNSAFE'],
    ['in both directions and in a row', 'Theory T: Signature: r/3 Topdec: topdec(r,r(X,Y,Z)) = [Y,Z,X] [Y,X,Z]', 'p(r(a,b,c))', 'p(r(X,Y,a)) & equal(r(X,b,Z),r(Z,b,X)) & equal(X,c)', 'UNSAFE'],
  ])('%s', (_, laws, init, goal, verdict) => {
    expect(finding(laws, init, goal)).toEqual({ verdict, reasons: [] });
  });

  it('in the choice of a rule', () => {
    const rules = `step one () := state_r(a,c,1).iknows(X) => state_r(a,g(k,X),1) step two () := state_r(a,s,1) => state_r(a,b,1).done`;
    expect(finding(CANCELLING, 'state_r(a,c,1).iknows(f(k,s))', 'done', rules).verdict).toBe('UNSAFE');
  });

  it('in the removal of a fact', () => {
    expect(finding(COMMUTATIVE, 'q.p(f(a,b))', 'done.p(X)', 'step one () := q.p(f(b,a)) => done').verdict).toBe('SAFE');
  });
});

describe('the intruder', () => {
  const GUARDED = theory('Analysis: decana(f(X,Y)) | X/=h(Z) = [] -> [Y]');

  it.each([
    ['applies a cancellation rule', CANCELLING, 'iknows(k).iknows(f(k,s))', 's', 'UNSAFE'],
    ['needs the key for it', CANCELLING, 'iknows(f(k,s))', 's', 'SAFE'],
    ['takes off an inner lock', LOCKS, 'iknows(k).iknows(f(a,f(k,s)))', 'f(a,s)', 'UNSAFE'],
    ['uses any case of an analysis', theory('Analysis: decana(f(X,Y)) = [X] -> [Y] [Y] -> [X]'), 'iknows(k).iknows(f(s,k))', 's', 'UNSAFE'],
    ['passes a guard', GUARDED, 'iknows(f(k,s))', 's', 'UNSAFE'],
    ['is stopped by a guard', GUARDED, 'iknows(f(h(k),s))', 's', 'SAFE'],
    ['chooses a needed term freely', theory('Analysis: decana(f(X,Y)) = [Z] -> [f(X,g(Y,Z))]'), 'iknows(a).iknows(f(k,s))', 'f(k,g(s,a))', 'UNSAFE'],
    ['analyses what he has built', theory('Analysis: decana(h(X)) = [] -> [inv(X)]'), 'iknows(k)', 'inv(k)', 'UNSAFE'],
    ['builds a redex around what he has', theory('Cancellation: h(g(X,f(X,Y))) = Y'), 'iknows(k).iknows(f(k,s))', 's', 'UNSAFE'],
    ['cannot apply inv', USUAL + CANCELLING, 'iknows(pk).iknows(f(a,b))', 'inv(pk)', 'SAFE'],
    ['knows a declared constant', 'Theory T: Signature: c/0', 'q', 'c', 'UNSAFE'],
    ['does not know another constant of a law', theory('Cancellation: g(k,h(X)) = X'), 'iknows(h(s))', 's', 'SAFE'],
    ['applies an operator that is not declared', CANCELLING, 'iknows(a)', 'other(a,a,a)', 'UNSAFE'],
    ['splits pairs', CANCELLING, 'iknows(pair(a,s))', 's', 'UNSAFE'],
    ['opens nothing that the file does not say', CANCELLING, 'iknows(k).iknows(scrypt(k,s)).iknows(xor(k,s)).iknows(inv(inv(s))).iknows(exp(s,k))', 's', 'SAFE'],
    ['does not meet a sum that has cancelled', CANCELLING, 'iknows(xor(s,k,k))', 's', 'SAFE'],
    ['adds sums beside an operator of the file', USUAL + CANCELLING, 'iknows(xor(a,b)).iknows(xor(b,k)).iknows(a).iknows(f(k,s))', 's', 'UNSAFE'],
  ])('%s', (_, laws, init, wanted, verdict) => {
    expect(finding(laws, init, `iknows(${wanted})`).verdict).toBe(verdict);
  });

  it('keeps to a guard when a later step gives his choice a value', () => {
    const rules = 'step one () := q.iknows(X) => p(X).iknows(f(X,s)) step two () := p(X).iknows(s) => r(X)';
    expect(finding(GUARDED, 'q.iknows(a)', 'r(h(a))', rules)).toEqual({ verdict: 'SAFE', reasons: [] });
    expect(finding(GUARDED, 'q.iknows(a)', 'r(a)', rules).verdict).toBe('UNSAFE');
  });

  it('gets from an agent who unlocks anything what is locked, and no more', () => {
    const rules = 'step one () := q.iknows(X) => done.iknows(g(k,X))';
    expect(finding(LOCKS, 'q.iknows(a).iknows(f(a,f(k,s)))', 'iknows(s)', rules).verdict).toBe('UNSAFE');
    expect(finding(LOCKS, 'q.iknows(f(a,f(k,s)))', 'iknows(s)', rules).verdict).toBe('SAFE');
  });

  it('has one use of a homomorphic encryption give him several blocks', () => {
    const laws = theory('Topdec: topdec(pair,f(X,P)) = if P==pair(Y,Z){ [f(X,Y),f(X,Z)] }');
    const rules = 'step one () := q.iknows(X) => done.iknows(f(k,X))';
    expect(finding(laws, 'q.iknows(a).iknows(b)', 'iknows(h(f(k,a))).iknows(h(f(k,b)))', rules).verdict).toBe('UNSAFE');
    expect(finding(laws, 'q.iknows(a).iknows(b)', 'iknows(f(k,s))', rules).verdict).toBe('SAFE');
  });
});

describe('the built-in solver', () => {
  const EVERYTHING = 'iknows(xor(a,exp(b,c))).iknows(crypt(pk,scrypt(k,s)))';
  const solverFor = (laws: string, init = EVERYTHING): string => {
    const { algebra, roots } = interpreted(laws, specification(init, 'iknows(s)'), true).theory;
    return algebra ? 'general' : `built in, ${roots ? 'with' : 'without'} roots`;
  };

  it('is used for the usual laws, whatever else the file says about operators that do not occur', () => {
    expect(solverFor(USUAL + LOCKS)).toBe('built in, with roots');
    expect(solverFor(USUAL.replace('decana(exp(Base,A)) = [A] -> [Base]', ''))).toBe('built in, without roots');
  });

  it.each([
    ['a law less for xor', USUAL.replace('xor(A,zero) = A', '')],
    ['a law less for exp', USUAL.replace('exp(exp(Base,A),inv(A)) = Base', '')],
    ['a law less for crypt', USUAL.replace('decana(crypt(Key,Text)) =', 'decana(crypt(Key,Text)) | Key/=inv(Other) =')],
    ['a narrower law for scrypt', USUAL.replace('decana(scrypt(Key,Text)) =', 'decana(scrypt(Key,Text)) | Key/=pair(A,B) =')],
    ['a further cancellation', USUAL + theory('Cancellation: scrypt(X,scrypt(X,Y)) = Y')],
    ['a further analysis', USUAL + theory('Analysis: decana(scrypt(X,Y)) = [Y] -> [X]')],
    ['an operator that only the intruder uses', USUAL + theory('Cancellation: h(scrypt(X,Y)) = Y')],
  ])('is not used with %s', (name, laws) => {
    const init = name.endsWith('xor') ? EVERYTHING : 'iknows(exp(b,c)).iknows(crypt(pk,scrypt(k,s)))';
    expect([solverFor(USUAL, init), solverFor(laws, init)]).toEqual(['built in, with roots', 'general']);
  });

  it("takes the file's name for the zero", () => {
    expect(finding(USUAL, 'p(xor(s,zero)).q(xor(a,a))', 'p(s).q(zero)').verdict).toBe('UNSAFE');
  });
});

describe('a theory that cannot be decided', () => {
  it.each([
    ['Cancellation: f(X,Y) = f(Y,X)', 'does not terminate'],
    ['Cancellation: f(X,Y) = pair(f(h(X),Y),f(X,h(Y)))', 'does not terminate'],
    ['Cancellation: g(X,h(Y)) = g(Y,f(X,X))', 'could not be shown to terminate'],
    ['Cancellation: f(X,Y) = h(X)  f(h(X),Y) = Y', 'not confluent: f(h(X1),X2) becomes both'],
    ['Topdec: topdec(f,f(X,Y)) = [h(X),Y]', 'more arrangements than can be listed'],
    ['Cancellation: f(X,X) = X  Topdec: topdec(f,f(X,R)) = if R==f(Y,Z){ [f(X,Y),Z] }', 'only once it is rearranged'],
  ])('is inconclusive: %s', (laws, reason) => {
    const { verdict, reasons } = finding(theory(laws), 'iknows(f(a,b))', 'iknows(s)');
    expect([verdict, reasons.join(' ')]).toEqual(['INCONCLUSIVE', expect.stringContaining(reason)]);
  });

  it('still shows an attack that replays', () => {
    expect(finding(theory('Cancellation: h(X) = h(h(X))'), 'iknows(pair(a,s))', 'iknows(s)').verdict).toBe('UNSAFE');
  });
});
