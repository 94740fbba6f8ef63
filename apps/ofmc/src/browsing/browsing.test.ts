import { describe, expect, it } from '@jest/globals';
import { modelText, runOfmc, translated } from '../testing/run-on-model';

const ECHO = `
section types: A, a, b: agent  N, X, seen: text
section inits: initial_state init1 := iknows(start).state_alice(a,0,3).state_bob(b,0,4)
section rules:
% role alice, transition 1, line 7
step step_0 () := state_alice(A,0,S).iknows(start) =[exists N]=> state_alice(A,1,S).iknows(scrypt(k,N))
step step_1 () := state_bob(A,0,S).iknows(X) & not(equal(X,seen)) => state_bob(A,1,S).iknows(scrypt(k,X)).got(X)
section attack_states: attack_state never () := done`;

const body = async (input: string, ...args: string[]): Promise<string> => (await runOfmc(input, ...args)).stdout.split('  Path-Mode\n\n')[1];

describe('ofmc -p', () => {
  it('shows the root and its numbered successors', async () => {
    expect(await body(ECHO, '-p')).toBe(`state_alice(a,0,3)
state_bob(b,0,4)

({start}
,[])
  where True


(0)
i -> (a,3): start
(a,3) -> i: {N(1)}_k
% role alice, transition 1, line 7

(1)
i -> (b,4): x1
(b,4) -> i: {x1}_k
% rule step_1
`);
  });

  it("shows the intruder's open choices and the trace, wherever the numbers stand", async () => {
    expect(await body(ECHO, '1', '-p', '-', '--classic', '0')).toBe(`state_alice(a,1,3)
state_bob(b,1,4)
got(x1)

({start,{x1}_k,{N(2)}_k}
,[{x1}_k,{N(2)}_k])
dfrom([x1] , [start] , [])
  where x1/=seen

i -> (b,4): x1
(b,4) -> i: {x1}_k
i -> (a,3): start
(a,3) -> i: {N(2)}_k

% No step is possible from here.`);
  });

  it('offers every instance, also those that the search would leave out as twins', async () => {
    expect((await body(await translated(modelText('replay')), '-p')).match(/^i -> \(a,\d+\): start$/gm)).toHaveLength(2);
  });

  it('lets the first number choose between initial states', async () => {
    const twofold = ECHO.replace('section rules', 'initial_state init2 := other\nsection rules');
    expect(await body(twofold, '-p')).toBe('(0)\n% initial state init1\n\n(1)\n% initial state init2\n');
    expect(await body(twofold, '-p', '1')).toMatch(/^other\n/);
  });

  it.each([
    ['2', 'no node -p 2: the root has only the successors 0 to 1'],
    ['0 1 0', 'no node -p 0 1: the node -p 0 has only the successor 0'],
    ['1 0 0', 'the node -p 1 0 has no successor'],
    ['--json', 'no result for --json'],
  ])('refuses -p %s', async (line, message) => {
    const { exitCode, stdout, stderr } = await runOfmc(ECHO, '-p', ...line.split(' '));
    expect([exitCode, stdout + stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
