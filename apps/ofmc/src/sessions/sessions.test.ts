import { describe, expect, it } from '@jest/globals';
import { modelText, runOfmc, translated } from '../testing/run-on-model';

const compiled = async (hlpsl: string): Promise<string> => (await runOfmc(await translated(hlpsl), '-sessco')).stdout;

function changed(name: string, from: string | RegExp, to: string): string {
  const text = modelText(name).replace(from, to);
  expect(text).not.toBe(modelText(name));
  return text;
}

const TWO_SESSIONS = /(session\(a, b, kab.*?\)) \/\\ session.*/;

const system = (rules: string, goal = 'done'): string => `
section types: N, X: text
section inits: initial_state init1 := iknows(start).iknows(timeout).state_alice(a,0,3).state_bob(b,0,4)
section rules: ${rules}
section attack_states: attack_state goal () := ${goal}`;

const compiledIf = async (rules: string, goal?: string): Promise<string> => (await runOfmc(system(rules, goal), '-sessco', '-d', '3')).stdout;

describe('ofmc -sessco on a model that runs', () => {
  it.each([['nspk', 'UNSAFE'], ['nspk-lowe', 'SAFE'], ['symmetric-key-server', 'SAFE'], ['diffie-hellman', 'UNSAFE'], ['xor-three-pass', 'UNSAFE']])(
    'finds %s executable and %s', async (name, verdict) => {
      expect(await compiled(modelText(name))).toMatch(new RegExp(`SUMMARY\n  ${verdict}\n[^]*can fire every transition[^]*earlier honest runs`));
    });

  it('finds a replay from an earlier run, which one session alone does not show', async () => {
    const single = changed('replay', TWO_SESSIONS, '$1');
    expect((await runOfmc(await translated(single))).stdout).toContain('  SAFE');
    expect(await compiled(single)).toMatch(/replay_protection_on_order[^]*ATTACK TRACE\ni -> \(b,\d+\): \{a\.b\.Order\(old1\)\}_kab\n\n/);
  });

  it('does not take that replay for a failure of weak authentication', async () => {
    const weak = changed('replay', 'request(', 'wrequest(').replace('authentication_on order', 'weak_authentication_on order');
    expect(await compiled(weak)).toContain('  SAFE');
  });

  it('lets a replay cache remember the earlier run', async () => {
    expect(await compiled(modelText('replay-cache'))).toContain('  SAFE');
  });

  it('does not let an event of the earlier run hide an attack', async () => {
    const rules = `step send () := state_alice(A,0,S).iknows(start) => state_alice(A,1,S).iknows(go).said(go)
      step obey () := state_bob(B,0,S).iknows(M) => state_bob(B,1,S).obeyed(go)`;
    expect(await compiledIf(rules, 'obeyed(M) & not(said(M))')).toContain('UNSAFE');
  });

  it('does not let the knowledge of an earlier run hide an attack', async () => {
    const rules = `step whisper () := state_alice(A,0,S) & not(iknows(alarm)) => state_alice(A,1,S).done
      step shout () := state_bob(B,0,S) => state_bob(B,1,S).iknows(alarm)`;
    expect(await compiledIf(rules)).toContain('UNSAFE');
  });

  it('does not use an earlier run that the knowledge of another rules out', async () => {
    const rules = `step left () := state_alice(A,0,S) & not(iknows(q)) => state_alice(A,1,S).iknows(p)
      step right () := state_alice(A,0,S) & not(iknows(p)) => state_alice(A,2,S).iknows(q)`;
    expect(await compiledIf(rules, 'iknows(p).iknows(q)')).toContain('  SAFE');
  });

  it('does not take the private set of an earlier run for that of a later one', async () => {
    const text = `section types: Box, box: set
      section inits: initial_state init1 := state_keeper(a,box,0,3).contains(gold,box)
      section rules: step empty () := state_keeper(A,Box,0,S).contains(gold,Box) => state_keeper(A,Box,1,S).iknows(Box)
      section attack_states: attack_state goal () := iknows(gold)`;
    expect((await runOfmc(text, '-sessco')).stdout).toContain('  SAFE');
  });

  describe('with a voucher that buys one of two things', () => {
    const shop = (test: string, effect: string, initially: string, owner: string, goal = 'iknows(p).iknows(q)'): string => `
      section types: Book, book, other: set
      section inits: initial_state init1 := ${initially}state_shop(a,book,0,3).state_bank(b,${owner},0,4)
      section rules:
        step left () := state_shop(A,Book,0,S)${test} => state_shop(A,Book,1,S).iknows(p)${effect}
        step right () := state_shop(A,Book,0,S)${test} => state_shop(A,Book,2,S).iknows(q)${effect}
      section attack_states: attack_state goal () := ${goal}`;
    const kinds = [['taken from', '.contains(v,Book)', '', 'contains(v,book).'], ['entered in', ' & not(contains(v,Book))', '.contains(v,Book)', '']];

    it.each(kinds)('spends it once if it is %s a shared set', async (_, test, effect, initially) => {
      expect((await runOfmc(shop(test, effect, initially, 'book'), '-sessco')).stdout).toContain('  SAFE');
    });

    it.each(kinds)('spends it in each session if it is %s a private set', async (_, test, effect, initially) => {
      expect((await runOfmc(shop(test, effect, initially, 'other'), '-sessco')).stdout).toContain('UNSAFE');
    });

    it('keeps the attacks of a first session', async () => {
      expect((await runOfmc(shop('.contains(v,Book)', '.done', 'contains(v,book).', 'book', 'done'), '-sessco')).stdout).toContain('UNSAFE');
    });
  });

  it('does not blame instances that only talk to the intruder', async () => {
    const output = await compiled(changed('nspk-lowe', /session\(a, b, pka, pkb\) \/\\ /, ''));
    expect(output).toMatch(/ {2}SAFE[^]*a partner to the intruder: role initiator, transition confirm/);
  });

  it('does not blame an instance whose partner is played only with the intruder', async () => {
    expect(await compiled(modelText('nspk-key-server'))).toMatch(/UNSAFE[^]*a partner to the intruder: role responder, transition look_up/);
  });

  it('tries branches, public signals and loops that an ordinary run leaves out', async () => {
    const rules = `step count () := state_alice(A,C,S).iknows(start) => state_alice(A,apply(next,C),S)
      step ring () := state_alice(A,apply(next,apply(next,apply(next,apply(next,0)))),S) => state_alice(A,stop,S).iknows(bell)
      step wake () := state_bob(B,0,S).iknows(bell) => state_bob(B,1,S)
      step quit () := state_bob(B,0,S).iknows(timeout) => state_bob(B,2,S)`;
    expect(await compiledIf(rules)).toContain('can fire every transition');
  });

  it('points out brackets that sender and receiver set differently', async () => {
    const rules = `step send () := state_alice(A,0,S) => state_alice(A,1,S).iknows(pair(pair(p,q),r))
      step take () := state_bob(B,0,S).iknows(pair(p,pair(q,r))) => state_bob(B,1,S)`;
    expect(await compiledIf(rules)).toMatch(/ {2}SAFE[^]*Expects other brackets than the sender sets: rule take/);
  });
});

