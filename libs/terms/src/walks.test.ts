import { describe, expect, it } from '@jest/globals';
import { reinterned } from './reintern';
import { asPairs, associated } from './sequences';
import { occursIn, substitute, variablesOf } from './substitution';
import { application, constant, sizeOf, type Term, variable } from './term';
import { basicType } from './types';
import { distinctSubterms, replaceAtoms } from './walks';

const [a, h] = ['a', 'h'].map((name) => constant(name, basicType('text')));
const [x, y, z] = ['X', 'Y', 'Z'].map((name) => variable(name, basicType('message')));

const doubled = (term: Term, times: number): Term =>
  (times === 0 ? term : doubled(application('apply', [h, application('pair', [term, term])]), times - 1));

it('the size of a term counts each occurrence of a subterm', () => {
  expect([0, 1, 2].map((times) => sizeOf(doubled(a, times)))).toEqual([1, 5, 13]);
});

// A walk that took these terms for trees would never end. Ids are compared, since a failure could not print them either.
describe('a term that has doubled 80 times', () => {
  const open = doubled(application('scrypt', [y, x]), 80);
  const closed = doubled(application('scrypt', [y, a]), 80);

  it('has its variables replaced', () => {
    expect(substitute(open, new Map([[x, a]])).id).toBe(closed.id);
    expect(replaceAtoms(open, (atom) => (atom === x ? a : atom)).id).toBe(closed.id);
  });

  it('tells its variables, in their order', () => {
    expect([...variablesOf([open, z])]).toEqual([y, x, z]);
    expect([occursIn(x, open), occursIn(z, open)]).toEqual([true, false]);
  });

  it('goes to sequences and back', () => {
    expect(associated(open).id).not.toBe(open.id);
    expect(asPairs(associated(open)).id).toBe(open.id);
  });

  it('comes back from another thread', () => {
    expect(reinterned(structuredClone(open)).id).toBe(open.id);
  });

  it('has few distinct subterms', () => {
    expect(distinctSubterms([open]).size).toBe(2 * 80 + 4);
  });
});
