// Bundles apps into single runnable files in dist/bin: `bundle.mjs APP...`.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { launch } from './launch.mjs';
import { inWorkspace } from './paths.mjs';
import { programOf } from './program.mjs';

async function bundle(app) {
  const program = `(function (require) {${await programOf(app)}})`;
  const digest = createHash('sha256').update(program).digest('hex');
  const text = `#!/usr/bin/env node\n(${launch})(require, ${[app, digest, program].map((value) => JSON.stringify(value)).join(', ')});\n`;
  // A rename never shows a half-written executable to a run that starts meanwhile.
  const executable = inWorkspace('dist/bin', app);
  const draft = `${executable}.${process.pid}.tmp`;
  fs.mkdirSync(inWorkspace('dist/bin'), { recursive: true });
  fs.writeFileSync(draft, text, { mode: 0o755 });
  fs.renameSync(draft, executable);
}

await Promise.all(process.argv.slice(2).map(bundle));
