// The files of a package besides its binaries, in the places where AVISPA 1.1 has them.
import fs from 'node:fs';
import path from 'node:path';
import { execaSync } from 'execa';
import { inWorkspace } from '../build/paths.mjs';
import { EXECUTABLES } from './executables.mjs';

/** From the workspace to the package. Of a folder, only the files that match. */
const COPIES = [
  { from: 'README.md', to: 'README.md' },
  { from: 'docs', to: 'docs', only: /./ },
  { from: 'config', to: 'bin/backends', only: /\.config$/ },
  { from: 'config/prelude.if', to: 'testsuite/prelude.if' },
  { from: 'testsuite/hlpsl', to: 'testsuite/hlpsl', only: /\.hlpsl$/ },
  { from: 'testsuite/algebraic', to: 'testsuite/algebraic', only: /\.(hlpsl|if|thy)$/ },
  { from: 'dist/editors/hlpsl.vsix', to: 'contrib/vscode/hlpsl.vsix' },
  { from: 'tools/emacs', to: 'contrib/avispa-mode', only: /avispa-\w+\.el$/ },
];

const EMPTY_FOLDERS = ['testsuite/results', 'logs'];

const helpAsComment = (program) => execaSync(process.execPath, [inWorkspace('dist/bin', program), '--help']).stdout.replace(/^/gm, '#   ').replace(/ +$/gm, '');

/** Uses only the shell's own commands, so it needs no PATH. AVISPA's manual sends its readers here for the options. */
const entryPoint = (program, { name, flag }) => `#!/bin/sh
# Usage: ${name} FILE.if [OPTIONS]
# It is \`avispa FILE.if --no-hlpsl2if ${flag} [OPTIONS]\`, so it takes --typed_model and --output, and the back-end's own options:
#
${helpAsComment(program)}

case $0 in
  */*) root=\${0%/*}/../.. ;;
  *) root=../.. ;;
esac
# A copy of this script, or a link to it, lies outside the package.
[ -f "$root/bin/backends/${name}" ] || root=\${AVISPA_PACKAGE:?must name the package when this script lies outside it}
exec "$root/avispa" --no-hlpsl2if ${flag} "$@"
`;

export function writeLayout(root) {
  for (const { from, to, only } of COPIES) {
    const filter = (file) => only === undefined || fs.statSync(file).isDirectory() || only.test(file);
    fs.cpSync(inWorkspace(from), path.join(root, to), { recursive: true, filter });
  }
  for (const folder of EMPTY_FOLDERS) fs.mkdirSync(path.join(root, folder), { recursive: true });
  for (const { name, script } of EXECUTABLES.filter((executable) => executable.script !== undefined)) {
    fs.writeFileSync(path.join(root, 'bin/backends', script.name), entryPoint(name, script), { mode: 0o755 });
  }
}
