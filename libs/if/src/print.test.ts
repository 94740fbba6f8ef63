import { describe, expect, it } from '@jest/globals';
import * as fc from 'fast-check';
import { buildProblem, parseIf, printIf, readProblem, type IfFile } from './index';
import { anyFile, specification } from './testing/arbitraries';

const SEEDED = { seed: 2006, numRuns: 300 };

const withoutPlaces = (file: IfFile | undefined): unknown =>
  JSON.parse(JSON.stringify(file ?? null, (key, value: unknown) => (key === 'offset' ? undefined : value)));

const LAID_OUT = `%% IF specification of ping.hlpsl
% approximated: the order of the roles

section signature:

state_ping: agent * set(text) * {on,off} * nat -> fact


section types:

A, a: agent
N: text


section inits:

initial_state init1 := \n iknows(start).
 state_ping(a,set_1,on,2)


section rules:

% role ping, transition 1, line 12
step step_0 (A,S,SID,N) :=
 state_ping(A,S,on,SID).
 iknows(start) &
 not(contains(A,S)) &
 leq(SID,2)
=[exists N]=>
 state_ping(A,S,off,SID).
 iknows(N)

step step_1 () :=
 iknows(start)
 =>
 done(a)


section properties:

property authentication_on_n (A,B,M,S1,S2) :=
 [] (((request(A,B,n,M,S1)
       /\\ ~ equal(B,i))
      => witness(B,A,n,M))
     /\\ ((request(A,B,n,M,S1)
           /\\ request(A,B,n,M,S2)
           /\\ ~ equal(B,i))
          => equal(S1,S2)))

property ltl_1 (A) :=
 [] (done(A) => <-> ~ iknows(A))


section attack_states:

attack_state authentication_on_n (A,B,M,S1) :=
 request(A,B,n,M,S1) &
 not(witness(B,A,n,M))
attack_state replay_protection_on_n () :=
 not(done(a))

`;

describe('printIf', () => {
  it("lays a file out as AVISPA's translator does", () => {
    expect(printIf(parseIf(LAID_OUT).result!)).toBe(LAID_OUT);
  });

  it('is undone by parsing', async () => {
    await fc.assert(fc.property(anyFile, (file) => {
      expect(withoutPlaces(parseIf(printIf(file)).result)).toEqual(withoutPlaces(file));
    }), SEEDED);
  });

  it('gives a text that states the same problem', async () => {
    await fc.assert(fc.property(specification, (file) => {
      const { result } = buildProblem(file);
      fc.pre(result !== undefined);
      expect(readProblem(printIf(file)).result).toEqual(result);
    }), SEEDED);
  });

  it('keeps comments comments, whatever they hold', async () => {
    const text = fc.array(fc.constantFrom('\n', '\r', '\u2028', 'section inits:', '% approximated: x', '@', 'é')).map((parts) => parts.join(''));
    await fc.assert(fc.property(text, (words) => {
      const rule = { name: 's', origin: { role: words, label: words, line: 1 }, variables: [], left: [], conditions: [], exists: [], right: [] };
      const { result } = parseIf(printIf({ title: words, approximations: [words], rules: [rule] }));
      expect([result?.inits, result?.rules?.length, result?.approximations.length]).toEqual([undefined, 1, 1]);
    }), SEEDED);
  });
});
