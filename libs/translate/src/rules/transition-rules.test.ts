import { buildProblem, parseIf, printIf } from '@avispa/if';
import { describe, expect, test } from '@jest/globals';
import { ifOf, rulesOf, type Parts } from '../testing/sample-model';

/** Every translation here must also be an IF that the back-ends read without a word. */
function rules(transition: string, parts: Parts = {}): string[] {
  const model = { ...parts, transitions: `1. ${transition}` };
  const { result } = parseIf(printIf(ifOf(model)));
  expect(result && buildProblem(result).diagnostics).toEqual([]);
  return rulesOf(model);
}

const sent = (message: string, parts: Parts = {}): string | undefined => rules(`Rcv(a) =|> Snd(${message})`, parts)[0].match(/=> .*?iknows\((.*)\)$/)?.[1];

describe('messages', () => {
  test.each([
    ['a.b.t', 'pair(a,pair(b,t))'],
    ['(a.b).t', 'pair(pair(a,b),t)'],
    ['a,b', 'pair(a,b)'],
    ['{t}_pk.a', 'pair(crypt(pk,t),a)'],
    ['{t}_inv(k)', 'crypt(inv(k),t)'],
    ['{t}_k', 'scrypt(k,t)'],
    ['{t}_(pk.a)', 'scrypt(pair(pk,a),t)'],
    ['{t}_h(pk)', 'scrypt(apply(h,pk),t)'],
    ['{t}_f(b)', 'crypt(apply(f,b),t)'],
    ['h(a,b,t)', 'apply(h,pair(a,pair(b,t)))'],
    ['xor(a,b,t)', 'xor(a,xor(b,t))'],
    ['exp(a,b,t)', 'exp(exp(a,b),t)'],
    ['exp(a.b)', 'apply(exp,pair(a,b))'],
    ['pair(a,step)', 'apply(idpair,pair(a,idstep))'],
    ['step.idstep', 'pair(idstep_2,idstep)'],
  ])('%s is sent as %s', (message, expected) => {
    expect(sent(message, { constants: ', f: agent -> public_key' })).toBe(expected);
  });
});

describe('values and conditions', () => {
  test.each([
    ['a received value replaces the old one', "Rcv(X') =|> Snd(X.X')", '[Dummy_X,Y].iknows(X) => [X,Y].iknows(pair(Dummy_X,X))'],
    ['new() makes a value', "Rcv(a) =|> Y' := X' & X' := new()", '[Dummy_X,Dummy_Y].iknows(a) =[X]=> [X,X]'],
    ['assignments happen at once', "Rcv(a) =|> X' := Y & Y' := X", '[Dummy_X,Dummy_Y].iknows(a) => [Dummy_Y,Dummy_X]'],
    ['the older = assigns', "Rcv(a) =|> X' = t", '[Dummy_X,Y].iknows(a) => [t,Y]'],
    ['the first of two assignments counts', "Rcv(a) =|> X' := t & X' := u", '[Dummy_X,Y].iknows(a) => [t,Y]'],
    ['a value that nothing gives is fresh', "Rcv(a) =|> Snd(X')", '[Dummy_X,Y].iknows(a) =[X]=> [X,Y].iknows(X)'],
    ['a cycle ends in a fresh value', "Rcv(a) =|> X' := h(Y') & Y' := X'", '[Dummy_X,Dummy_Y].iknows(a) =[X]=> [apply(h,X),X]'],
    ['a cycle through a received value ends there', "Rcv(X') =|> Y' := h(X') & X' := h(Y')", '[Dummy_X,Dummy_Y].iknows(X) => [apply(h,apply(h,X)),apply(h,X)]'],
    ['a fresh value is not the received one', "Rcv(X') =|> X' := new()", '[Dummy_X,Y].iknows(X) =[Fresh_X]=> [Fresh_X,Y]'],
    ['an equality becomes part of the pattern', "Rcv(X') & X' = Y =|> Snd(Y)", '[Dummy_X,X].iknows(X) => [X,X].iknows(X)'],
    ['an equality takes a stored value apart', "X = a.Y' --|> Snd(Y')", '[pair(a,Y),Dummy_Y] => [pair(a,Y),Y].iknows(Y)'],
    ['an equality defines a new value', "Rcv(X') & Y' = h(X') =|> Snd(Y')", '[Dummy_X,Dummy_Y].iknows(X) => [X,apply(h,X)].iknows(apply(h,X))'],
    ['contradictory tests stay visible', 'X = t & X = u =|> Snd(a)', '[t,Y] & equal(t,u) => [t,Y].iknows(a)'],
    ['a variable is not put inside itself', 'X = h(X) =|> Snd(a)', '[X,Y] & equal(X,apply(h,X)) => [X,Y].iknows(a)'],
    ['negations cancel', 'not(X /= t) & not(Y <= X) =|> Snd(a)', '[t,Y] & not(leq(Y,t)) => [t,Y].iknows(a)'],
    ['a prime under not binds nothing', "not(seen(X')) =|> Snd(a)", '[Dummy_X,Y] & not(seen(X)) => [Dummy_X,Y].iknows(a)'],
    ['a tested fact is consumed', "token(X') =|> spent(X')", '[Dummy_X,Y].token(X) => [X,Y].spent(X)'],
  ])('%s', (_, transition, expected) => {
    expect(rules(transition)).toEqual([expected]);
  });

  test("generated names give way to the modeller's", () => {
    expect(rules("Rcv(X') =|> Snd(SID.Dummy_X)", { locals: 'X, Dummy_X, SID: text' })).toEqual([
      'state_worker(A,B,Dummy_X_2,Dummy_X,SID,SID_2).iknows(X) => state_worker(A,B,X,Dummy_X,SID,SID_2).iknows(pair(SID,Dummy_X))',
    ]);
  });

  test('a rule names the transition that it came from', () => {
    expect(ifOf({ transitions: 'greet. Rcv(a) =|> Snd(a)' }).rules?.[0].origin).toEqual({ role: 'worker', label: 'greet', line: 4 });
  });
});

