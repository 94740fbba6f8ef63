import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { inWorkspace } from '../build/paths.mjs';
import { SCRIPT_OPTIONS } from '../build/program.mjs';

/**
 * Bundles a runner from the current sources, and runs it with this process's arguments. A bundle of its own keeps a long run
 * on the same code while the sources change, and lets several run at once.
 */
export async function runBundled(entry, plugins = []) {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'avispa-fuzz-'));
  const outfile = path.join(directory, 'fuzz.cjs');
  try {
    await build({ ...SCRIPT_OPTIONS, plugins: [...SCRIPT_OPTIONS.plugins, ...plugins], entryPoints: [inWorkspace(entry)], outfile });
    process.exitCode = spawnSync(process.execPath, [outfile, ...process.argv.slice(2)], { stdio: 'inherit' }).status ?? 1;
  } finally {
    fs.rmSync(directory, { recursive: true });
  }
}
