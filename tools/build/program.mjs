// An app with its libraries, as one CommonJS script.
import fs from 'node:fs/promises';
import { brotliCompressSync } from 'node:zlib';
import { build } from 'esbuild';
import { EXECUTABLES } from '../package/executables.mjs';
import { inWorkspace } from './paths.mjs';

const XPATH_TABLES = 'static decisionsToDFA = _XPathLexer._ATN.decisionToState.map(';

/** antlr4ng builds the tables of its XPath lexer when it is loaded, which takes a tenth of a typical run. Nothing here uses XPath. */
const withoutXPathTables = {
  name: 'without-xpath-tables',
  setup({ onLoad }) {
    onLoad({ filter: /antlr4ng[\\/]dist[\\/]index\.mjs$/ }, async ({ path }) => {
      const source = await fs.readFile(path, 'utf8');
      if (!source.includes(XPATH_TABLES)) throw new Error('antlr4ng has changed: check whether it still builds XPath tables on loading');
      return { contents: source.replace(XPATH_TABLES, 'static decisionsToDFA = [].map(') };
    });
  },
};

/** An executable reads no file beside itself. Unpacking is quicker than having V8 load four times the text. */
const embeddedWebAssembly = {
  name: 'embedded-webassembly',
  setup({ onLoad }) {
    onLoad({ filter: /\.wasm$/ }, async ({ path }) => {
      const packed = brotliCompressSync(await fs.readFile(path)).toString('base64');
      return { contents: `import { brotliDecompressSync } from 'node:zlib'; export default brotliDecompressSync(Buffer.from('${packed}', 'base64'), { chunkSize: 2 ** 20 });` };
    });
  },
};

/** An app with several executables has an entry file named after each. */
function entryOf(name) {
  const app = EXECUTABLES.find((executable) => executable.name === name)?.app;
  return app === undefined ? inWorkspace('apps', name, 'src/main.ts') : inWorkspace('apps', app, `src/${name}.ts`);
}

export const SCRIPT_OPTIONS = {
  tsconfig: inWorkspace('tsconfig.base.json'),
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // The loader of WebAssembly gets a place that it never opens.
  define: { 'import.meta.url': '"file:///C:/bundle"' },
  supported: { 'dynamic-import': false },
  plugins: [withoutXPathTables, embeddedWebAssembly],
};

export async function programOf(name) {
  const { outputFiles } = await build({
    ...SCRIPT_OPTIONS,
    entryPoints: [entryOf(name)],
    // The threads of a search are started from this function's text, since a standalone binary has no file to load.
    banner: { js: '(function avispaProgram() {' },
    footer: { js: '})();' },
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
    write: false,
    logLevel: 'warning',
  });
  return outputFiles[0].text;
}