describe('sets', () => {
  const SET = { locals: 'L: text set', init: 'init L := {}' };

  test('a member that is tested stays in the set', () => {
    expect(rules('in(t,L) & not(in(u,L)) =|> Snd(a)', SET)).toEqual(['[L].contains(t,L) & not(contains(u,L)) => [L].iknows(a).contains(t,L)']);
  });

  test('two additions to one set both take effect', () => {
    expect(rules("Rcv(a) =|> L' := cons(t,L) & L' := cons(u,L)", SET)).toEqual(['[Dummy_L].iknows(a) => [Dummy_L].contains(t,Dummy_L).contains(u,Dummy_L)']);
  });

  test('deleting a tested member takes one rule', () => {
    expect(rules("in(t,L) =|> L' := delete(t,L)", SET)).toEqual(['[Dummy_L].contains(t,Dummy_L) => [Dummy_L]']);
  });

  test('deleting an untested member takes a rule for each case', () => {
    expect(rules("Rcv(a) =|> L' := delete(t,L)", SET)).toEqual([
      '[Dummy_L].iknows(a).contains(t,Dummy_L) => [Dummy_L]',
      '[Dummy_L].iknows(a) & not(contains(t,Dummy_L)) => [Dummy_L]',
    ]);
  });

  test('a tested member is not put back if it is the deleted one', () => {
    expect(rules("in(A,L) & in(B,L) =|> L' := delete(A,L)", SET)).toEqual([
      '[Dummy_L].contains(A,Dummy_L) & equal(A,B) => [Dummy_L]',
      '[Dummy_L].contains(A,Dummy_L).contains(B,Dummy_L) & not(equal(A,B)) => [Dummy_L].contains(B,Dummy_L)',
    ]);
  });

  test('a set that is written out has a place of its own in the state', () => {
    const once = { locals: 'S: nat, L: text set', transitions: "1. S = 0 & Rcv(a) =|> S' := 1 & L' := {t}" };
    expect(rulesOf(once)).toEqual(['[0,Dummy_L,Set_1].iknows(a) => [1,Set_1,Set_1].contains(t,Set_1)']);
  });

  test('a transition that may repeat makes a new set each time, but not for holders who stay the same', () => {
    expect(rules("Rcv(a) =|> L' := {t}", SET)[0]).toContain('=[Fresh_Set_1]=> [Fresh_Set_1,Set_1].contains(t,Fresh_Set_1)');
    expect(rules("Rcv(a) =|> secret(t,id,{A,B})", SET)[0]).not.toContain('Fresh');
    expect(rules("Rcv(B') =|> secret(t,id,{A,B'})", SET)[0]).toContain('contains(B,Fresh_Set_1)');
  });
});

describe('variables of a function type', () => {
  const passing = (argument: string): Parts =>
    ({ parameters: ', F: agent -> text', locals: 'X: text', constants: ', f: agent -> text', composition: `worker(a,b,${argument},C,C)` });

  test('a function is kept in the state and applied', () => {
    expect(rules('Rcv(a) =|> Snd(F(B))', passing('f'))).toEqual(['[F,X].iknows(a) => [F,X].iknows(apply(F,B))']);
  });

  test('a map is looked up', () => {
    expect(rules('Rcv(a) =|> Snd(F(B))', passing('{b.t}'))).toEqual([
      '[F,X].iknows(a).contains(pair(B,Value_1),F) => [F,X].iknows(Value_1).contains(pair(B,Value_1),F)',
    ]);
  });
});
