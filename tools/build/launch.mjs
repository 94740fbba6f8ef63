// Compiling takes about a third of a typical run, so each executable keeps V8's bytecode in the user's cache folder.
// This function is copied into the executables as text, and so may use nothing but its arguments.
export function launch(require, name, digest, program) {
  const [fs, path, vm] = ['node:fs', 'node:path', 'node:vm'].map((id) => require(id));
  const { AVISPA_NO_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const base = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && path.join(HOME, '.cache'));
  const file = base && path.isAbsolute(base) && !AVISPA_NO_CACHE ? path.join(base, 'avispa-ts', `${name}-${process.version}-${process.arch}`) : undefined;

  // V8 checks only the length of the source and trusts the bytes, so the file names its program and is checked for its length.
  const headerFor = (length) => `${digest} ${String(length).padStart(12)}\n`;
  const read = () => {
    try {
      const { uid } = fs.statSync(file);
      if (uid !== (process.getuid?.() ?? uid)) return undefined;
      const bytes = fs.readFileSync(file);
      const start = headerFor(0).length;
      return bytes.toString('latin1', 0, start) === headerFor(bytes.length - start) ? bytes.subarray(start) : undefined;
    } catch {
      return undefined;
    }
  };
  const write = (script) => {
    const draft = `${file}.${process.pid}`;
    try {
      const bytecode = script.createCachedData();
      fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
      fs.writeFileSync(draft, Buffer.concat([Buffer.from(headerFor(bytecode.length)), bytecode]), { mode: 0o600 });
      fs.renameSync(draft, file);
    } catch {
      if (fs.existsSync(draft)) fs.rmSync(draft);
    }
  };

  const cachedData = file && read();
  const script = new vm.Script(program, { filename: name, cachedData });
  // Only functions that have run are compiled, so a call that does no real work would leave a poor cache.
  const worksForReal = !process.argv.some((word) => /^--?(h|help|v|version)$/.test(word));
  if (file && worksForReal && (!cachedData || script.cachedDataRejected)) process.on('exit', (status) => status === 0 && write(script));
  script.runInThisContext()(require);
}
