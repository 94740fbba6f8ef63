// The command lines of AVISPA 1.1 and its later releases, as existing scripts write them.
import { beforeAll, describe, expect, test } from '@jest/globals';
import { Desk, inPackage } from './harness';

const desk = new Desk();

beforeAll(async () => {
  for (const name of ['nspk', 'nspk-lowe', 'type-flaw']) await desk.run(`hlpsl2if ${name}.hlpsl`);
  for (const file of ['algebraic/commuting.thy', 'algebraic/three-pass.if', 'prelude.if']) desk.write(file.replace(/.*\//, ''), desk.read(inPackage('testsuite', file)));
  desk.write('noextension', desk.read('nspk.if'));
  desk.write('out/.keep', '');
});

test.each([
  ['avispa type-flaw.hlpsl --typed_model=yes --nowarnings --ofmc', 'SAFE'],
  ['avispa --typed_model=no --ofmc type-flaw.hlpsl', 'UNSAFE'],
  ['avispa type-flaw.hlpsl --typed_model=no --cl', 'UNSAFE'],
  ['avispa nspk.if --no-hlpsl2if --atse --max=2 --atk_kind=shortest --no_simpl', 'UNSAFE'],
  ['avispa nspk.hlpsl --typed_model=strongly --satmc --encoding=gp-bca', 'UNSAFE'],
  ['avispa nspk-lowe.hlpsl --ta4sp --level=0 --secrecy-abstraction --CoarserAbstractions', 'SAFE'],
  ['avispa nspk.hlpsl --typed_model=strongly --ofmc', 'NOT_SUPPORTED'],
  ['avispa nspk.hlpsl --typed_model=strongly --cl-atse', 'NOT_SUPPORTED'],
  ['avispa nspk.hlpsl --typed_model=no --satmc', 'NOT_SUPPORTED'],
  ['avispa nspk.hlpsl --typed_model=no --ta4sp', 'NOT_SUPPORTED'],
  ['ofmc -d 10 noextension', 'UNSAFE'],
  ['ofmc type-flaw.if -untyped', 'UNSAFE'],
  ['ofmc --classic --untyped --depth 1 nspk.if', 'SAFE'],
  ['ofmc nspk.if -sessco', 'UNSAFE'],
  ['ofmc three-pass.if -theory commuting.thy', 'UNSAFE'],
  ['ofmc --theory commuting.thy three-pass.if', 'UNSAFE'],
  ['cl-atse -nb 3 -ns -noopt -td -col 60 -if nspk.if', 'UNSAFE'],
  ['cl-atse -notype -light -opt -lr type-flaw.hlpsl', 'UNSAFE'],
  ['cl-atse --nb 2 --typed --free --short --of if -f type-flaw.if', 'SAFE'],
  ['cl-atse -u --assoc --of if+ type-flaw.if', 'UNSAFE'],
  ['satmc nspk.if --prelude=prelude.if --max=-1 --enc=gp-efa --mutex=1 --solver=mchaff --sc=true --ct=false --oi=true --avispa=true --output_dir=out', 'UNSAFE'],
  ['satmc --encoding=linear --solver=sato --check_only_executability=false nspk.if', 'UNSAFE'],
  ['ta4spv2 --level 0 --2AgentsOnly --CoarserAbstractions --output out nspk-lowe.if', 'SAFE'],
])('%s says %s', async (line, verdict) => {
  expect(await desk.verdict(line)).toBe(verdict);
});

test.each([
  ['avispa -h', /^Usage: avispa/],
  ['avispa -v', /independent implementation/],
  ['avispa --satmc --help', /^Usage: satmc/],
  ['avispa --ta4sp --version', /^ta4spv2 /],
  ['avispa --cl-atse --cl-atse_help', /^Usage: cl-atse/],
  ['avispa nspk.hlpsl --cl-atse --no_exec --verbose', /Role initiator/],
  ['hlpsl2if --types --init --stdout --debug 1 nspk.hlpsl', /section types:[^]*section inits:(?![^]*section)/],
  ['hlpsl2if --rules --goals --nowarnings --stdout nspk.hlpsl', /^%%.*\s+section rules:[^]*section attack_states:/],
  ['ofmc nspk.if', /^% Version .*independent[^]*searchTime: [\d.]+s\s+visitedNodes: \d+[^]*^i -> \(a,6\): start$/m],
  ['ofmc nspk.if -d 2', /SAFE[^]*BOUNDED_SEARCH_DEPTH/],
  ['ofmc nspk.if -p 0', /^state_initiator\(/m],
  ['cl-atse nspk.if -v', /Computation: [\d.]+ seconds[^]*Role initiator/],
  ['cl-atse -noexec nspk.if', /Role initiator(?![^]*ATTACK TRACE)/],
  ['cl-atse -bench nspk.if nspk-lowe.if', /nspk\b.*\n.*nspk-lowe/],
  ['cl-atse -split nspk.hlpsl', /nspk-secrecy-na[^]*nspk-secrecy-nb/],
  ['satmc nspk.if', /encodingTime +[\d.]+[^]*solvingTime +[\d.]+/],
  ['satmc nspk.if --check_only_executability=true', /step_3/],
])('%s prints %s', async (line, pattern) => {
  expect(await desk.run(line)).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(pattern) });
});

test.each([
  ['avispa nspk.hlpsl', 'nspk.if'],
  ['avispa nspk.hlpsl --output=out --hlpsl2if', 'out/nspk.if'],
  ['hlpsl2if --all --output out nspk.hlpsl', 'out/nspk.if'],
  ['hlpsl2if --split nspk.hlpsl', 'nspk-secrecy-nb.if'],
  ['cl-atse -out -dir out nspk.hlpsl', 'out/nspk.atk'],
])('%s writes %s', async (line, file) => {
  const own = new Desk();
  own.write('out/.keep', '');
  expect((await own.run(line)).exitCode).toBe(0);
  expect(own.read(file)).toMatch(file.endsWith('.if') ? /^section rules:/m : /^ +UNSAFE$/m);
});

test.each([['ofmc', 'UNSAFE'], ['cl-atse -', 'UNSAFE'], ['satmc', 'UNSAFE'], ['ta4spv2 -', 'INCONCLUSIVE']])('%s reads standard input', async (line, verdict) => {
  expect(await desk.verdict(line, { input: desk.read('nspk.if') })).toBe(verdict);
});

test('cl-atse translates with $HLPSL2IF', async () => {
  expect(await desk.verdict('cl-atse nspk.hlpsl', { env: { HLPSL2IF: inPackage('bin/translator/hlpsl2if') } })).toBe('UNSAFE');
  expect(await desk.verdict('cl-atse nspk.hlpsl', { env: { HLPSL2IF: '/absent' } })).toContain('the translator /absent: No such file');
});

test('both streams of the translator together are IF, also with a warning', async () => {
  const { all } = await desk.run('hlpsl2if', { input: desk.read('nspk.hlpsl').replace("Na'", 'Na’'), all: true });
  expect(all).toContain('%% Warning');
  expect(await desk.verdict('ofmc', { input: String(all) })).toBe('UNSAFE');
});

describe('an unknown option', () => {
  test.each([
    ['avispa nspk.hlpsl --ofcm', '--ofmc'],
    ['avispa nspk.hlpsl --ofmc --typed-model=no', '--typed_model'],
    ['hlpsl2if nspk.hlpsl --no-warnings', '--nowarnings'],
    ['ofmc nspk.if -sesco', '-sessco'],
    ['cl-atse nspk.if -notypes', '-notype'],
    ['satmc nspk.if --solvr=sim', '--solver'],
    ['ta4spv2 nspk.if --2agentsonly', '--2AgentsOnly'],
  ])('in %s is a wrong call that suggests %s', async (line, nearest) => {
    expect(await desk.run(line)).toMatchObject({ exitCode: 2, stdout: '', stderr: expect.stringContaining(`id you mean ${nearest}?`) });
  });
});
