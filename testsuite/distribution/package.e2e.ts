import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { EXECUTABLES } from '../../tools/package/executables.mjs';
import { Desk, fileOf, inPackage, PACKAGE } from './harness';

const ARCHIVE = process.env.E2E_ARCHIVE!;
const WITH_PACKAGE = { env: { AVISPA_PACKAGE: PACKAGE } };

/** The names in a checksum file, each of which must have its sum. */
function verified(file: string): string[] {
  const entries = [...fs.readFileSync(file, 'utf8').matchAll(/^(\w{64}) {2}(.*)$/gm)];
  for (const [, sum, name] of entries) expect([name, createHash('sha256').update(fs.readFileSync(path.join(path.dirname(file), name))).digest('hex')]).toEqual([name, sum]);
  return entries.map(([, , name]) => name);
}

describe('the archive', () => {
  test('is smaller than 100 MB, and has its checksum beside it', () => {
    expect(fs.statSync(ARCHIVE).size).toBeLessThan(100e6);
    expect(verified(path.join(path.dirname(ARCHIVE), 'SHA256SUMS'))).toContain(path.basename(ARCHIVE));
  });

  test("holds AVISPA's layout, with a checksum for each file", () => {
    const backends = 'ofmc/ofmc cl/cl-atse satmc_2.0/satmc TA4SP/ta4spv2 cl.bash ofmc.bash satmc.bash ta4sp.bash satmc.config ta4sp.config'.split(' ');
    const others = ['avispa', 'bin/translator/hlpsl2if', 'testsuite/prelude.if', 'testsuite/hlpsl/nspk.hlpsl', 'testsuite/algebraic/usual.thy'];
    expect(verified(inPackage('SHA256SUMS'))).toEqual(expect.arrayContaining([...backends.map((name) => `bin/backends/${name}`), ...others]));
    expect(['testsuite/results', 'logs'].map((name) => fs.statSync(inPackage(name)).isDirectory())).toEqual([true, true]);
  });
});

describe('with AVISPA_PACKAGE', () => {
  const desk = new Desk();

  test.each([['--ofmc', 'OFMC'], ['--cl-atse', 'CL-AtSe'], ['--satmc', 'SATMC'], ['--ta4sp', 'TA4SP']])('avispa %s verifies a model of the test suite', async (flag, name) => {
    const { exitCode, stdout, stderr } = await desk.run(['avispa', inPackage('testsuite/hlpsl/nspk-lowe.hlpsl'), flag], WITH_PACKAGE);
    expect([exitCode, stderr, stdout]).toEqual([0, '', expect.stringMatching(new RegExp(`^SUMMARY\\n +SAFE\\n[^]*^BACKEND\\n +${name}$`, 'm'))]);
    expect(stdout).not.toMatch(/error|UNSAFE/i);
    expect(fs.readFileSync(inPackage('testsuite/results/nspk-lowe.if'), 'utf8')).toContain('section rules:');
  });

  test('a failed translation names its log', async () => {
    desk.write('faulty.hlpsl', desk.read('nspk.hlpsl').replace('Step = 1', 'Stop = 1'));
    expect(await desk.run('avispa faulty.hlpsl --ofmc', WITH_PACKAGE)).toMatchObject({ exitCode: 255, stdout: '', stderr: expect.stringContaining(inPackage('logs/faulty.log')) });
    expect(desk.read(inPackage('logs/faulty.log'))).toContain('Stop is not declared');
  });

  test("a configuration file in AVISPA's form counts, and the command line wins over it", async () => {
    desk.write('other/bin/backends/satmc.config', 'max=2\r\nsolver=chaff\r\nprelude=testsuite/prelude.if\r\navispa=true\r\n');
    desk.write('other/bin/backends/ta4sp.config', 'level=9\nabstractions=false\ncoarserabstractions=false');
    desk.write('other/testsuite/prelude.if', desk.read(inPackage('testsuite/prelude.if')));
    const options = { env: { AVISPA_PACKAGE: desk.path('other') } };
    expect((await desk.run('avispa nspk.hlpsl --satmc', options)).stdout).toMatch(/maxStepsNumber +2 /);
    expect(await desk.verdict('avispa nspk.hlpsl --satmc --max=20', options)).toBe('UNSAFE');
    expect((await desk.run('avispa nspk.hlpsl --ta4sp', options)).stdout).toContain('UNDER_APPROXIMATION');
  });
});

describe('an entry point', () => {
  const desk = new Desk();

  test.each([
    ['ofmc.bash type-flaw.if --typed_model=no', 'UNSAFE'],
    ['cl.bash type-flaw.if --max=2', 'SAFE'],
    ['satmc.bash nspk.if --solver=sim', 'UNSAFE'],
    ['ta4sp.bash nspk-lowe.if --level=0 --2AgentsOnly', 'SAFE'],
  ])('called as %s says %s', async (line, verdict) => {
    await desk.run(`hlpsl2if ${line.split(' ')[1].replace('.if', '.hlpsl')}`);
    expect(await desk.verdict(line)).toBe(verdict);
  });

  test('that is linked from elsewhere needs AVISPA_PACKAGE, and says so', async () => {
    fs.symlinkSync(fileOf('ofmc.bash'), desk.path('ofmc.bash'));
    await desk.run('hlpsl2if nspk.hlpsl');
    expect(await desk.verdict('./ofmc.bash nspk.if', WITH_PACKAGE)).toBe('UNSAFE');
    expect(await desk.verdict('./ofmc.bash nspk.if')).toContain('AVISPA_PACKAGE: must name the package');
  });
});

describe('a binary that lies alone under another name', () => {
  function alone(name: string): Desk {
    const desk = new Desk();
    fs.linkSync(fileOf(name), desk.path('copy'));
    return desk;
  }

  test.each(EXECUTABLES.map(({ name }) => name))('is still %s, with its help and version', async (name) => {
    const desk = alone(name);
    expect(await desk.run('./copy --version')).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(new RegExp(`^${name} \\d[^]*independent implementation`)) });
    expect(await desk.run('./copy --help')).toMatchObject({ exitCode: 0, stdout: expect.stringContaining(`Usage: ${name}`) });
  });

  test.each([['avispa', '--ofmc'], ['avispa', '--satmc'], ['cl-atse', '-short']])('has all that %s %s needs for HLPSL', async (name, option) => {
    expect(await alone(name).verdict(['./copy', 'nspk.hlpsl', option])).toBe('UNSAFE');
  });

  test('can start itself again with a larger heap, and share its search among threads', async () => {
    const options = { env: { NODE_OPTIONS: '--max-old-space-size=64' } };
    expect(await alone('avispa').verdict('./copy nspk-lowe.hlpsl --ofmc --max-memory 900 --jobs 2 --jobs-after 0', options)).toBe('SAFE');
  });
});
