// Builds the standalone package from the bundles in dist/bin.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { inWorkspace } from '../build/paths.mjs';
import { filesIn, writeArchive, writeChecksums } from './archive.mjs';
import { writeBinaries } from './binaries.mjs';
import { writeLayout } from './layout.mjs';
import { HOST, TARGETS } from './targets.mjs';

const USAGE = `Usage: npm run package -- [--target PLATFORM]... [--output DIR]
  --target PLATFORM  ${TARGETS.map(({ name }) => name).join(', ')} or all (default: ${HOST})
  --output DIR       Where the package and its archive go (default: dist/package)`;

const { version } = JSON.parse(fs.readFileSync(inWorkspace('package.json'), 'utf8'));

function targetsNamed(name) {
  const targets = TARGETS.filter((target) => name === 'all' || name === target.name);
  if (targets.length === 0) throw new Error(`There is no platform "${name}".\n${USAGE}`);
  return targets;
}

/** Everything is made beside its final place and then moved there, so a failure leaves an earlier package whole. */
async function buildPackage(target, output) {
  const draft = fs.mkdtempSync(path.join(output, '.draft-'));
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'avispa-package-'));
  const root = path.join(draft, `avispa-${version}`);
  const archive = `avispa-${version}-${target.name}.tar.zst`;
  try {
    writeLayout(root);
    await writeBinaries(root, target, scratch);
    await writeChecksums(path.join(root, 'SHA256SUMS'), filesIn(root));
    await writeArchive(root, path.join(draft, archive));
    const folder = path.join(output, target.name === HOST ? path.basename(root) : `${path.basename(root)}-${target.name}`);
    fs.rmSync(folder, { recursive: true, force: true });
    fs.renameSync(root, folder);
    fs.renameSync(path.join(draft, archive), path.join(output, archive));
    console.log(`${folder}\n${path.join(output, archive)} (${Math.ceil(fs.statSync(path.join(output, archive)).size / 1e6)} MB)`);
  } finally {
    for (const folder of [draft, scratch]) fs.rmSync(folder, { recursive: true, force: true });
  }
}

async function main() {
  const options = { target: { type: 'string', multiple: true, default: [HOST] }, output: { type: 'string' }, help: { type: 'boolean' } };
  const { values } = parseArgs({ options });
  if (values.help) return console.log(USAGE);
  const targets = new Set(values.target.flatMap(targetsNamed));
  const output = values.output === undefined ? inWorkspace('dist/package') : path.resolve(process.env.INIT_CWD ?? '.', values.output);
  fs.mkdirSync(output, { recursive: true });
  for (const target of targets) await buildPackage(target, output);
  await writeChecksums(path.join(output, 'SHA256SUMS'), fs.readdirSync(output).filter((name) => name.endsWith('.tar.zst')));
}

await main().catch((thrown) => {
  console.error(`Packaging failed: ${thrown.message}`);
  process.exitCode = 1;
});
