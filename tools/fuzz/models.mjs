// The runner of the random HLPSL models: `models.mjs [OPTIONS]`.
import fs from 'node:fs/promises';
import { inWorkspace } from '../build/paths.mjs';
import { runBundled } from './bundled.mjs';

const AVISPA = inWorkspace('apps/avispa');
const [CHILDREN, CLOCK] = ['children.ts', 'clock.ts'].map((name) => inWorkspace('testsuite/random-models/in-process', name));

/** Gives `avispa` children that run in its own process, and a clock to match. All its other code is as it ships. */
const inOneProcess = {
  name: 'in-one-process',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/children$/ }, ({ importer }) => (importer.startsWith(AVISPA) ? { path: CHILDREN } : undefined));
    onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      if (!path.startsWith(AVISPA)) return undefined;
      const clock = JSON.stringify(CLOCK);
      const source = (await fs.readFile(path, 'utf8')).replace("{ setTimeout as delay } from 'node:timers/promises'", `{ delay } from ${clock}`);
      return { contents: `import { performance, setTimeout } from ${clock};${source}`, loader: 'ts' };
    });
  },
};

await runBundled('testsuite/random-models/main.ts', [inOneProcess]);
