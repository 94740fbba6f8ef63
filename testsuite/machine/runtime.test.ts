// A limit on addresses, and a damaged cache of compiled code.
import fs from 'node:fs';
import { expect, it } from '@jest/globals';
import { describeOnLinux, released, scene } from './scene';

const { at, put, run, shell } = scene();
const NSPK = released('nspk.if');

describeOnLinux('under the limit on addresses that a batch queue sets', () => {
  it.each(['satmc', 'ofmc --jobs 4 --jobs-after 0', 'cl-atse --jobs 64 --jobs-after 0'])('%s finds the attack', async (command) => {
    expect(await shell(`ulimit -v 3000000; ${command} <'${NSPK}'`)).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('UNSAFE') });
  });

  it('a search that grows for ever stops with the cause', async () => {
    const rules = ['a', 'b', 'c'].map((letter) => `step write_${letter} () := word(W) => word(pair(${letter},W))`).join('\n');
    put('endless.if', `section inits: initial_state init := word(nil) section rules: ${rules}
      section attack_states: attack_state goal () := word(pair(d,W))`);
    const ended = await shell('ulimit -v 1600000; ofmc endless.if');
    expect(ended).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/MEMORY_OUT[^]*ulimit -v sets it/) });
  });
});

it('a damaged cache changes no result, and is replaced', async () => {
  const analyse = () => run('ofmc', [NSPK], { env: { XDG_CACHE_HOME: at('cache'), AVISPA_NO_CACHE: '' } });
  await analyse();
  const file = at(`cache/avispa-ts/${fs.readdirSync(at('cache/avispa-ts'))[0]}`);
  const bytes = fs.readFileSync(file);
  const damaged = bytes.map((byte, place) => (place > bytes.length / 4 && place < bytes.length / 2 && place % 97 === 0 ? ~byte : byte));
  fs.writeFileSync(file, damaged);
  expect(await analyse()).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('UNSAFE') });
  const renewed = fs.readFileSync(file);
  expect(renewed.equals(damaged)).toBe(false);
  await analyse();
  expect(fs.readFileSync(file).equals(renewed)).toBe(true);
});
