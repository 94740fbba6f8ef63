import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { printIf, type Problem, readProblem } from '@avispa/if';
import { replay } from '@avispa/replay';
import { sourceText } from '@avispa/source';
import { translateSource } from '@avispa/translate';
import { describeSpecification, search, type SearchOptions } from './index';
import { Order } from './order';

const TYPES = 'section types: A, a, b, i: agent N, M, n, m, k, c, d: text S, 0, 1, 2, 3, 4, 5, 6: nat E: {c,d} s1, s2: set';
const LEAK = 'attack_state secrecy_of_s (X) := secret(X).iknows(X)';
const WIN = 'attack_state won (X) := won(X)';
const DEFAULTS: SearchOptions = { theory: { typed: true, roots: false }, loopBound: 3, simplify: true, optimise: true, shortest: false };
const COMPLETE = { kind: 'exhausted', cutByDepth: false, cuts: [], gaps: [], undecidedRules: [], metPremises: [], unmetPremises: [] };

function problemOf(inits: string, rules: string[], goal: string): Problem {
  const steps = rules.map((rule, index) => `step r${index} () := ${rule}`).join('\n');
  return readProblem(`${TYPES} section inits: initial_state init := ${inits} section rules: ${steps} section attack_states: ${goal}`).result!;
}

function solve(problem: Problem, chosen: Partial<SearchOptions> = {}, wantsFiredRules = true) {
  const options = { ...DEFAULTS, ...chosen };
  const progress = { states: 0, depth: 0, firedRules: new Set<string>() };
  const checkpoint = (): void => expect(progress.states).toBeLessThan(50_000);
  const outcome = search(problem, options, { progress, checkpoint, wantsFiredRules, confirm: (trace) => replay(problem, trace, options.theory).kind === 'replayed' });
  return { outcome, states: progress.states, fired: [...progress.firedRules].sort(), attack: outcome.kind === 'attack' ? outcome.trace.steps.map(({ rule }) => rule) : undefined };
}

const run = (inits: string, rules: string[], goal: string, options?: Partial<SearchOptions>) => solve(problemOf(inits, rules, goal), options);

