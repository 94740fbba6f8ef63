// Bundles apps into single runnable files in dist/bin: `bundle.mjs APP...`.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { EXECUTABLES } from '../package/executables.mjs';
import { launch } from './launch.mjs';
import { inWorkspace } from './paths.mjs';
import { programOf } from './program.mjs';

/** An expression for the text. V8 skips comments several times faster than it reads a string literal, and each start pays for that. */
function quickLiteral(text) {
  if (/[\r\u2028\u2029]/.test(text)) return JSON.stringify(text);
  return `String(()=>{\n//${text.replaceAll('\n', '\n//')}\n}).slice(8, -2).split('\\n//').join('\\n')`;
}

async function bundle(name) {
  const program = `(function (require) {${await programOf(name)}})`;
  const digest = createHash('sha256').update(program).digest('hex');
  const text = `#!/usr/bin/env node\n(${launch})(require, ${JSON.stringify(name)}, ${JSON.stringify(digest)}, ${quickLiteral(program)});\n`;
  // A rename never shows a half-written executable to a run that starts meanwhile.
  const executable = inWorkspace('dist/bin', name);
  const draft = `${executable}.${process.pid}.tmp`;
  fs.mkdirSync(inWorkspace('dist/bin'), { recursive: true });
  fs.writeFileSync(draft, text, { mode: 0o755 });
  fs.renameSync(draft, executable);
}

function executablesOf(app) {
  const names = EXECUTABLES.filter((executable) => executable.app === app).map(({ name }) => name);
  return names.length > 0 ? names : [app];
}

await Promise.all(process.argv.slice(2).flatMap(executablesOf).map(bundle));
