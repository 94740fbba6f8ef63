import { describe, expect, it } from '@jest/globals';
import { readProblem } from '@avispa/if';
import { application, basicType, compoundType, constant, type Term } from '@avispa/terms';
import { replay, type Bindings, type ReplayOutcome, type Trace, type TraceStep } from './index';
import { term, terms, TYPES } from './testing/notation';

type Written = Record<string, string | Term>;

const bindings = (written: Written): Bindings =>
  new Map(Object.entries(written).map(([name, value]) => [name, typeof value === 'string' ? term(value) : value]));

const step = (rule: string, written: Written = {}): TraceStep => ({ rule, bindings: bindings(written) });

function outcomeOf(text: string, trace: Partial<Trace>, typed = true): ReplayOutcome {
  const whole = { initialState: 'init', steps: [], attackState: 'goal', bindings: new Map(), ...trace };
  return replay(readProblem(`${TYPES} ${text}`).result!, whole, { typed, roots: false });
}

const answerOf = (outcome: ReplayOutcome): string => (outcome.kind === 'refused' ? outcome.reason : 'replayed');

// Alice seals a nonce for Bob, who opens anything for anyone, once.
const ORACLE = `
section inits: initial_state init := iknows(kb).state_alice(a,0,1).state_bob(b,0,2)
section rules:
step seal () := state_alice(A,0,S) =[exists N]=> state_alice(A,1,S).iknows(crypt(kb,N)).secret(N)
step open () := state_bob(B,0,S).iknows(crypt(kb,T)) => state_bob(B,1,S).iknows(T)
step mint () := iknows(kb) =[exists N]=> minted(N)
section attack_states: attack_state goal () := secret(X).iknows(X)`;

const SEAL = step('seal', { A: 'a', S: '1', N: 'new1' });
const open = (value: string | Term): TraceStep => step('open', { B: 'b', S: '2', T: value });
const ATTACK: Partial<Trace> = { steps: [SEAL, open('new1')], bindings: bindings({ X: 'new1' }) };

