// The differential tests' runner: `run.mjs [OPTIONS]`.
import { runBundled } from './bundled.mjs';

await runBundled('testsuite/differential/main.ts');
