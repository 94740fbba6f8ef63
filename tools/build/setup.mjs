// Installs and builds whatever is missing or stale. It runs before any dependency exists, so it uses Node alone,
// and it keeps standard output free for the verifier's result.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { EXECUTABLES } from '../package/executables.mjs';
import { inWorkspace, workspaceRoot } from './paths.mjs';

const verbose = process.argv.includes('--verbose');
const preparing = process.argv.includes('--prepare');

// npm runs `prepare` at the end of the installation that this script starts.
const RUNNING = 'AVISPA_SETUP_ROOT';
if (preparing && process.env[RUNNING] === workspaceRoot) process.exit(0);

/** Under `npm install --global URL` or `npm pack --dry-run`, these would reach the installation of the build's own dependencies. */
const LOCAL_INSTALLATION = { npm_config_global: 'false', npm_config_location: 'project', npm_config_dry_run: 'false' };

function filesUnder(entry) {
  const full = inWorkspace(entry);
  if (!fs.statSync(full).isDirectory()) return [entry];
  return fs.readdirSync(full).sort()
    .filter((name) => name !== 'generated' && !name.endsWith('.test.ts'))
    .flatMap((name) => filesUnder(path.join(entry, name)));
}

function fingerprint(entries) {
  const hash = createHash('sha256');
  for (const file of entries.flatMap(filesUnder)) hash.update(file).update(fs.readFileSync(inWorkspace(file)));
  return hash.digest('hex');
}

function run(title, command) {
  console.error(`${title}...`);
  const PATH = [inWorkspace('node_modules/.bin'), process.env.PATH].join(path.delimiter);
  const { status, stdout, stderr } = spawnSync(command, {
    cwd: workspaceRoot,
    env: { ...process.env, ...LOCAL_INSTALLATION, [RUNNING]: workspaceRoot, PATH },
    shell: true,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  if (verbose || status !== 0) process.stderr.write(`${stdout}${stderr}`);
  if (status !== 0) {
    console.error(`"${command}" failed.`);
    process.exit(1);
  }
}

function whenStale(stamp, inputs, outputs, action) {
  const wanted = fingerprint(inputs);
  const complete = [stamp, ...outputs].every((file) => fs.existsSync(inWorkspace(file)));
  if (complete && fs.readFileSync(inWorkspace(stamp), 'utf8') === wanted) return;
  action();
  fs.writeFileSync(inWorkspace(stamp), wanted);
}

/** Whether the npm that called this script has itself installed the build's dependencies, down to their Node. */
const isJustInstalled = preparing && ['ci', 'install'].includes(process.env.npm_command)
  && !fs.existsSync(inWorkspace('node_modules/.installed')) && ['node', 'node.exe'].some((name) => fs.existsSync(inWorkspace('node_modules/node/bin', name)));

whenStale('node_modules/.installed', ['package-lock.json'], [], () => {
  if (!isJustInstalled) run('Installing dependencies', 'npm ci --include=dev --ignore-scripts=false --no-audit --no-fund');
});

const sources = ['package.json', 'package-lock.json', 'tsconfig.base.json', 'apps', 'libs', 'grammars', 'tools/build', 'tools/vscode'];
const products = [...EXECUTABLES.map(({ name }) => `dist/bin/${name}`), 'dist/editors/hlpsl.vsix', 'libs/hlpsl/src/generated', 'libs/if/src/generated', 'libs/theory/src/generated'];
whenStale('dist/.built', sources, products, () => run('Building', 'nx run-many --target build --output-style static'));
