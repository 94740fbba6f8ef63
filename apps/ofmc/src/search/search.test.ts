import { describe, expect, test } from '@jest/globals';
import { readProblem } from '@avispa/if';
import { replay } from '@avispa/replay';
import { search, type SearchOptions } from './index';
import { ALL_REDUCTIONS, NO_REDUCTIONS } from './reductions';
import { explore } from './strategy';

const TYPES = `section types: A, a, b, i: agent N, M, n, m, k, c, d: text S, 0, 1, 2, 3, 4, 5, 6: nat E: {c,d} P: pair(text,text) s1, s2: set`;
const LEAK = 'attack_state secrecy_of_s (X) := secret(X).iknows(X)';
const WIN = 'attack_state won (X) := won(X)';

function run(inits: string, rules: string[], goal: string, options: Partial<SearchOptions> = {}) {
  const steps = rules.map((rule, index) => `step r${index} () := ${rule}`).join('\n');
  const read = readProblem(`${TYPES} section inits: initial_state init := ${inits} section rules: ${steps} section attack_states: ${goal}`);
  expect(read.diagnostics).toEqual([]);
  const problem = read.result!;
  const theory = options.theory ?? { typed: true, roots: true };
  const progress = { states: 0, depth: 0, firedRules: new Set<string>() };
  const checkpoint = (): void => {
    if (progress.states > 5000) throw new Error('the search does not end');
  };
  const outcome = search(problem, { theory, ...options }, { progress, checkpoint, confirm: (trace) => replay(problem, trace, theory).kind === 'replayed' });
  return { outcome, states: progress.states, fired: [...progress.firedRules].sort(), attack: outcome.kind === 'attack' ? outcome.trace.steps.map(({ rule }) => rule) : undefined };
}

const COMPLETE = { kind: 'exhausted', cutByDepth: false, gaps: [], undecidedRules: [], metPremises: [], unmetPremises: [] };

describe('the search', () => {
  const twoRoutes = ['state_r(0,S) => state_r(1,S)', 'state_r(1,S) => state_r(2,S)', 'state_r(2,S) => state_r(3,S).won(a)', 'state_q(0,S) => state_q(1,S).iknows(n)', 'state_r(0,S).iknows(n) => state_r(3,S).won(a)'];

  test('finds a shortest attack', () => {
    expect(run('state_r(0,4).state_q(0,5)', twoRoutes, WIN).attack).toEqual(['r3', 'r4']);
  });

  test('says when a depth bound has cut a run, and only then', () => {
    expect(run('state_r(0,4)', twoRoutes, WIN, { maxDepth: 2 }).outcome).toEqual({ ...COMPLETE, cutByDepth: true });
    expect(run('state_r(0,4)', twoRoutes, WIN, { maxDepth: 3 }).attack).toHaveLength(3);
    expect(run('state_q(0,5)', twoRoutes, WIN, { maxDepth: 1 }).outcome).toEqual(COMPLETE);
  });

  test('finds an attack that holds at the start', () => {
    expect(run('secret(n).iknows(n)', [], LEAK).attack).toEqual([]);
  });

  test('takes IF without role instances', () => {
    const rules = ['left(A).right(A) =[exists N]=> both(N).secret(N)', 'both(N) => iknows(N)'];
    expect(run('left(a).right(b).right(a)', rules, LEAK).attack).toEqual(['r0', 'r1']);
    expect(run('left(a).right(b)', rules, LEAK).outcome).toEqual(COMPLETE);
  });

  test('removes a fact that turns out equal to a removed one', () => {
    const rules = [
      'state_r(0,n,S).iknows(N) => state_r(1,N,S).contains(N,s1)',
      'state_r(1,N,S).contains(n,s1) => state_r(2,N,S)',
      'state_r(2,N,S).contains(n,s1) => state_r(3,N,S).won(a)',
    ];
    expect(run('state_r(0,n,4).contains(n,s1).iknows(n)', rules, WIN)).toMatchObject({ outcome: COMPLETE, fired: ['r0', 'r1'] });
  });

  test('gives a variable of an enumeration type only its members', () => {
    const rules = ['state_r(0,S).iknows(E) => state_r(1,S).won(E)'];
    expect(run('state_r(0,4).iknows(n)', rules, WIN).outcome).toEqual(COMPLETE);
    expect(run('state_r(0,4).iknows(d)', rules, WIN).attack).toEqual(['r0']);
  });

  test('gives a fresh value of a compound type its shape', () => {
    const rules = ['state_r(0,S) =[exists P]=> state_r(1,S).iknows(scrypt(k,P))', 'state_r(1,S).iknows(scrypt(k,pair(N,M))) => state_r(2,S).won(N)'];
    expect(run('state_r(0,4)', rules, WIN).attack).toEqual(['r0', 'r1']);
  });

  test('compares numerals, and owns up when other values are compared', () => {
    const rules = ['state_r(0,S).iknows(scrypt(k,X)) & leq(X,2) => state_r(1,S).won(X)'];
    expect(run('state_r(0,4).iknows(scrypt(k,1))', rules, WIN).attack).toEqual(['r0']);
    expect(run('state_r(0,4).iknows(scrypt(k,3))', rules, WIN).outcome).toEqual(COMPLETE);
    expect(run('state_r(0,4).iknows(scrypt(k,n))', rules, WIN).outcome).toMatchObject({ gaps: [expect.stringContaining('numeral')] });
  });

  test('takes a step that needs the intruder not to know something before he learns it', () => {
    const rules = ['state_r(0,S) => state_r(1,S).iknows(n)', 'state_q(0,S) & not(iknows(n)) => state_q(1,S)', 'state_q(1,S).iknows(n) => state_q(2,S).won(a)'];
    expect(run('state_r(0,4).state_q(0,5)', rules, WIN).attack).toEqual(['r1', 'r0', 'r2']);
  });

  test('does not let a pattern guess a nonce that is made later', () => {
    const rules = ['state_r(0,n,S).iknows(xor(N,M)) => state_r(1,N,S)', 'state_r(1,N,S) =[exists M]=> state_r(2,N,S).secret(M).iknows(N)'];
    expect(run('state_r(0,n,4)', rules, LEAK).outcome).toEqual(COMPLETE);
  });
});

