import { describe, expect, test } from '@jest/globals';
import { substitute, type Term, type Theory, type Variable } from '@avispa/terms';
import { show, term } from '@avispa/terms/testing';
import { afterSending, type Constraints, demanding, initialConstraints, Knowledge, mostGeneralSolutions, settle, type Solution } from './index';

const WITH_ROOTS: Theory = { typed: true, roots: true };
const WITHOUT_ROOTS: Theory = { typed: true, roots: false };

const terms = (text: string): Term[] => text.split(' ').filter(Boolean).map(term);

/** Plays a dialogue: `!m` is a message to the intruder, `?m` one that he must supply, and `s#t` an inequality. */
function play(dialogue: string, theory = WITH_ROOTS): Solution[] {
  const context = { theory, checkpoint: () => undefined, reportGap: (reason: string) => expect(reason).toBeUndefined() };
  let solutions: Solution[] = [{ constraints: initialConstraints(theory, []), substitution: new Map() }];
  for (const move of dialogue.split(' ')) {
    solutions = solutions.flatMap(({ constraints, substitution }) => {
      const now = (text: string): Term => substitute(term(text), substitution);
      if (move.startsWith('!')) return [{ constraints: afterSending(constraints, [now(move)]), substitution }];
      if (move.startsWith('?')) return mostGeneralSolutions(demanding(constraints, [now(move)], substitution), context);
      const [left, right] = move.split('#').map(now);
      const restricted: Constraints = { ...constraints, inequalities: [...constraints.inequalities, { left, right, universal: [] }] };
      return [{ constraints: restricted, substitution }];
    });
  }
  return solutions.filter((solution) => settle(solution, context, () => true));
}

const valuesOf = (name: string, dialogue: string): string[] =>
  play(dialogue).map(({ substitution }) => show(substitute(term(name) as Variable, substitution))).sort();

describe('knowledge', () => {
  test.each([
    ['scrypt(k,s) scrypt(l,k) l', 's', true],
    ['scrypt(k,l) scrypt(l,k)', 'k', false],
    ['crypt(k,s) k', 's', false],
    ['crypt(inv(k),s) k', 's', true],
    ['k', 'inv(k)', false],
    ['apply(h,s) h', 's', false],
    ['xor(s,xor(n,m)) xor(n,l) xor(m,l)', 's', true],
    ['xor(s,n) xor(n,m) xor(m,s)', 's', false],
    ['xor(scrypt(k,s),n) xor(k,n) n', 's', true],
    ['xor(s,apply(h,xor(a,b))) h xor(a,c) xor(b,c)', 's', true],
    ['exp(g,x) y', 'exp(exp(g,y),x)', true],
    ['exp(g,x) exp(g,y) g', 'exp(exp(g,y),x)', false],
  ])('of %s gives %s: %s', (messages, goal, derivable) => {
    expect(new Knowledge(WITH_ROOTS, terms(messages)).derives(term(goal))).toBe(derivable);
  });

  test('takes a root with the exponent only where the theory allows it, and with its inverse always', () => {
    expect(new Knowledge(WITH_ROOTS, terms('exp(s,e) e')).derives(term('s'))).toBe(true);
    expect(new Knowledge(WITHOUT_ROOTS, terms('exp(s,e) e')).derives(term('s'))).toBe(false);
    expect(new Knowledge(WITHOUT_ROOTS, terms('exp(s,e) inv(e)')).derives(term('s'))).toBe(true);
  });
});

