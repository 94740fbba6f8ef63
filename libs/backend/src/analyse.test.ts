import { describe, expect, it } from '@jest/globals';
import { readProblem } from '@avispa/if';
import { replay, type Bindings, type Trace } from '@avispa/replay';
import { resultToJson, type JsonBindings, type JsonTerm, type Result } from '@avispa/report';
import { sourceText } from '@avispa/source';
import { basicType, compose, constant, type Term } from '@avispa/terms';
import { analyse } from './analyse';
import type { Analysis } from './backend';
import type { SearchOutcome } from './search';
import { Supervisor } from './supervisor';

type Search = NonNullable<Analysis['search']>;

const SYSTEM = `section types: N: text
section inits: initial_state init := ready
section rules:
step leak () := ready =[exists N]=> secret(pair(N,N),s).iknows(N)
% role bob, transition 3, line 41
step accept () := never => request(a,n)
step relay () := id(Id) => request(a,Id)
`;
const GOALS = `section attack_states:
attack_state secrecy_of_s () := secret(X,s).iknows(X)
attack_state authentication_on_n () := request(A,n) & not(witness(A,n))
attack_state replay_protection_on_n () := request(A,n).request(B,n) & not(equal(A,B))
`;
const LTL = 'section properties: property ltl_1 () := [] <-> ready ';

const nonce = constant('N(1)', basicType('text'), 'fresh');
const ATTACK: Trace = {
  initialState: 'init',
  steps: [{ rule: 'leak', bindings: new Map([['N', nonce]]) }],
  attackState: 'secrecy_of_s',
  bindings: new Map([['X', compose('pair', [nonce, nonce])]]),
};
const BOGUS: Trace = { ...ATTACK, steps: [] };
const EXHAUSTED = { kind: 'exhausted', cutByDepth: false, gaps: [] } as const;

function resultOf(search: Search, text = SYSTEM + GOALS, wantsFiredRules = true): Result {
  return analyse(sourceText('t.if', text), { theory: { typed: true, roots: true }, search }, new Supervisor({}, performance.now()), { wantsFiredRules }).result;
}

const firing = (rules: readonly string[], outcome: SearchOutcome = EXHAUSTED): Search => (_, { progress }) => {
  for (const rule of rules) progress.firedRules.add(rule);
  return outcome;
};

const verdicts = ({ goals }: Result): Record<string, string> => Object.fromEntries(goals.map(({ id, verdict }) => [id, verdict]));

describe('a search that finds an attack', () => {
  const attacking = firing([], { kind: 'attack', trace: ATTACK });

  it('decides the attacked goal only', () => {
    const result = resultOf(attacking);
    expect(result).toMatchObject({ summary: 'UNSAFE', details: ['ATTACK_FOUND'], complete: false, deadTransitions: [] });
    expect(verdicts(result)).toEqual({ secrecy_of_s: 'UNSAFE', authentication_on_n: 'INCONCLUSIVE' });
  });

  it('is not believed if the attack does not replay', () => {
    const result = resultOf(firing([], { kind: 'attack', trace: BOGUS }));
    expect(result).toMatchObject({ summary: 'INCONCLUSIVE', comments: [expect.stringContaining('did not replay')] });
    expect(result.goals.filter(({ attack }) => attack)).toEqual([]);
  });

  it('may go on after a refused candidate', () => {
    const search: Search = (_, context) => ({ kind: 'attack', trace: [BOGUS, ATTACK].find((trace) => context.confirm(trace))! });
    expect(resultOf(search)).toMatchObject({ summary: 'UNSAFE', comments: [] });
  });

  it('is inconclusive where the rules only approximate the model', () => {
    const result = resultOf(attacking, `% approximated: roles in sequence\n${SYSTEM}${GOALS}`);
    expect(result).toMatchObject({ summary: 'INCONCLUSIVE', details: ['NOT_SUPPORTED'], comments: [expect.any(String), 'roles in sequence'] });
  });

  it('gives JSON from which the attack replays', () => {
    const { theory, steps, bindings, ...names } = resultToJson(resultOf(attacking)).goals[0].attack!;
    const toTerm = (json: JsonTerm): Term => ('symbol' in json ? compose(json.symbol, json.args.map(toTerm)) : constant(json.constant, basicType(json.type), json.origin));
    const toBindings = (json: JsonBindings): Bindings => new Map(Object.entries(json).map(([name, value]) => [name, toTerm(value)]));
    const trace = { ...names, bindings: toBindings(bindings), steps: steps.map((step) => ({ rule: step.step, bindings: toBindings(step.bindings) })) };
    expect(replay(readProblem(SYSTEM + GOALS).result!, trace, theory).kind).toBe('replayed');
  });
});

