import { describe, expect, it } from '@jest/globals';
import { clAtse, ifOf, ORACLE, verdictsIn } from './testing/run';

// Bob spends a ticket on a sealed secret, and gives it away.
const TICKET = `
section types: A, B, a, b: agent  N, T, t: text  K, k: public_key  Tickets, tickets, readers: set(text)
section inits: initial_state init1 := iknows(start).iknows(t).contains(t,tickets).state_alice(a,k,0,3).state_bob(b,k,tickets,0,4)
section rules:
step step_0 () := state_alice(A,K,0,S).iknows(start) =[exists N]=>
  state_alice(A,K,1,S).iknows(pair(A,pair(crypt(K,N),crypt(inv(K),apply(h,xor(N,t)))))).secret(N,sec,readers).contains(A,readers)
step step_1 () := state_bob(B,K,Tickets,0,S).iknows(pair(T,crypt(K,N))).contains(T,Tickets) => state_bob(B,K,Tickets,1,S).iknows(N)
section attack_states: attack_state secrecy_of_sec () := iknows(M).secret(M,sec,Set) & not(contains(i,Set))`;

/** Without what changes from run to run, or with every improvement of the search. */
const steady = (output: string): string =>
  output.replace(/\d+\.\d\d seconds/g, 'T seconds').replace(/\d+ states/g, 'C states').replace(/n\d+\(/g, 'n(').replace(/xor\(n\(N\),t\)/g, 'xor(t,n(N))');

const report = (summary: string, details: string, goal: string): string => `
SUMMARY
  ${summary}

DETAILS
  ${details}
  TYPED_MODEL

PROTOCOL
  stdin

GOAL
  ${goal}

BACKEND
  CL-AtSe

STATISTICS

  Analysed   : C states
  Reachable  : C states
  Translation: T seconds
  Computation: T seconds

`;

const TRACE = ` i -> (a,3):  start
 (a,3) -> i:  a.{n(N)}_k.{{xor(t,n(N))}_h}_(inv(k))
              & Secret(n(N),readers);  Add a to readers;

 i -> (b,4):  t.{n(N)}_k
 (b,4) -> i:  n(N)
              & Remove t from tickets;

`;

const on = async (name: string, ...args: string[]): Promise<string> => (await clAtse(args, { input: await ifOf(name) })).stdout;

describe("cl-atse's report", () => {
  it('says SAFE in the form of CL-AtSe', async () => {
    const { exitCode, stdout, stderr } = await clAtse([], { input: await ifOf('nspk-lowe') });
    expect([exitCode, steady(stdout), stderr]).toEqual([0, report('SAFE', 'BOUNDED_NUMBER_OF_SESSIONS', 'As Specified'), '']);
  });

  it('shows an attack with its events and changes to sets', async () => {
    const { stdout } = await clAtse([], { input: TICKET });
    expect(steady(stdout)).toBe(`${report('UNSAFE', 'ATTACK_FOUND', 'Secrecy attack on (n(N))')}\nATTACK TRACE\n${TRACE}`);
  });

  it.each([['replay', 'Authentication attack on (b,a,order,n(Order))'], ['temporal-goal-violated', 'Attack on (ltl_1_1)']])(
    'names the goal that fails in %s', async (name, goal) => {
      expect(steady(await on(name))).toContain(`GOAL\n  ${goal}\n`);
    });

  it('shows a test of a set under the message that it tests', async () => {
    expect(await on('nspk-key-server')).toMatch(/^ i -> .*\n +& Test .* in set_\d+;\n \(/m);
  });

  it('wraps between fields and between notes at -col, and never for -1', async () => {
    expect(steady((await clAtse(['-col', '40'], { input: TICKET })).stdout)).toContain(
      ' (a,3) -> i:  a.{n(N)}_k.\n              {{xor(t,n(N))}_h}_(inv(k))\n              & Secret(n(N),readers);\n              & Add a to readers;\n');
    expect(await on('nspk', '-col', '-1')).not.toMatch(/&.*\n +&/);
  });

  it('finds a type flaw only with -notype, and says which model it used', async () => {
    expect(verdictsIn(await on('type-flaw'))).toEqual(['SAFE']);
    expect(await on('type-flaw', '-notype', '-light')).toContain('ATTACK_FOUND\n  UNTYPED_MODEL\n');
    expect(await on('type-flaw', '-notype')).toContain('ATTACK_FOUND\n  UNTYPED_MODEL\n');
  });

  it.each(['-ns', '-noopt', '-opt', '-td', '-if', '--of=if+'])('has the same verdicts with %s', async (option) => {
    expect(verdictsIn((await on('nspk', option)) + (await on('nspk-lowe', option)))).toEqual(['UNSAFE', 'SAFE']);
  });

  it.each(['-short', '-lr'])("has Lowe's attack in three steps with %s", async (option) => {
    expect((await on('nspk', option)).match(/^ i -> /gm)).toHaveLength(3);
  });

  it('names the loop bound when it hides an attack', async () => {
    const bounded = (await clAtse(['-nb', '1'], { input: ORACLE })).stdout;
    expect(bounded).toMatch(/ {2}SAFE\n[^]*BOUNDED_SEARCH_DEPTH\n[^]*COMMENTS\n.*-nb/);
    expect(verdictsIn((await clAtse(['-nb', '2'], { input: ORACLE })).stdout)).toEqual(['UNSAFE']);
  });

  it('is one JSON object with --json', async () => {
    expect(JSON.parse(await on('nspk-lowe', '--json', '-v'))).toMatchObject({ summary: 'SAFE', backend: 'CL-AtSe', complete: true, deadTransitions: [] });
  });

  it('is inconclusive when the time is up', async () => {
    expect(await on('nspk-lowe', '--timeout', '0.001')).toContain('  INCONCLUSIVE\n\nDETAILS\n  TIME_OUT\n\n');
  });
});

describe("cl-atse's verbose report", () => {
  it('shows the specification and then the attack', async () => {
    const output = steady((await clAtse(['-v', '-ns'], { input: TICKET })).stdout).replace(/([NT])\(\d+\)/g, '$1(_)');
    expect(output).toContain('  Protocol file: stdin\n  Attack found : YES\n');
    expect(output).toMatch(/^Intruder Knowledge : {2}start t \n Unforgeable terms : .*inv\(k\).*\n {6}Set elements : {2}t in tickets;$/m);
    expect(output).toContain('Role bob played by (b,4):\n| T(_).{N(_)}_k => N(_)\n|    & Remove T(_) from tickets;\n');
    expect(output).toMatch(/ Kind of attack: {2}Secrecy of n\(N\)\n {3}Substitution: {2}\[ .*N\(_\)=n\(N\).* \]\n {2}Compact trace: {2}\(a,3\) \(b,4\) \n/);
    expect(output.endsWith(TRACE)).toBe(true);
  });

  it('shows choice points, and makes no search, with -noexec', async () => {
    const output = (await clAtse(['-noexec', '-ns'], { input: ORACLE })).stdout;
    expect(output).toMatch(/Analysed {3}: 0 states[^]*No search was made\.[^]*\| Choice Point\n\| {2}\| [^]*\n\| Or\n/);
    expect(output).not.toMatch(/SAFE|Attack Description/);
  });

  it('does not deny an attack when the search was stopped', async () => {
    expect(await on('nspk', '-v', '--timeout', '0.001')).toMatch(/Attack found : UNKNOWN[^]*TIME_OUT/);
  });
});
