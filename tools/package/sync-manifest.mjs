// Writes the table of executables into package.json and its lock file, which npm needs as plain data.
import fs from 'node:fs';
import { inWorkspace } from '../build/paths.mjs';
import { npmBin } from './executables.mjs';

function update(name, change) {
  const content = JSON.parse(fs.readFileSync(inWorkspace(name), 'utf8'));
  change(content);
  fs.writeFileSync(inWorkspace(name), `${JSON.stringify(content, null, 2)}\n`);
}

const sorted = (bin) => Object.fromEntries(Object.entries(bin).sort(([a], [b]) => a.localeCompare(b, 'en')));

update('package.json', (manifest) => Object.assign(manifest, { bin: npmBin() }));
update('package-lock.json', (lock) => Object.assign(lock.packages[''], { bin: sorted(npmBin()) }));