describe('the search', () => {
  test('gives a shortest attack when asked', () => {
    const chain = [0, 1, 2, 3].map((state) => `state_r(${state},S) => state_r(${state + 1},S).iknows(c)`);
    const rules = [...chain, 'state_r(4,S) => state_r(5,S).iknows(n)', 'state_q(0,S) => state_q(1,S).iknows(scrypt(k,n))', 'state_q(1,S) => state_q(2,S).iknows(k)'];
    expect(run('state_r(0,4).state_q(0,5).secret(n)', rules, LEAK, { shortest: true }).attack).toEqual(['r5', 'r6']);
  });

  test('takes one branch of a choice point only', () => {
    const rules = ['state_r(0,S) => state_r(1,S).iknows(n)', 'state_r(0,S) => state_r(2,S).iknows(m)'];
    expect(run('state_r(0,4).secret(pair(n,m))', rules, LEAK)).toMatchObject({ outcome: COMPLETE, fired: ['r0', 'r1'] });
    expect(run('state_r(0,4).state_r(0,5).secret(pair(n,m))', rules, LEAK).attack).toHaveLength(2);
  });

  test('unrolls a loop up to the bound, and names the bound', () => {
    const hashing = ['state_r(S).iknows(X) => state_r(S).iknows(apply(k,X))'];
    const inits = 'state_r(4).iknows(a).secret(apply(k,apply(k,apply(k,a))))';
    expect(run(inits, hashing, LEAK).attack).toHaveLength(3);
    expect(run(inits, hashing, LEAK, { loopBound: 2 }).outcome).toMatchObject({ cuts: [{ detail: 'BOUNDED_SEARCH_DEPTH' }] });
  });

  test('splits up a role whose loops would make too large a tree', () => {
    const keys = ['k', 'c', 'd', 'm', 'b'];
    const rules = keys.map((key) => `state_r(A,S).iknows(X) => state_r(A,S).iknows(scrypt(${key},X))`);
    const problem = problemOf('state_r(a,4).iknows(a).secret(scrypt(k,scrypt(b,scrypt(k,a))))', rules, LEAK);
    expect(describeSpecification(problem, DEFAULTS, { checkpoint: () => undefined }).instances).toHaveLength(keys.length);
    expect(solve(problem, { shortest: true }).attack).toEqual(['r0', 'r4', 'r0']);
  });

  describe('on a role with many commands that repeat', () => {
    const command = (input: string, test: string, effect: string): string => `state_r(M,S).iknows(${input}).${test} => state_r(N,S).${effect}`;
    const move = (from: string, to: string): string => command('N', `${from}(N)`, `${to}(N)`);
    const commands = [
      move('idle', 'left'), move('idle', 'right'), move('left', 'west'), move('west', 'left'), move('right', 'east'), move('east', 'right'),
      command('N', 'west(N)', 'west(N).iknows(scrypt(apply(k,N),n))'),
      command('N', 'east(N)', 'east(N).iknows(apply(k,N))'),
    ];
    const inits = 'state_r(m,4).idle(c).idle(d).iknows(c).iknows(d).secret(n)';

    test('ends within few plans', () => {
      const { outcome, states } = solve(problemOf(inits, commands, LEAK), {}, false);
      expect(outcome).toMatchObject({ kind: 'exhausted', gaps: [], cuts: [{ detail: 'BOUNDED_SEARCH_DEPTH' }] });
      expect(states).toBeLessThan(2000);
    });

    test('gives an attack in which each step starts from the state that the last has left', () => {
      expect(run(inits, [...commands, move('west', 'east')], LEAK, { shortest: true }).attack).toEqual(['r0', 'r2', 'r6', 'r8', 'r7']);
    });

    test('heeds a slot that some command reads', () => {
      const guarded = 'state_r(m,S).west(N) => state_r(N,S).east(N)';
      expect(solve(problemOf(inits, [...commands, guarded], LEAK), { loopBound: 1 }, false).outcome.kind).toBe('exhausted');
    });
  });

  test('takes IF without role instances, where a fact is used up', () => {
    const rules = ['coin(A) => paid(A).iknows(n)', 'coin(A) => paid(A).iknows(m)'];
    expect(run('coin(a).secret(pair(n,m))', rules, LEAK).attack).toBeUndefined();
    expect(run('coin(a).coin(b).secret(pair(n,m))', rules, LEAK).attack).toHaveLength(2);
  });

  test('orders a test for absence after a removal', () => {
    const rules = ['state_r(0,S) & not(contains(n,s1)) => state_r(1,S).won(a)', 'state_q(0,S).contains(N,s1) => state_q(1,S)'];
    expect(run('state_r(0,4).contains(n,s1)', rules, WIN).outcome).toEqual(COMPLETE);
    expect(run('state_r(0,4).state_q(0,5).contains(n,s1)', rules, WIN).attack).toEqual(['r1', 'r0']);
  });

  test('follows a secret through a role that forwards what it cannot read', () => {
    const rules = ['state_q(0,S).iknows(scrypt(k,X)) => state_q(1,S).iknows(scrypt(m,X))', 'state_r(0,S).iknows(scrypt(m,pair(A,Y))) => state_r(1,S).iknows(Y)'];
    expect(run('state_r(0,4).state_q(0,5).secret(n).iknows(c).iknows(scrypt(k,pair(a,scrypt(c,n))))', rules, LEAK).attack).toEqual(['r0', 'r1']);
  });

  test('gives a variable of an enumeration type only its members', () => {
    const rules = ['state_r(0,S).iknows(E) => state_r(1,S).won(E)'];
    expect(run('state_r(0,4).iknows(n)', rules, WIN).outcome).toEqual(COMPLETE);
    expect(run('state_r(0,4).iknows(d)', rules, WIN).attack).toEqual(['r0']);
  });

  test('compares numerals, and owns up when other values are compared', () => {
    const rules = ['state_r(0,S).iknows(scrypt(k,X)) & leq(X,2) => state_r(1,S).won(X)'];
    expect(run('state_r(0,4).iknows(scrypt(k,1))', rules, WIN).attack).toEqual(['r0']);
    expect(run('state_r(0,4).iknows(scrypt(k,3))', rules, WIN).outcome).toEqual(COMPLETE);
    expect(run('state_r(0,4).iknows(scrypt(k,n))', rules, WIN).outcome).toMatchObject({ gaps: [expect.stringContaining('numeral')] });
  });

  test('does not let a pattern guess a nonce that is made later', () => {
    const rules = ['state_r(0,n,S).iknows(xor(N,M)) => state_r(1,N,S)', 'state_r(1,N,S) =[exists M]=> state_r(2,N,S).secret(M).iknows(N)'];
    expect(run('state_r(0,n,4)', rules, LEAK).outcome).toEqual(COMPLETE);
  });
});

