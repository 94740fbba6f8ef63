import { describe, expect, it } from '@jest/globals';
import { execa } from 'execa';

// Alice seals a secret; Bob opens what is sealed if it holds a value of the type CONTENT.
const problem = (content: string): string => `
section types: A, a, b: agent  N: text  X: ${content}  K, k: symmetric_key
section inits: initial_state init1 := iknows(start).state_alice(a,k,0,3).state_bob(b,k,0,4)
section rules:
step step_0 () := state_alice(A,K,0,S).iknows(start) =[exists N]=> state_alice(A,K,1,S).iknows(scrypt(K,pair(N,A))).secret(N,sec)
step step_1 () := state_bob(A,K,0,S).iknows(scrypt(K,X)) => state_bob(A,K,1,S).iknows(X).iknows(A)
section attack_states: attack_state secrecy_of_sec () := secret(M,sec).iknows(M)`;

const ofmc = (args: readonly string[], input = problem('text')) =>
  execa(process.execPath, ['dist/bin/ofmc', ...args], { input, reject: false, stripFinalNewline: false });

/** Without what changes from run to run, or with every improvement of the search. */
const steady = (output: string): string =>
  output.replace(/Version \S+/, 'Version V').replace(/\d+\.\d\ds/g, 'T').replace(/\d+ (nodes|plies)/g, 'C $1').replace(/N\(\d+\)/g, 'N(1)');

const report = (summary: string, details: string, goal: string): string => `% OFMC
% Version V of avispa-ts, an independent implementation
SUMMARY
  ${summary}
DETAILS
  ${details}
PROTOCOL
  stdin
GOAL
  ${goal}
BACKEND
  OFMC
COMMENTS
STATISTICS
  parseTime: T
  searchTime: T
  visitedNodes: C nodes
  depth: C plies
`;

const TRACE = `ATTACK TRACE
i -> (a,3): start
(a,3) -> i: {N(1).a}_k
i -> (b,4): {N(1).a}_k
(b,4) -> i: N(1).a,b
i -> (i,17): N(1)
i -> (i,17): N(1)


% Reached State:
% \n% state_bob(b,k,1,4)
% secret(N(1),sec)
% state_alice(a,k,1,3)
`;

describe('ofmc', () => {
  it("prints SAFE in OFMC's form", async () => {
    const { exitCode, stdout, stderr } = await ofmc(['--classic', '-']);
    expect([exitCode, steady(stdout), stderr]).toEqual([0, `${report('SAFE', 'BOUNDED_NUMBER_OF_SESSIONS', 'as_specified').replace('COMMENTS', 'COMMENTS\n  Rule step_1 can never fire.')}\n`, '']);
  });

  it.each(['-untyped', '--untyped'])("prints the type-flaw attack that %s allows in OFMC's form", async (option) => {
    const { exitCode, stdout } = await ofmc([option]);
    expect([exitCode, steady(stdout)]).toEqual([0, report('UNSAFE', 'ATTACK_FOUND', 'secrecy_of_sec') + TRACE]);
  });

  it('says so when a depth bound hides an attack', async () => {
    expect((await ofmc(['-d', '1'], problem('message'))).stdout).toContain('  SAFE\nDETAILS\n  BOUNDED_NUMBER_OF_SESSIONS\n  BOUNDED_SEARCH_DEPTH\n');
    expect((await ofmc(['--depth', '2'], problem('message'))).stdout).toContain('UNSAFE');
  });

  it('shows where an IF is malformed', async () => {
    const { exitCode, stderr } = await ofmc([], 'section inits:\ninitial_state s := p(crypt(k))');
    expect([exitCode, stderr]).toEqual([255, expect.stringMatching(/Line 2, Col 21.*\n.*crypt\(k\).*\n.* \^{5}\n.*crypt takes 2 arguments/)]);
  });
});
