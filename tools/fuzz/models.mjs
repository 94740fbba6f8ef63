// The runner of the random HLPSL models: `models.mjs [OPTIONS]`.
import { inWorkspace } from '../build/paths.mjs';
import { runBundled } from './bundled.mjs';

const STAND_IN = inWorkspace('testsuite/random-models/in-process/children.ts');

/** `avispa` gets its children from the stand-in, which keeps the rest of the real module. */
const childrenInProcess = {
  name: 'children-in-process',
  setup({ onResolve }) {
    onResolve({ filter: /\/children$/ }, ({ importer }) => (importer.startsWith(inWorkspace('apps/avispa')) ? { path: STAND_IN } : undefined));
  },
};

await runBundled('testsuite/random-models/main.ts', [childrenInProcess]);