describe('ofmc -sessco on a model that cannot run', () => {
  it('names the transition that sticks, and the message that nobody accepts', async () => {
    const faulty = changed('nspk', 'Receive({Nb}_PkB)', 'Receive({Nb.A}_PkB)');
    const line = faulty.split('\n').findIndex((text) => text.includes('finish.')) + 1;
    const output = await compiled(faulty);
    expect(output).toContain('  INCONCLUSIVE\n');
    expect(output).toMatch(new RegExp(`Role responder, transition finish, line ${line} sticks: \\(b,\\d+\\) waits for \\{Nb\\.a\\}_pkb`));
    expect(output).toMatch(/nobody accepts \{Nb\}_pkb, which \(a,\d+\) sends/);
  });

  it('does not let the intruder reorder fields', async () => {
    const rules = `step send () := state_alice(A,0,S) => state_alice(A,1,S).iknows(pair(p,q))
      step take () := state_bob(B,0,S).iknows(pair(q,p)) => state_bob(B,1,S)
      step end () := state_bob(B,1,S) => state_bob(B,2,S)`;
    expect(await compiledIf(rules)).toMatch(/Rule take sticks: \(b,4\) waits for q\.p[^]*Rule end is never reached/);
  });

  it('does not combine branches that exclude each other', async () => {
    const rules = `step left () := state_alice(A,0,S) => state_alice(A,1,S).iknows(p)
      step right () := state_alice(A,0,S) => state_alice(A,2,S).iknows(q)
      step both () := state_bob(B,0,S).iknows(p).iknows(q) => state_bob(B,1,S)`;
    expect(await compiledIf(rules)).toContain('Rule both sticks');
  });

  it('tells a failing condition from a missing message', async () => {
    const rules = `step send () := state_alice(A,0,S) => state_alice(A,1,S).iknows(p)
      step take () := state_bob(B,0,S).iknows(p).contains(p,list) => state_bob(B,1,S)`;
    expect(await compiledIf(rules)).toContain('Rule take sticks: the conditions of (b,4) do not hold.');
  });

  it('ends on a loop that makes new values for ever, and names its bound', async () => {
    const rules = `step send () := state_alice(A,0,S).iknows(start) =[exists N]=> state_alice(A,0,S).iknows(scrypt(k,N))
      step take () := state_bob(B,0,S).iknows(scrypt(other,X)) => state_bob(B,1,S)`;
    expect(await compiledIf(rules)).toMatch(/INCONCLUSIVE[^]*Rule take sticks[^]*repeat a transition \d+ times/);
  });
});