describe('a search that finds none', () => {
  it('gives SAFE, with the rules and goals that were never reached', () => {
    expect(resultToJson(resultOf(firing(['leak'], { ...EXHAUSTED, metPremises: ['before secrecy_of_s'] })))).toMatchObject({
      summary: 'SAFE',
      details: ['BOUNDED_NUMBER_OF_SESSIONS'],
      complete: true,
      goals: [{ verdict: 'SAFE', exercised: true }, { verdict: 'SAFE', exercised: false }],
      deadTransitions: [{ role: 'bob', label: '3', line: 41, step: 'accept' }, { role: null, label: null, line: null, step: 'relay' }],
    });
  });

  it('does not take a goal for exercised because a rule with its event fires', () => {
    expect(resultOf(firing(['accept'])).goals.map(({ exercised }) => exercised)).toEqual([false, undefined]);
  });

  it('names a depth bound that cut it, and then calls nothing dead', () => {
    expect(resultToJson(resultOf(firing([], { ...EXHAUSTED, cutByDepth: true })))).toMatchObject({
      summary: 'SAFE',
      details: ['BOUNDED_NUMBER_OF_SESSIONS', 'BOUNDED_SEARCH_DEPTH'],
      complete: false,
      goals: [{ exercised: null }, { exercised: null }],
      deadTransitions: [],
    });
  });

  it('names each bound that cut something, with its reason', () => {
    const cuts = [{ detail: 'BOUNDED_MESSAGE_DEPTH', reason: 'A sequence was too long.' }] as const;
    expect(resultOf(firing(['leak', 'accept', 'relay'], { ...EXHAUSTED, cuts }))).toMatchObject({
      summary: 'SAFE',
      details: ['BOUNDED_NUMBER_OF_SESSIONS', 'BOUNDED_MESSAGE_DEPTH'],
      complete: false,
      comments: ['A sequence was too long.'],
      deadTransitions: [],
    });
  });

  it('calls nothing dead if the search was not asked which rules fire', () => {
    const { deadTransitions, goals } = resultOf(firing([]), SYSTEM + GOALS, false);
    expect([deadTransitions, goals.map(({ exercised }) => exercised)]).toEqual([[], [undefined, undefined]]);
  });

  it('stays SAFE where the rules allow more than the model', () => {
    expect(resultOf(firing([]), `% approximated: roles in sequence\n${SYSTEM}${GOALS}`).summary).toBe('SAFE');
  });

  it.each<[string, Search, string, string]>([
    ['it has a gap', firing([], { ...EXHAUSTED, gaps: ['A sum was too long.'] }), SYSTEM + GOALS, 'A sum was too long.'],
    ['a candidate was refused', (_, context) => (context.confirm(BOGUS), EXHAUSTED), SYSTEM + GOALS, 'did not replay'],
    ['there is no goal', firing([]), SYSTEM, 'no goal'],
    ['a property has no attack state', firing([]), SYSTEM + LTL + GOALS, 'ltl_1'],
  ])('is inconclusive if %s', (_, search, text, reason) => {
    const { summary, details, comments } = resultOf(search, text);
    expect([summary, details[0], comments[0]]).toEqual(['INCONCLUSIVE', 'NOT_SUPPORTED', expect.stringContaining(reason)]);
  });

  it('still decides the goals that it could check', () => {
    expect(verdicts(resultOf(firing([]), SYSTEM + LTL + GOALS))).toEqual({ secrecy_of_s: 'SAFE', authentication_on_n: 'SAFE', ltl_1: 'INCONCLUSIVE' });
  });
});

describe('a search that is stopped', () => {
  const descend = (): SearchOutcome => ({ ...descend() });

  it('is inconclusive after a stack overflow', () => {
    expect(resultOf(descend)).toMatchObject({ summary: 'INCONCLUSIVE', details: ['MEMORY_OUT'] });
  });

  it('keeps an attack that had been confirmed', () => {
    expect(resultOf((_, context) => (context.confirm(ATTACK), descend())).summary).toBe('UNSAFE');
  });
});
