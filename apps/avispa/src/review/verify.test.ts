import fs from 'node:fs';
import { describe, expect, it } from '@jest/globals';
import { DOUBTFUL, ENDLESS, FAULTY, LEAKY, SEALED, TYPE_FLAWED } from '../testing/models';
import { resultsIn, validate } from '../testing/schema';
import { ownModel, workspace } from '../testing/workspace';

const { avispa, put, inFolder, installationWith } = workspace();

/** The only secret is declared in the dead transition. */
const HOLLOW = SEALED.replace(" /\\ secret(N', sec, {A, B})", '').replace("State' := 2", "State' := 2 /\\ secret(N, sec, {A, B})");

/** Lets a share of the time limit outlast a busy machine. */
const PATIENT = '--timeout=1200';

describe('avispa --verify', () => {
  it('judges every goal, tells each attack, and draws the chart that the manual shows', async () => {
    const { exitCode, stdout } = await avispa([ownModel('nspk'), '--verify', '--svg=nspk.svg', PATIENT]);
    expect(exitCode).toBe(1);
    expect(stdout.split('\n').filter((line) => /^ {2}\w+ +\w*SAFE/.test(line)).map((line) => line.trim().split(/ {2,}/)).sort()).toEqual([
      ['authentication_on_initiator_agrees', 'UNSAFE', 'attack found'],
      ['authentication_on_responder_agrees', 'SAFE', 'only for this scenario'],
      ['secrecy_of_na', 'SAFE', 'proved for any number of sessions'],
      ['secrecy_of_nb', 'UNSAFE', 'attack found'],
    ]);
    expect(stdout).toContain('The intruder learns Nb(2), which b declares secret to all but a and b (role responder, line 32).');
    expect(stdout).toContain('b accepts Na(1).Nb(2) as coming from a (role responder, line 36), but a meant it for i.');
    expect(stdout).toMatch(/2\. line 32 +i -> \(b,4\) +\{Na\(1\)\.a\}_pkb\n/);
    expect(fs.readFileSync(inFolder('nspk.svg'), 'utf8')).toBe(fs.readFileSync('docs/nspk-attack.svg', 'utf8'));
  });

  it('calls a goal hollow whose event is never reached, and names the dead transition', async () => {
    const { exitCode, stdout } = await avispa(['-', '--verify'], { input: HOLLOW });
    expect(exitCode).toBe(3);
    expect(stdout).toMatch(/secrecy_of_sec +SAFE +hollow[^]*Dead transitions[^]*Role sender, transition 2, line 6[^]*waits for \{N\.B\}_K[^]*\nHOLLOW: /);
  });

  it('goes on after a faulty file, with one result for each, and writes no file', async () => {
    const files = [put('faulty.hlpsl', FAULTY), 'absent.hlpsl', put('sealed.hlpsl', SEALED), put('doubtful.hlpsl', DOUBTFUL)];
    const { exitCode, stdout, stderr } = await avispa([...files, '--verify', '--json']);
    expect([exitCode, stderr]).toEqual([2, '']);
    expect(resultsIn(stdout)).toMatchObject([
      { outcome: 'bad-input', diagnostics: [{ code: 'undeclared-variable', file: 'faulty.hlpsl', line: 5 }] },
      { outcome: 'bad-input', diagnostics: [{ code: 'file-access' }] },
      { outcome: 'holds', summary: 'SAFE', goals: [{ exercised: true }], deadTransitions: [{ step: 'step_1', line: 6 }] },
      { outcome: 'attack', summary: 'UNSAFE', diagnostics: [{ code: 'channel-arguments' }] },
    ]);
    expect(fs.existsSync(inFolder('sealed.if'))).toBe(false);
  });

  it('names the bound of a back-end that the user chooses', async () => {
    const { exitCode, stdout } = await avispa([put('endless.hlpsl', ENDLESS), '--verify', '--cl-atse', '-nb', '2']);
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(/SAFE +only for this scenario, within bounds[^]*Notes\n.*secrecy_of_sec: .*\b2\b/);
  });

  it('is inconclusive when the time is up', async () => {
    const { exitCode, stdout } = await avispa([put('endless.hlpsl', ENDLESS), '--verify', '--ofmc', '--timeout=1', '--json']);
    expect([exitCode, resultsIn(stdout)]).toMatchObject([3, [{ outcome: 'inconclusive', details: ['TIME_OUT'], goals: [{ verdict: 'INCONCLUSIVE' }] }]]);
  });

  it('shows a verdict while another goal is still open, and answers Ctrl-C with what it has', async () => {
    const model = ENDLESS.replace("Snd({N.N'}_K)", "secret(A, name, {A}) /\\ Snd({N.N'}_K)").replace('sec: protocol_id', 'sec, name: protocol_id').replace('secrecy_of sec', 'secrecy_of sec, name');
    const running = avispa([put('two.hlpsl', model), '--verify', '--ofmc']);
    running.stdout.on('data', (text) => String(text).includes('attack found') && running.kill('SIGINT'));
    const { exitCode, stdout } = await running;
    expect(exitCode).toBe(1);
    expect(stdout).toMatch(/secrecy_of_name +UNSAFE.*\n +secrecy_of_sec +INCONCLUSIVE[^]*interrupted/);
  });

  it('says that an attack needs the untyped model, only if it does', async () => {
    const { stdout } = await avispa([put('flawed.hlpsl', TYPE_FLAWED), put('leaky.hlpsl', LEAKY), '--verify', '--typed_model=no']);
    expect(stdout.match(/^Attack on|It needs the untyped model/gm)).toEqual(['Attack on', 'It needs the untyped model', 'Attack on']);
  });
});

