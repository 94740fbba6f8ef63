import fs from 'node:fs';
import { printIf, readProblem } from '@avispa/if';
import { sourceText } from '@avispa/source';
import { translateSource } from '@avispa/translate';
import { describe, expect, it } from '@jest/globals';
import { checkHonestRun } from '.';

function checked(hlpsl, typed = true) {
  const { translation, diagnostics } = translateSource(sourceText('m.hlpsl', hlpsl));
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return checkHonestRun(readProblem(printIf(translation.file)).result, { theory: { typed, roots: false }, checkpoint() {} }).honestRun;
}

const role = (name, player, transitions) => `role ${name}(A, B: agent, K, L: symmetric_key, P: public_key, Snd, Rcv: channel(dy)) played_by ${player} def=
  local State: nat, N, M: text, Key: symmetric_key, X: message, T: {agent.text}_symmetric_key, Seen: text set
  init State := 0 /\\ Seen := {}
  transition ${transitions}
end role`;

const model = (alice, bob, composition = 'alice(a, b, k, l, p, S, R) /\\ bob(a, b, k, l, p, S, R)') => `${role('alice', 'A', alice)}
${role('bob', 'B', bob)}
role environment() def= local S, R: channel(dy)
  const a, b: agent, k, l: symmetric_key, p: public_key, h: hash_func, g, timeout: text
  intruder_knowledge = {a, b, timeout} composition ${composition}
end role
environment()`;

const sending = (message) => `1. State = 0 /\\ Rcv(start) =|> State' := 1 /\\ N' := new() /\\ Snd(${message})`;
const taking = (pattern, tests = '') => `1. State = 0 /\\ Rcv(${pattern}) ${tests} =|> State' := 1`;
const exchange = (message, pattern) => model(sending(message), taking(pattern));

const bracketed = ({ text, marks }) => marks.reduceRight((sofar, { start, end }) => `${sofar.slice(0, start)}[${sofar.slice(start, end)}]${sofar.slice(end)}`, text);

describe('a protocol that runs', () => {
  it.each(['nspk', 'symmetric-key-server', 'diffie-hellman-signed', 'xor-three-pass', 'replay-cache'])('is executable: %s', (name) => {
    expect(checked(fs.readFileSync(`testsuite/hlpsl/${name}.hlpsl`, 'utf8'))).toMatchObject({ outcome: 'executable', unfired: [] });
  });

  it('shows who sent what each step receives, and a repeated session only once', () => {
    const session = 'alice(a, b, k, l, p, S, R) /\\ bob(a, b, k, l, p, S, R)';
    expect(checked(model(sending("{N'}_K"), taking("{N'}_K"), `${session} /\\ ${session}`)).runs).toMatchObject([[
      { role: 'alice', agent: 'a', line: 4, received: [{ text: 'start', from: null }], sent: ['{N(1)}_k'] },
      { role: 'bob', agent: 'b', line: 9, received: [{ text: '{N(1)}_k', from: 0 }], sent: [] },
    ]]);
  });

  it('lets a message variable take the fields that are over', () => {
    expect(checked(exchange("(A.B).N'.A", "A.B.X'"))).toMatchObject({ outcome: 'executable', comments: [expect.stringContaining('outer brackets')] });
  });

  it('adds a run for another branch', () => {
    const run = checked(model(sending("N'"), `${taking("N'")} 2. State = 0 /\\ Rcv(timeout) =|> State' := 2`));
    expect(run.runs.map((steps) => steps.at(-1).label)).toEqual(['1', '2']);
  });

  it('is not stuck for a branch that only a cheat triggers, nor for what follows it', () => {
    const run = checked(model(sending("{N'}_K"), `${taking("{N'}_K")} 2. State = 0 /\\ Rcv(h(A.B)) =|> State' := 2 3. State = 2 /\\ Rcv(start) =|> State' := 3`));
    expect(run).toMatchObject({ outcome: 'executable', unfired: [{ label: '2', cause: 'silence', optional: true }, { label: '3', cause: 'follows', optional: true }] });
  });

  it('is left open where the intruder plays the only partner', () => {
    expect(checked(model(sending("N'"), taking("N'"), 'bob(i, b, k, l, p, S, R)'))).toMatchObject({ outcome: 'inconclusive', unfired: [{ cause: 'intruder' }] });
  });
});

