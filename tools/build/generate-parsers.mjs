// Generates the parsers from grammars/*.g4: `generate-parsers.mjs [GRAMMAR...]`.
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { inWorkspace, workspaceRoot } from './paths.mjs';

const OWNING_LIBRARY = { Hlpsl: 'hlpsl', If: 'if', Theory: 'theory' };

async function generate(grammar) {
  const folder = inWorkspace('libs', OWNING_LIBRARY[grammar], 'src/generated');
  const options = ['-Dlanguage=TypeScript', '--generate-listener', 'false', '--warnings-are-errors', 'true'];
  await execa('antlr-ng', [...options, '-o', folder, '--', `grammars/${grammar}.g4`], {
    cwd: workspaceRoot,
    preferLocal: true,
    stdio: 'inherit',
  });
  for (const name of fs.readdirSync(folder).filter((file) => file.endsWith('.ts'))) {
    // The generator's output is not written for strict mode.
    const file = path.join(folder, name);
    fs.writeFileSync(file, `// @ts-nocheck\n${fs.readFileSync(file, 'utf8')}`);
  }
}

const requested = process.argv.slice(2);
await Promise.all((requested.length > 0 ? requested : Object.keys(OWNING_LIBRARY)).map(generate));
