// Bundles apps into single runnable files in dist/bin: `bundle.mjs APP...`.
import fs from 'node:fs';
import { build } from 'esbuild';
import { inWorkspace } from './paths.mjs';

async function bundle(app) {
  const { outputFiles } = await build({
    entryPoints: [inWorkspace('apps', app, 'src/main.ts')],
    tsconfig: inWorkspace('tsconfig.base.json'),
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    // An executable reads no file beside itself: WebAssembly is embedded, and its loader gets a place that it never opens.
    loader: { '.wasm': 'binary' },
    define: { 'import.meta.url': '"file:///C:/bundle"' },
    supported: { 'dynamic-import': false },
    // The threads of a search are started from this function's text, since a standalone binary has no file to load.
    banner: { js: '#!/usr/bin/env node\n(function avispaProgram() {' },
    footer: { js: '})();' },
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
    write: false,
    logLevel: 'warning',
  });
  // A rename never shows a half-written executable to a run that starts meanwhile.
  const executable = inWorkspace('dist/bin', app);
  const draft = `${executable}.${process.pid}.tmp`;
  fs.mkdirSync(inWorkspace('dist/bin'), { recursive: true });
  fs.writeFileSync(draft, outputFiles[0].contents, { mode: 0o755 });
  fs.renameSync(draft, executable);
}

await Promise.all(process.argv.slice(2).map(bundle));