describe.each([['with', WITH_ROOTS], ['without', WITHOUT_ROOTS]])('the lazy intruder %s roots', (_name, theory) => {
  test.each([
    ['fixes an earlier choice', '!a ?X !scrypt(k,X) ?scrypt(k,a)'],
    ['chooses a key pair of his own', '!k !inv(k) ?T !crypt(T,s) ?s'],
    ['chooses a private key', '!k !inv(k) ?X !crypt(X,s) X#k ?s'],
    ['chooses a sum', '!xor(c,d) ?X !scrypt(k,xor(X,c)) ?scrypt(k,d)'],
    ['supplies a masked value that he does not know', '?xor(X,k) !X ?k'],
    ['solves for a variable that is also under a hash', '!xor(k,apply(h,k)) ?xor(X,apply(h,X))'],
    ['opens a summand once a choice cancels its mask', '!a ?T !xor(pair(s,b),apply(h,T)) !apply(h,a) ?s'],
    ['plays man in the middle', '!g !exp(g,x) ?X !scrypt(exp(X,x),s) ?s'],
    ['avoids the generator when it is refused', '!g !exp(g,x) ?X X#g X#exp(g,x) ?exp(X,x)'],
    ['uses an exponentiation oracle', '!exp(g,y) ?X !exp(X,x) ?exp(exp(g,x),y)'],
    ['uses two oracles in a row', '!g ?X !exp(X,x) ?Y !exp(Y,y) ?exp(exp(g,x),y)'],
    ['passes a value of his own through two oracles', '?X !exp(X,x) ?Y !exp(Y,y) ?Z ?exp(exp(Z,x),y)'],
    ['passes it through three', '?W ?X !exp(X,x) ?Y !exp(Y,x) ?Z !exp(Z,x) ?exp(exp(exp(W,x),x),x)'],
    ['raises it between two oracles', '!inv(e) ?X !exp(X,x) ?Y !exp(exp(Y,y),e) ?Z ?exp(exp(Z,x),y)'],
    ['lets a later power fix a base', '!g !e !f ?X !exp(X,x) ?exp(exp(exp(g,x),e),f) !exp(scrypt(k,X),y) ?exp(scrypt(k,exp(g,e)),y)'],
    ['lets it fix the base of a power that he must supply', '!exp(g,x) !g !e ?X ?exp(X,x) !exp(scrypt(k,X),y) ?exp(scrypt(k,exp(g,e)),y)'],
    ['has a root taken for him', '!exp(pair(s,a),x) ?X !exp(X,inv(x)) ?s'],
    ['keeps a base open for a later check', '!g !y !exp(g,x) !scrypt(k,exp(g,y)) ?X ?exp(X,x) ?scrypt(k,X)'],
  ])('%s', (_title, dialogue) => {
    expect(play(dialogue, theory)).not.toEqual([]);
  });

  test.each([
    ['cannot choose what he learns only later', '?X !scrypt(k,X) !n ?scrypt(k,n)'],
    ['has no inverse for a key that he invents', '?X !crypt(X,s) ?s'],
    ['respects an inequality that is decided later', '!a ?X X#a !scrypt(k,X) ?scrypt(k,a)'],
    ['does not put a pair into a typed variable', '!scrypt(k,pair(a,b)) ?scrypt(k,T)'],
    ['gains nothing from his own value', '?X !xor(X,xor(s,k)) ?s'],
    ['cannot use an oracle on a later power', '!g ?X !exp(X,x) !exp(g,y) ?exp(exp(g,x),y)'],
    ['cannot use one oracle twice', '?X !exp(X,x) ?Y !exp(Y,y) ?Z ?exp(exp(Z,x),x)'],
    ['cannot raise to an unknown exponent', '!exp(k,x) ?X ?exp(X,x)'],
  ])('%s', (_title, dialogue) => {
    expect(play(dialogue, theory)).toEqual([]);
  });
});

describe('solved forms', () => {
  test('leave a variable open instead of listing what could be built', () => {
    expect(valuesOf('X', '!k !scrypt(k,a) !scrypt(k,b) ?scrypt(k,X)')).toEqual(['X']);
  });

  test('list each ciphertext that cannot be built', () => {
    expect(valuesOf('X', '!scrypt(k,a) !scrypt(k,b) !scrypt(l,c) ?scrypt(k,X)')).toEqual(['a', 'b']);
  });
});