describe('a loop that adds nothing ends', () => {
  test.each([
    ['when it echoes', 'state_r(0,n,4)', ['state_r(0,M,S).iknows(N) => state_r(0,N,S).iknows(N)']],
    ['when it repeats an answer', 'state_r(0,4).iknows(a)', ['state_r(0,S).iknows(a) => state_r(0,S).iknows(scrypt(k,a))']],
    ['when it overwrites what another rule reads', 'state_r(0,n,4)', ['state_r(0,M,S).iknows(N) => state_r(0,N,S)', 'state_r(0,N,S).iknows(scrypt(k,N)) => state_r(1,N,S).won(a)']],
    ['when two instances undo each other', 'state_r(4).state_q(5).contains(n,s1)', ['state_r(S).contains(N,s1) => state_r(S).contains(N,s2)', 'state_q(S).contains(N,s2) => state_q(S).contains(N,s1)']],
    ['in IF without role instances', 'on(a)', ['on(A) => off(A)', 'off(A) => on(A)']],
  ])('%s', (_title, inits, rules) => {
    expect(run(inits, rules, WIN).outcome).toEqual(COMPLETE);
  });
});

describe('the reductions', () => {
  const inits = 'state_r(0,n,3).state_r(0,n,4).state_q(0,5).state_q(0,6)';
  const rules = [
    'state_r(0,M,S) =[exists N]=> state_r(1,N,S).iknows(scrypt(k,N)).secret(N)',
    'state_q(0,S).iknows(scrypt(k,N)) => state_q(1,S).iknows(scrypt(m,N))',
    'state_r(1,N,S).iknows(scrypt(m,N)) => state_r(2,N,S).request(N,S)',
  ];

  test('each save states, and leave the same rules fired', () => {
    const plain = run(inits, rules, LEAK, { reductions: NO_REDUCTIONS });
    const counts = ['interleavings', 'closingSteps', 'symmetry'].map((name) => run(inits, rules, LEAK, { reductions: { ...NO_REDUCTIONS, [name]: true } }).states);
    const reduced = run(inits, rules, LEAK, { reductions: ALL_REDUCTIONS });
    expect([plain.states, ...counts, reduced.states]).toEqual([201, 36, 54, 52, 9]);
    expect(reduced.fired).toEqual(plain.fired);
  });

  test('keep two closing steps for a goal that needs both', () => {
    const replayed = 'attack_state replay (N,X,Y) := request(N,X).request(N,Y) & not(equal(X,Y))';
    const accept = ['state_q(0,S).iknows(scrypt(k,N)) => state_q(1,S).request(N,S)'];
    expect(run('state_q(0,5).state_q(0,6).iknows(scrypt(k,n))', accept, replayed).attack).toEqual(['r0', 'r0']);
  });

  test('tell instances apart when a rule looks at their numbers', () => {
    expect(run('state_q(0,5).state_q(0,6)', ['state_q(0,6) => state_q(1,6).won(a)'], WIN).attack).toEqual(['r0']);
  });
});

describe('the strategy', () => {
  const binary = (goals: string[], height = Infinity) => ({
    roots: [''],
    children: (path: string) => (path.length < height ? [`${path}0`, `${path}1`] : []),
    visit: (path: string) => (goals.includes(path) ? path : undefined),
  });

  test.each([1, 4, 1000])('finds the shallowest goal when it keeps levels of up to %d nodes', (maxBreadth) => {
    expect(explore(binary(['000000000', '11111111', '0000000001']), { maxDepth: () => Infinity, maxBreadth })).toEqual({ goal: '11111111' });
    expect(explore(binary([], 7), { maxDepth: () => 7, maxBreadth })).toEqual({ cutByDepth: false });
    expect(explore(binary(['1111111']), { maxDepth: () => 6, maxBreadth })).toEqual({ cutByDepth: true });
  });
});
