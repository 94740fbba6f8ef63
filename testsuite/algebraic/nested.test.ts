// Each kind of nested algebra, with an attack and with a near miss that has none, through every search.
import { readProblem, type Problem } from '@avispa/if';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { askEngine } from '../differential/answers';
import { type Engine, ENGINES } from '../differential/engines';
import { loadSolver } from '../differential/satmc-engine';

/**
 * Roles are parted by `|`. Each word is a step: `?m` receives, `!m` sends, `s=t` and `s#t` are guards. `H(m)` is a hash under a
 * secret key. T and U are of type text, X, Y and Z are messages, and the goal is the secrecy of `s`.
 */
function problemOf(known: string, roles: string): Problem {
  const spelt = (text: string): string => text.replaceAll('H(', 'scrypt(k,');
  const variablesIn = (words: string[]): string[] => [...new Set(words.join().match(/\b[TUXYZ]\b/g) ?? [])];
  const scripts = roles.split('|').map((role) => role.trim().split(' '));
  const rules = scripts.flatMap((words, role) => words.map((word, place) => {
    const state = (at: number): string => `state_r${role}x${at}(${[at, ...variablesIn(words.slice(0, at)), 'SID'].join()})`;
    const [left, right] = spelt(word).split(/[=#]/);
    const guard = word.includes('=') ? ` & equal(${left},${right})` : word.includes('#') ? ` & not(equal(${left},${right}))` : '';
    const message = `.iknows(${spelt(word.slice(1))})`;
    const parameters = [...variablesIn(words.slice(0, place + 1)), 'SID'].join();
    return `step r${role}_${place}(${parameters}) := ${state(place)}${word[0] === '?' ? message : guard} => ${state(place + 1)}${word[0] === '!' ? message : ''}`;
  }));
  const facts = [...scripts.map((_, role) => `state_r${role}x0(0,${role + 1})`), ...known.split(' ').map((term) => `iknows(${spelt(term)})`)];
  const { result, diagnostics } = readProblem(`section signature:
    section types: c, d, e, g, k, m, n, s, T, U: text X, Y, Z: message 0, 1, 2, 3, 4, 5, SID: nat
    section inits: initial_state init := ${facts.join('.')}
    section rules: ${rules.join('\n')}
    section properties:
    section attack_states: attack_state leak() := iknows(s)`);
  if (!result) throw new Error(diagnostics[0].message);
  return result;
}

/** The kind, the roles, what the intruder needs for the attack, and what is not enough. */
const KINDS = [
  ['two chosen values in a sum that is replayed', '?pair(X,pair(Y,H(xor(inv(X),exp(Y,n))))) !s', 'g inv(c) H(xor(c,exp(g,n)))', 'g H(xor(c,exp(g,n)))'],
  ['two chosen values in an equation', '?pair(X,Y) xor(exp(X,n),exp(Y,m))=xor(exp(c,n),exp(d,m)) !s', 'c d', 'c e'],
  ['summands that cancel below a power', '?T !exp(xor(pair(s,c),xor(H(T),H(m))),inv(d))', 'd m', 'd c'],
  ['summands that cancel below an inverse', '?pair(T,U) T#c !inv(xor(inv(scrypt(d,s)),xor(H(T),H(U))))', 'c d', 'c e'],
  ['a chosen sum that leaves a power as the base', '?X !scrypt(exp(xor(X,m),n),s)', 'm exp(g,n) g', 'exp(g,n) g'],
  ['a base with three of his exponents', '?X !scrypt(exp(X,H(X)),s)', 'g c d e exp(g,H(exp(exp(exp(g,c),d),e)))', 'g c d exp(g,H(exp(exp(exp(g,c),d),e)))'],
  ['a base with one exponent twice', '?X !scrypt(H(X),exp(g,n)) !scrypt(exp(X,n),s)', 'g c H(exp(exp(g,c),c))', 'g H(exp(exp(g,c),c))'],
  ['a sum under two removed exponents', '?X !exp(X,inv(n)) | ?Y !exp(Y,inv(m))', 'c exp(exp(xor(s,c),n),m)', 'c exp(exp(exp(xor(s,c),n),m),m)'],
  ['a summand that becomes a sum', '?X !xor(exp(X,inv(n)),m)', 'exp(xor(m,s),n)', 'exp(xor(e,s),n)'],
  ['an inverse that becomes a power', '?X !scrypt(exp(inv(X),n),s)', 'c inv(exp(g,c)) exp(g,n)', 'c exp(g,c) exp(g,n)'],
  ['a power that becomes an inverse', '?X !inv(exp(X,n))', 'inv(n) inv(pair(s,c))', 'n inv(pair(s,c))'],
  ['exponents that cancel over a ciphertext', '?T !exp(exp(scrypt(c,s),H(T)),inv(H(m)))', 'c m', 'c d'],
  ['a value that a later role inverts for him', '?T !c T=m !s | ?X !inv(X)', 'inv(m)', 'inv(n)'],
  ['an oracle that he must use the other way round', '?X X#g !exp(X,n) | ?exp(g,n) !s', 'g e inv(e)', 'e inv(e)'],
  ['a value that is dropped from a sum and fixed later', '?pair(Y,H(exp(Y,d))) !xor(Y,m)', 'xor(m,scrypt(c,s)) c H(exp(xor(m,scrypt(c,s)),d))', 'xor(m,scrypt(c,s)) H(exp(xor(m,scrypt(c,s)),d))'],
  ['a value that lies inside its own sum', '?xor(X,H(xor(X,m))) !X', 'xor(xor(s,m),H(s)) m', 'xor(xor(s,m),H(s))'],
  ['a summand that becomes a pair', '?X !xor(inv(X),m)', 'm inv(pair(s,c))', 'c inv(pair(s,c))'],
  ['a pair that a role picks out of his sum', '?Z !H(xor(Z,m)) | ?H(pair(X,Y)) !X', 'xor(m,pair(s,c))', 'xor(n,pair(s,c))'],
  ['an atom that a role picks out of his sum', '?Z !H(xor(Z,m)) | ?H(T) !T', 'xor(m,s)', 'xor(n,s)'],
  ['an exponent that only the earlier of two raisings can get', '?X !exp(X,n) !scrypt(exp(X,m),e) ?exp(exp(exp(g,c),n),e) ?exp(X,m) !s', 'exp(exp(g,c),e) inv(e) exp(exp(g,c),m)', 'exp(exp(g,c),e) exp(exp(g,c),m)'],
  ['a sum as the exponent over a root that may be anything', '?X !exp(inv(X),inv(xor(m,n)))', 'inv(exp(s,xor(m,n)))', 'inv(exp(s,xor(m,e)))'],
  ['a ciphertext that only a pattern spells out', '?xor(X,H(s)) !X | ?H(Y) !Y', 'c', 'c'],
] as const;

const EFFORT = 30;

beforeAll(loadSolver);

const asking = (engine: Engine) => (known: string, roles: string) =>
  askEngine(engine, { problem: problemOf(known, roles), theory: { typed: true, roots: false } }, EFFORT);

describe.each(ENGINES)('$name', (engine) => {
  test.each(KINDS)('finds the attack with %s', (_kind, roles, enough) => {
    const { verdict, fault } = asking(engine)(enough, roles);
    expect({ verdict, fault }).toEqual({ verdict: 'attack' });
  });
});

// SATMC lists values, and takes too long to exhaust those of a chain of oracles.
describe.each(ENGINES.filter(({ name }) => name !== 'satmc'))('$name', (engine) => {
  const ask = asking(engine);

  test.each(KINDS.filter(([, , enough, tooLittle]) => enough !== tooLittle))('decides the near miss of %s', (_kind, roles, _enough, tooLittle) => {
    const { verdict, fault } = ask(tooLittle, roles);
    expect({ verdict, fault }).toEqual({ verdict: 'safe' });
  });

  test.each([
    ['only the refused value would do', '?X X#g !exp(X,n) | ?exp(g,n) !s', 'g'],
    ['a role sends a sum with a value that nobody supplies', '?xor(X,Y) !scrypt(c,xor(X,H(Y)))', 'c'],
  ])('does not say SAFE on a guess where %s', (_case, roles, known) => {
    expect(['open', 'attack']).toContain(ask(known, roles).verdict);
  });
});