describe('a message that does not fit', () => {
  it.each([
    ["{A.N'}_K", "{A.Key'}_K", 'type', '{a.[N(1)]}_k', "{a.[Key']}_k", /Key' is declared as symmetric_key, but N\(1\) is of type text/],
    ["h(N')", "M'", 'type', '[h(N(1))]', "[M']", /is a hash\. Declare it as message/],
    ["{N'.A}_K", "{M'}_K", 'type', '{[N(1).a]}_k', "{[M']}_k", /several fields/],
    ["{N'}_P", "{N'}_K", 'type', '{N(1)}_[p]', "{N'}_[k]", /p as a public key, and the receiver k as a symmetric key/],
    ["{N'}_K", '{N}_K', 'missing-prime', '{[N(1)]}_k', '{[dummy_nonce]}_k', /To receive it, write N'/],
    ["N'.{N'}_K", "N'.{N}_K", 'missing-prime', 'N(1).{[N(1)]}_k', "N'.{[dummy_nonce]}_k", /Write N', as elsewhere/],
    ["N'.{N}_K", "N'.{N'}_K", 'missing-prime', 'N(1).{[dummy_nonce]}_k', "N'.{[N']}_k", /sets N' but sends N,/],
    ["{N'}_Key", "{N'}_K", 'unset', '{N(1)}_[dummy_sk]', "{N'}_[k]", /sends Key before it has a value/],
    ["{N'.A.B}_K", "{A.N'.B}_K", 'order', '{[N(1)].[a].b}_k', "{[a].[N'].b}_k", /another order/],
    ["{(A.B).N'}_K", "{A.B.N'}_K", 'brackets', '{([a].[b]).[N(1)]}_k', "{[a].[b].[N']}_k", /grouped differently/],
    ["A.N'", "A.B.N'", 'missing-field', 'a.N(1)', "a.[b].N'", /field B, which the message lacks/],
    ["{N'}_K", "T'", 'missing-field', '{N(1)}_k', '{[<agent>].<text>}_<symmetric_key>', /type of T' has the field <agent>/],
    ["{A.B}_K", "T'", 'type', '{a.[b]}_k', '{<agent>.[<text>]}_<symmetric_key>', /This part of T' is declared as text/],
    ["{A.B.N'}_K", "{A.N'}_K", 'extra-field', '{a.[b].N(1)}_k', "{a.N'}_k", /field B, which the pattern lacks/],
    ["A.h(N')", "A.{N'}_K", 'operator', 'a.[h(N(1))]', "a.[{N'}_k]", /one is a hash, the other an encryption/],
    ["{N'}_K", "{N'}_L", 'value', '{N(1)}_[k]', "{N'}_[l]", /K = k where the receiver expects L = l/],
    ["{N'}_P", "{N'}_inv(P)", 'value', '{N(1)}_[p]', "{N'}_[inv(p)]", /names the key that encrypted/],
    ["N'.g", "M'.M'", 'value', 'N(1).[g]', "M'.[M']", /both N\(1\) and g/],
    ["{N'}_exp(g,K)", "{N'}_exp(g,L)", 'value', '{N(1)}_(exp(g,[k]))', "{N'}_(exp(g,[l]))", /K = k/],
  ])('%s against %s is a matter of %s', (message, pattern, kind, sent, expected, reason) => {
    const { outcome, unfired: [{ mismatch, line }] } = checked(exchange(message, pattern));
    expect([outcome, line, mismatch.sender.line, bracketed(mismatch.sent), bracketed(mismatch.expected)]).toEqual(['stuck', 9, 4, sent, expected]);
    expect(mismatch.differences).toEqual([{ kind, message: expect.stringMatching(reason) }]);
  });

  it('fits once types are ignored, if only its type is wrong', () => {
    expect(checked(exchange("N'", "Key'"), false).outcome).toBe('executable');
  });

  it('is blamed on the transition that it was meant for, not on those that wait because of it', () => {
    const faulty = fs.readFileSync('testsuite/hlpsl/nspk.hlpsl', 'utf8').replace("Receive({Na.Nb'}_PkA)", "Receive({Nb'.Na}_PkA)");
    expect(checked(faulty).unfired).toMatchObject([{ label: 'confirm', mismatch: { pattern: "{Nb'.Na}_PkA" } }, { label: 'finish', cause: 'silence' }]);
  });

  it('is a fault even if the receiver could time out instead', () => {
    const run = checked(model(sending("{N'.A}_K"), `${taking("{A.N'}_K")} 2. State = 0 /\\ Rcv(timeout) =|> State' := 2`));
    expect(run).toMatchObject({ outcome: 'stuck', unfired: [{ cause: 'mismatch', optional: false }] });
  });
});

describe('a transition that no message would help', () => {
  it.each([
    [taking("N'", "/\\ in(N', Seen)"), 'condition', /in\(N\(1\),set_\d+\) does not hold/],
    [taking("N'", '/\\ A /= A'), 'condition', /a \/= a does not hold/],
    [`${taking("N'")} 2. State = 1 /\\ N = h(A) =|> State' := 2`, 'condition', /needs N = h\(A\), which is h\(a\), but in \(b,\d+\) N is N\(1\)/],
    [`${taking("N'")} /\\ M' := h(N') 2. State = 1 /\\ Rcv(start) =|> State' := 2`, 'condition', /M is declared as text, but .* h\(N\(1\)\)/],
    [`${taking("N'")} 2. State = 2 /\\ Rcv(start) =|> State' := 3`, 'state', /control state 2/],
    [`${taking("N'")} 2. State = 1 /\\ Rcv({M'}_K) =|> State' := 2`, 'silence', /waits for \{M'\}_K/],
  ])('is explained: %s', (bob, cause, reason) => {
    expect(checked(model(sending("N'"), bob))).toMatchObject({ outcome: 'stuck', unfired: [{ cause, reason: expect.stringMatching(reason) }] });
  });
});
