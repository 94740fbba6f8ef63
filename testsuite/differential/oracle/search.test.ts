import { readProblem } from '@avispa/if';
import { describe, expect, it } from '@jest/globals';
import { groundSearch } from './search';

interface Case {
  readonly known: string;
  readonly receives: string;
  readonly sends: string;
  readonly typed?: boolean;
  readonly roots?: boolean;
}

/** One instance with one transition, and the goal that `s` stays secret. */
function answer({ known, receives, sends, typed = true, roots = false }: Case): { steps?: number; isExact: boolean; fires: boolean } {
  const { result } = readProblem(`section signature: section types: g, k, n, s, T, U: text X: message
    section inits: initial_state init1 := state_r(0,3).iknows(${known})
    section rules: step only (SID,T,U,X) := state_r(0,SID).${receives} => state_r(1,SID).iknows(${sends})
    section properties: section attack_states: attack_state leak (X) := iknows(s)`);
  const { attack, isExact, firedRules } = groundSearch(result!, { typed, roots }, 100_000);
  return { steps: attack?.steps.length, isExact, fires: firedRules.has('only') };
}

describe('the ground search', () => {
  it('proves that a rule cannot fire', () => {
    expect(answer({ known: 'n', receives: 'iknows(scrypt(k,T))', sends: 's' })).toEqual({ isExact: true, fires: false });
  });

  it('invents as many different values as a step needs', () => {
    const receives = 'iknows(pair(T,U)) & not(equal(T,U))';
    expect(answer({ known: 'scrypt(k,n)', receives, sends: 's' })).toEqual({ steps: 1, isExact: true, fires: true });
  });

  it('tries values that the intruder does not know', () => {
    const receives = 'iknows(xor(T,k)) & not(equal(T,k))';
    expect(answer({ known: 'xor(k,n)', receives, sends: 'scrypt(xor(T,n),s)' })).toEqual({ steps: 1, isExact: true, fires: true });
  });

  it('finds a type flaw only without types', () => {
    const flaw = { known: 'scrypt(k,pair(n,s))', receives: 'iknows(scrypt(k,T))', sends: 'T' };
    expect(answer(flaw)).toEqual({ isExact: true, fires: false });
    expect(answer({ ...flaw, typed: false }).steps).toBe(1);
  });

  it('takes roots only where the theory has them', () => {
    const root = { known: 'n', receives: 'iknows(T)', sends: 'exp(s,T)' };
    expect(answer(root)).toEqual({ isExact: true, fires: true });
    expect(answer({ ...root, roots: true }).steps).toBe(1);
  });

  it('composes a value when no subterm will do', () => {
    expect(answer({ known: 'pair(pair(g,n),scrypt(scrypt(k,xor(xor(g,n),k)),s))', receives: 'iknows(X)', sends: 'scrypt(k,xor(X,k))' }).steps).toBe(1);
  });

  it('claims no exactness once it has guessed a message', () => {
    expect(answer({ known: 'n', receives: 'iknows(X)', sends: 'scrypt(k,X)' })).toEqual({ isExact: false, fires: true });
  });
});
