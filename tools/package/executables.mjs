// Every executable of the product. After a change here, `node tools/package/sync-manifest.mjs` updates package.json.
//
//   name      the file in dist/bin, and the command
//   app       its folder in apps/, if that has another name
//   folder    its place in the standalone package
//   script    the `.bash` entry point in bin/backends, and the flag of `avispa` that it stands for
//   training  a typical call, run once when packaging so that the code it needs is stored compiled

export const EXECUTABLES = [
  { name: 'avispa', folder: '.', training: ['nspk.hlpsl', '--ofmc'] },
  { name: 'hlpsl2if', folder: 'bin/translator', training: ['nspk.hlpsl'] },
  { name: 'ofmc', folder: 'bin/backends/ofmc', script: { name: 'ofmc.bash', flag: '--ofmc' }, training: ['nspk.if'] },
  { name: 'cl-atse', folder: 'bin/backends/cl', script: { name: 'cl.bash', flag: '--cl-atse' }, training: ['nspk.if'] },
  { name: 'satmc', folder: 'bin/backends/satmc_2.0', script: { name: 'satmc.bash', flag: '--satmc' }, training: ['nspk.if'] },
  { name: 'ta4spv2', folder: 'bin/backends/TA4SP', script: { name: 'ta4sp.bash', flag: '--ta4sp' }, training: ['nspk.if'] },
  { name: 'hlpsl2html', app: 'hlpsldoc', folder: 'contrib/hlpsldoc', training: ['nspk.hlpsl'] },
  { name: 'hlpsl2latex', app: 'hlpsldoc', folder: 'contrib/hlpsldoc', training: ['nspk.hlpsl'] },
  { name: 'hlpsl2clean', app: 'hlpsldoc', folder: 'contrib/hlpsldoc', training: ['nspk.hlpsl'] },
  { name: 'hlpsl-lsp', folder: 'bin' },
];

/** What package.json has as `bin`. */
export const npmBin = () => Object.fromEntries(EXECUTABLES.map(({ name }) => [name, `dist/bin/${name}`]));
