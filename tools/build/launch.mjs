// Compiling takes about a third of a typical run, so each executable keeps V8's bytecode in the user's cache folder.
// This function is copied into the executables as text, and so may use nothing but its arguments.
export function launch(require, name, digest, program) {
  const [fs, path, vm] = ['node:fs', 'node:path', 'node:vm'].map((id) => require(id));
  const { AVISPA_NO_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const base = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && path.join(HOME, '.cache'));
  const file = base && path.isAbsolute(base) && !AVISPA_NO_CACHE ? path.join(base, 'avispa-ts', `${name}-${process.version}-${process.arch}`) : undefined;

  // V8 checks only the length of the source, and crashes on damaged bytes. So the file names its program and holds the code twice:
  // to compare the copies is quicker than to load a module that has a checksum.
  const header = `${digest} twice\n`;
  const read = () => {
    try {
      const { uid } = fs.statSync(file);
      if (uid !== (process.getuid?.() ?? uid)) return undefined;
      const bytes = fs.readFileSync(file);
      const middle = Math.floor((header.length + bytes.length) / 2);
      const [bytecode, copy] = [bytes.subarray(header.length, middle), bytes.subarray(middle)];
      return bytes.toString('latin1', 0, header.length) === header && bytecode.length > 0 && bytecode.equals(copy) ? bytecode : undefined;
    } catch {
      return undefined;
    }
  };
  const write = (script) => {
    const draft = `${file}.${process.pid}`;
    try {
      const bytecode = script.createCachedData();
      fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
      fs.writeFileSync(draft, Buffer.concat([Buffer.from(header), bytecode, bytecode]), { mode: 0o600 });
      fs.renameSync(draft, file);
    } catch {
      if (fs.existsSync(draft)) fs.rmSync(draft);
    }
  };

  const cachedData = file && read();
  const script = new vm.Script(program, { filename: name, cachedData });
  // Only functions that have run are compiled, so a call that does no real work would leave a poor cache.
  const worksForReal = !process.argv.some((word) => /^--?(h|help|v|version)$/.test(word));
  // The reports of avispa give their verdicts as 1 and 3 too.
  const writeAfterWork = (status) => [0, 1, 3].includes(status) && write(script);
  if (file && worksForReal && (!cachedData || script.cachedDataRejected)) process.on('exit', writeAfterWork);
  script.runInThisContext()(require);
}
