import fs from 'node:fs';
import path from 'node:path';
import { printIf, readProblem } from '@avispa/if';
import { sourceText } from '@avispa/source';
import { translateSource } from '@avispa/translate';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { resultsIn } from '../testing/schema';
import { ownModel, workspace } from '../testing/workspace';
import { JsonReader } from './attacks/json-reader';
import { minimised } from './attacks/minimise';
import { replaySaved } from './attacks/saved-attack';
import { replay } from './replay';

const { avispa, put } = workspace();

const textOf = (name) => fs.readFileSync(ownModel(name), 'utf8');

const modelOfIf = (specification) => ({ source: sourceText('m.hlpsl', ''), specification, problem: readProblem(specification).result, warnings: [] });
const modelOf = (hlpsl) => modelOfIf(printIf(translateSource(sourceText('m.hlpsl', hlpsl)).translation.file));

const found = async (input, ...args) => JSON.stringify(resultsIn((await avispa(['-', '--json', ...args], { input })).stdout)[0]);
const replayed = (model, text) => replay(model, sourceText('r.json', text), undefined);

const NSPK = modelOf(textOf('nspk'));
let saved;

beforeAll(async () => {
  saved = await found(textOf('nspk'), '--cl-atse', '--goal', 'secrecy_of_nb');
});

function tampered(change) {
  const result = JSON.parse(saved);
  change(result.goals[0].attack, result.goals[0]);
  return JSON.stringify(result, null, 2);
}

describe('avispa --replay', () => {
  it('shows how the intruder builds each message', async () => {
    const { exitCode, stdout } = await avispa([ownModel('nspk'), '--replay', put('r.json', saved)]);
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(/For step 2: .*\n.*knows pkb and inv\(pki\) from the start.\n.*opens .*_pki \(step 1\) with inv\(pki\).*\n.*encrypts .* with pkb\.\n.*For step 3.*\n.*step 2 sent, unchanged/);
  });

  it('refuses the attack once the model is mended', async () => {
    const { exitCode, stdout } = await avispa([ownModel('nspk-lowe'), '--replay', '-', '--json'], { input: saved });
    expect([exitCode, resultsIn(stdout)]).toMatchObject([1, [{ outcome: 'refused', goals: [{ attack: null, comments: [expect.stringContaining('cannot derive')] }] }]]);
  });
});

describe('a saved attack', () => {
  it('still replays when the lines of the model have moved', () => {
    expect(replayed(modelOf(`\n${textOf('nspk')}`), saved).goals[0].attack.steps[0].line).toBe(19);
  });

  it('is picked by the name of its model from several results', () => {
    const lines = [{ ...JSON.parse(saved), protocol: 'out/m.if' }, { protocol: 'other.hlpsl' }].map((result) => JSON.stringify(result));
    expect(replayed(NSPK, lines.join('\n')).outcome).toBe('replayed');
  });

  it.each([
    ['a step is dropped', ({ steps }) => steps.shift(), /before it is made/],
    ['steps are swapped', ({ steps }) => steps.reverse(), /in step 1/],
    ['the last step is dropped', ({ steps }) => steps.pop(), /in the attack state/],
    ['a value is changed', ({ steps }) => (steps[0].bindings.PkB.constant = 'pkb'), /state lacks/],
    ['a secret is claimed as invented', ({ bindings }) => (bindings.MGoal.origin = 'invented'), /lacks the secret fact/],
    ['a type is changed', ({ steps }) => (steps[0].bindings.A.type = 'text'), /a has the type agent/],
    ['the text of a message is changed', ({ steps }) => (steps[1].received[0].text = 'a'), /step 2 receives .*not what the file says/],
    ['a message is changed with its text', ({ steps }) => (steps[1].sent = steps[0].sent), /step 2 sends/],
    ['the agent is changed', ({ steps }) => (steps[1].agent = 'a'), /agent of step 2 is b/],
    ['the leak is changed', (attack) => (attack.leaked = []), /it leaks/],
    ['the rule and its transition are unknown', ({ steps }) => Object.assign(steps[0], { step: 'step_9', label: '9' }), /no rule step_9/],
    ['it is filed under another goal', (_, goal) => (goal.id = 'secrecy_of_na'), /no attack state of this goal/],
    ['it copies an instance that does not exist', (attack) => (attack.copies = [{ of: '99' }]), /instance 99/],
  ])('is refused if %s', (_, change, reason) => {
    expect(replayed(NSPK, tampered(change))).toMatchObject({ outcome: 'refused', summary: 'INCONCLUSIVE', goals: [{ attack: null, comments: [expect.stringMatching(reason)] }] });
  });

  it.each([
    [() => 'SUMMARY\n  UNSAFE', /line 1 is not JSON/],
    [() => '[]', /the whole should be an object/],
    [() => '{"goals":[]}', /holds no attack/],
    [() => tampered((attack) => (attack.steps = 3)), /goals\[0\]\.attack\.steps should be a list/],
    [() => tampered(({ bindings }) => (bindings.MGoal = { symbol: 'inv', args: [] })), /MGoal\.args should be a list of 1/],
    [() => tampered(({ bindings }) => (bindings.MGoal.constant = '\u001b[2J')), /plain name/],
  ])('is bad input, with the place, if it is malformed (%#)', (text, message) => {
    expect(() => replayed(NSPK, text())).toThrow(message);
  });

  it('loses a step that it does not need, and gets plain names', () => {
    const padded = JSON.parse(saved).goals[0].attack;
    const spare = JSON.parse(JSON.stringify(padded.steps[0]).replace(/n\d+\(Na\)/g, 'other').replaceAll('pki', 'pkb').replaceAll('"i"', '"b"').replaceAll('"6"', '"3"').replace('set_3', 'set_1'));
    const { attack } = minimised(replaySaved(new JsonReader({ ...padded, steps: [spare, ...padded.steps] }, ''), 'secrecy_of_nb', NSPK));
    expect([attack.steps.length, attack.leaked[0].name]).toEqual([3, 'Nb(2)']);
  });

  it.each([
    ['xor-three-pass', ['--ofmc'], /He adds .* with xor/],
    ['diffie-hellman', ['--cl-atse'], /He opens .* with exp\(g,.*\(step 1\)/],
    ['replay', ['--ofmc'], /twice, as \(b,\d+\) and \(b,\d+\), which is a replay/],
    ['temporal-goal-violated', ['--ofmc'], /a state that the goal forbids/],
  ])('on %s is told in words', async (name, args, words) => {
    expect(JSON.stringify(replayed(modelOf(textOf(name)), await found(textOf(name), ...args)).goals.map(({ account }) => account))).toMatch(words);
  });

  it.each([['three-pass', 'commuting', 1], ['three-pass-xor', 'usual', 0]])('on %s replays under the theory file %s', async (name, theory, needs) => {
    const specification = fs.readFileSync(`testsuite/algebraic/${name}.if`, 'utf8');
    const result = await found(specification, '--no-hlpsl2if', '--ofmc', '-theory', path.resolve(`testsuite/algebraic/${theory}.thy`));
    expect(replayed(modelOfIf(specification), result).goals[0].account.needs).toHaveLength(needs);
  });
});