describe('associative pairs', () => {
  const theory = { typed: false, roots: false, associative: true };

  test('let a variable take several fields', () => {
    const rules = ['state_r(0,S).iknows(scrypt(k,pair(X,c))) => state_r(1,S).won(X)'];
    const inits = 'state_r(0,4).iknows(scrypt(k,pair(a,pair(b,c))))';
    expect(run(inits, rules, WIN, { theory }).attack).toEqual(['r0']);
    expect(run(inits, rules, WIN, { theory: { ...theory, associative: false } }).outcome).toEqual(COMPLETE);
  });

  test('divide a field only within the bound on overlaps, and name that bound', () => {
    const rules = ['state_q(0,S).iknows(X) => state_q(1,S).iknows(scrypt(k,pair(n,X)))', 'state_r(0,S).iknows(scrypt(k,pair(Y,c))) & not(equal(Y,n)) => state_r(1,S).won(Y)'];
    const inits = 'state_r(0,4).state_q(0,5).iknows(c)';
    expect(run(inits, rules, WIN, { theory }).outcome).toMatchObject({ cuts: [{ detail: 'BOUNDED_MESSAGE_DEPTH' }] });
    expect(run(inits, rules, WIN, { theory, overlaps: 1 }).attack).toEqual(['r0', 'r1']);
  });
});

describe('a loop', () => {
  const rules = ['state_r(0,S).iknows(n) => state_r(1,S)', 'state_r(1,S) =[exists N]=> state_r(1,S).iknows(N)', 'state_r(1,S).iknows(m) => state_r(2,S)'];

  test('is a bound only if some run gets that far', () => {
    expect(run('state_r(0,4)', rules, WIN).outcome).toEqual(COMPLETE);
    expect(run('state_r(0,4).iknows(n)', rules, WIN)).toMatchObject({ outcome: { cuts: [{ detail: 'BOUNDED_SEARCH_DEPTH' }] }, fired: ['r0', 'r1'] });
  });
});

describe("Lowe's fix", () => {
  const text = fs.readFileSync('testsuite/hlpsl/nspk-lowe.hlpsl', 'utf8');
  const withCopies = (copies: number): Problem => {
    const model = text.replace(/(role environment[^]*composition)([^]*?)(end role)/, (_, head, sessions, end) => `${head} ${Array(copies).fill(sessions).join(' /\\ ')} ${end}`);
    return readProblem(printIf(translateSource(sourceText('model', model)).translation!.file)).result!;
  };

  test('takes no more states with more sessions', () => {
    const results = [1, 2, 4].map((copies) => solve(withCopies(copies)));
    expect(results.map(({ outcome }) => outcome)).toEqual([COMPLETE, COMPLETE, COMPLETE]);
    expect(results.map(({ states }) => states)).toEqual([28, 28, 28]);
  });

  test('has the private keys of honest agents as unforgeable terms', () => {
    const { unforgeable } = describeSpecification(withCopies(1), DEFAULTS, { checkpoint: () => undefined });
    const names = unforgeable.flatMap((term) => (term.kind === 'application' && term.args[0].kind === 'constant' ? [term.args[0].name] : []));
    expect(names.sort()).toEqual(['pka', 'pkb']);
  });
});

test('an order refuses cycles, also through identified nodes, and forgets on undo', () => {
  const order = new Order(9);
  expect([order.require(0, 1), order.require(2, 3)]).toEqual([true, true]);
  const { mark } = order;
  expect([order.identify(1, 2), order.precedes(0, 3), order.require(3, 0), order.identify(0, 3)]).toEqual([true, true, false, false]);
  order.undoTo(mark);
  expect([order.precedes(0, 3), order.require(3, 0), order.precedes(3, 9), order.require(9, 3)]).toEqual([false, true, true, false]);
});