describe('replay', () => {
  it('tells who received and sent what, and the final state', () => {
    expect(outcomeOf(ORACLE, ATTACK)).toMatchObject({
      run: {
        steps: [
          { actor: { agent: term('a'), instance: term('1') }, received: [], sent: terms('crypt(kb,new1)') },
          { actor: { agent: term('b'), instance: term('2') }, received: terms('crypt(kb,new1)'), sent: terms('new1') },
        ],
        leaked: terms('new1'),
        facts: terms('state_alice(a,1,1), secret(new1), state_bob(b,1,2)'),
      },
    });
  });

  it.each<[string, Partial<Trace>, string]>([
    ['another initial state', { initialState: 'other' }, 'there is no initial state other'],
    ['another attack state', { attackState: 'other' }, 'there is no attack state other'],
    ['another rule', { steps: [step('other')] }, 'in step 1 (other), there is no rule other'],
    ['a step left out', { steps: [SEAL] }, 'in the attack state goal, the intruder cannot derive message 1'],
    ['steps swapped', { steps: [open('new1'), SEAL] }, 'holds new1 before it is made'],
    ['a step repeated', { steps: [SEAL, open('new1'), open('new1')] }, 'in step 3 (open), the state lacks the state_bob fact'],
    ['a forged message', { steps: [open('n')] }, 'the intruder cannot derive message 1'],
    ['a missing value', { steps: [step('seal', { A: 'a', S: '1' })] }, 'N has no value'],
    ['a variable as a value', { steps: [open('N')] }, 'is not ground'],
    ['a value of another type', { steps: [open('kb')] }, 'is not of the type text'],
    ['a value out of normal form', { bindings: bindings({ X: application('xor', terms('new1')) }) }, 'is not in normal form'],
    ['a declared constant as a fresh one', { steps: [step('mint', { N: 'n' })] }, 'is not new'],
    ["the intruder's constant as a fresh one", { steps: [step('mint', { N: 'own1' })] }, 'is not new'],
    ['a fresh constant made twice', { steps: [SEAL, step('mint', { N: 'new1' })] }, 'is not new'],
    ['a secret that is none', { bindings: bindings({ X: 'kb' }) }, 'the state lacks the secret fact'],
  ])('refuses a trace with %s', (_, tampered, reason) => {
    expect(answerOf(outcomeOf(ORACLE, { ...ATTACK, ...tampered }))).toContain(reason);
  });

  it('lets any value stand anywhere in an untyped theory', () => {
    const text = `section inits: initial_state init := p(pair(a,b)) section attack_states: attack_state goal () := p(N)`;
    expect(answerOf(outcomeOf(text, { bindings: bindings({ N: 'pair(a,b)' }) }, false))).toBe('replayed');
  });

  it('lets two facts of a rule match the same one, and then removes it', () => {
    const text = `section inits: initial_state init := p(a).p(a) section rules: step s () := p(A).p(B) => q
      section attack_states: attack_state goal () := q & not(p(A))`;
    expect(answerOf(outcomeOf(text, { steps: [step('s', { A: 'a', B: 'a' })] }))).toBe('replayed');
  });

  it.each([
    ['pair(new1,new2)', 'replayed'],
    ['pair(new1,new1)', 'is not new'],
    ['pair(new1,n)', 'is not new'],
    ['new1', 'is not of the type'],
  ])('answers %s for a fresh pair with "%s"', (value, answer) => {
    const text = `P: pair(text,text) section inits: initial_state init := p section rules: step s () := p =[exists P]=> q(P)
      section attack_states: attack_state goal () := iknows(xor(a,a))`;
    expect(answerOf(outcomeOf(text, { steps: [step('s', { P: value })] }))).toContain(answer);
  });

  it('does not let the intruder invent a private key', () => {
    const text = 'P: inv(public_key) section inits: initial_state init := p section attack_states: attack_state goal () := iknows(P)';
    const invented = constant('x1', compoundType('inv', [basicType('public_key')]), 'invented');
    expect(answerOf(outcomeOf(text, { bindings: bindings({ P: invented }) }))).toContain('cannot invent');
  });
});

describe('a condition', () => {
  const [HOLDS, FAILS, UNDECIDED] = ['replayed', 'does not hold', 'cannot be decided'];

  // A is a. The values of the other variables must not narrow their quantifiers.
  it.each([
    ['equal(A,a)', HOLDS], ['equal(A,b)', FAILS],
    ['not(equal(A,b))', HOLDS], ['not(equal(xor(A,b),xor(b,a)))', FAILS],
    ['not(equal(A,B))', FAILS], ['not(equal(A,N))', HOLDS], ['not(equal(A,xor(X,Y)))', UNDECIDED],
    ['leq(2,10)', HOLDS], ['leq(10,2)', FAILS], ['leq(A,a)', HOLDS], ['leq(A,1)', UNDECIDED],
    ['not(leq(10,2))', HOLDS], ['not(leq(1,1))', FAILS], ['not(leq(A,b))', UNDECIDED], ['not(leq(S,1))', UNDECIDED],
    ['not(p(b))', HOLDS], ['not(p(A))', FAILS], ['not(p(B))', FAILS], ['not(p(N))', HOLDS],
    ['not(iknows(n))', HOLDS], ['not(iknows(pair(A,A)))', FAILS],
    ['not(iknows(scrypt(m,A)))', HOLDS], ['not(iknows(scrypt(m,B)))', HOLDS], ['not(iknows(inv(K)))', HOLDS],
    ['not(iknows(scrypt(m,N)))', UNDECIDED], ['not(iknows(pair(A,N)))', UNDECIDED],
  ])('%s gives "%s"', (condition, answer) => {
    const text = `section inits: initial_state init := p(a).iknows(a).iknows(scrypt(m,n))
      section attack_states: attack_state goal () := p(A) & ${condition}`;
    expect(answerOf(outcomeOf(text, { bindings: bindings({ A: 'a', B: 'b', N: 'm', S: '2' }) }))).toContain(answer);
  });
});