describe('avispa --verify beside a back-end that is of no use', () => {
  const verifiedWith = (program: string, ...args: string[]) =>
    avispa([put('sealed.hlpsl', SEALED), '--verify', '--json', ...args], {}, installationWith('cl-atse', program));
  const HANGING = "process.on('SIGINT', () => {}); process.on('SIGTERM', () => {}); setInterval(() => {}, 1000);";

  it.each([['hangs', HANGING], ['crashes', 'process.exit(70);']])('takes the verdict and the dead transitions from OFMC if CL-AtSe %s', async (_, program) => {
    const { exitCode, stdout } = await verifiedWith(program, PATIENT);
    expect([exitCode, resultsIn(stdout)]).toMatchObject([0, [{ outcome: 'holds', complete: true, deadTransitions: [{ line: 6 }] }]]);
    expect(resultsIn(stdout)[0].goals[0].opinions).toContainEqual(expect.objectContaining({ backend: 'OFMC', verdict: 'SAFE' }));
  });

  it('does not wait beyond the time limit for one that hangs', async () => {
    const { exitCode, stdout } = await verifiedWith(HANGING, '--cl-atse', '--timeout=1');
    expect([exitCode, resultsIn(stdout)]).toMatchObject([3, [{ outcome: 'inconclusive', details: ['TIME_OUT'] }]]);
  });
});

describe('avispa --cross-check', () => {
  it('asks all four back-ends, and explains why one finds an attack that others do not', async () => {
    const model = LEAKY.replace("A.N'", "exp(N',B)");
    const { exitCode, stdout } = await avispa([put('root.hlpsl', model), '--cross-check', '--json', PATIENT]);
    const [{ goals: [{ opinions, disagreement, account }] }] = resultsIn(stdout);
    expect(exitCode).toBe(1);
    expect(Object.fromEntries(opinions.map(({ backend, verdict }) => [backend, verdict]))).toEqual({ 'CL-AtSe': 'SAFE', OFMC: 'UNSAFE', SATMC: expect.any(String), TA4SP: expect.any(String) });
    expect(disagreement).toMatch(/OFMC.* found an attack, and CL-AtSe none\. The attack removes a known exponent/);
    expect(account.derivations.at(-1)).toContain('From exp(N(1),b) he gets N(1): he removes the exponent b.');
  });

  it('has SATMC respect compound types, as the others do', async () => {
    const model = TYPE_FLAWED.replace('N, M: text', 'N: text, M: text.text');
    const { exitCode, stdout } = await avispa([put('compound.hlpsl', model), '--cross-check', '--json', PATIENT]);
    expect([exitCode, resultsIn(stdout)[0].goals[0].opinions]).toEqual([0, expect.arrayContaining([expect.objectContaining({ backend: 'SATMC', verdict: 'SAFE' })])]);
  });

  it('shows an attack that needs a second session, which replays, and leaves the verdict on the scenario', async () => {
    const halves = "\n    2. State = 1 /\\ Rcv(A) =|> State' := 2 /\\ Snd(K)\n    3. State = 1 /\\ Rcv(B) =|> State' := 2 /\\ Snd({A}_sec)\nend role";
    const model = put('halves.hlpsl', LEAKY.replace("A.N')\nend role", `{{N'}_K}_({A}_sec))${halves}`));
    const { exitCode, stdout } = await avispa([model, '--cross-check', '--json', PATIENT]);
    expect([exitCode, resultsIn(stdout)]).toMatchObject([0, [{ goals: [{ verdict: 'SAFE', scope: 'scenario', disagreement: null }] }]]);
    expect((await avispa([model, '--replay', '-'], { input: stdout })).stdout).toMatch(/It needs more sessions than the scenario has[^]*REPLAYED/);
  });
});

describe('avispa --check', () => {
  it('marks the field at which the run sticks', async () => {
    const faulty = fs.readFileSync(ownModel('nspk'), 'utf8').replace('Receive({Nb}_PkB)', 'Receive({Nb}_PkA)');
    const { exitCode, stdout } = await avispa([ownModel('nspk'), put('stuck.hlpsl', faulty), '--check']);
    expect(exitCode).toBe(3);
    expect(stdout).toMatch(/\(a,3\) -> \(b,4\) +\{Na\(1\)\.a\}_pkb/);
    expect(stdout).toContain([
      'Stuck at role responder, transition finish, line 36',
      '  (a,3) sends in line 21  {Nb(2)}_pkb',
      '                                  ^^^',
      '  (b,4) expects           {Nb(2)}_pka',
      '                                  ^^^',
    ].join('\n'));
    expect(stdout).toMatch(/Summary\n {2}EXECUTABLE +.*nspk.hlpsl\n {2}STUCK +stuck.hlpsl$/);
  });

  it('prints the honest run in Mermaid, and nothing else', async () => {
    const { exitCode, stdout } = await avispa([ownModel('nspk'), '--check', '--mermaid']);
    expect([exitCode, stdout.split('\n').filter((line) => !line.startsWith('    '))]).toEqual([0, ['sequenceDiagram']]);
    expect(stdout).toContain('P2->>P1: {Na(1).Nb(2)}_pka');
  });
});

describe('the published schema', () => {
  it.each([
    ['--satmc', LEAKY], ['--ta4sp', SEALED], ['--ofmc --shard=1/2', SEALED], ['--check', SEALED.replace('{N.B}_K', "{M'.B}_K")], ['--verify --nonsense', SEALED],
  ])('holds for the result of %s, and not once a field is gone', async (options, model) => {
    const [result] = resultsIn((await avispa([put('any.hlpsl', model), '--json', ...options.split(' ')])).stdout);
    expect(validate({ ...result, goals: undefined })).toBe(false);
  });
});
