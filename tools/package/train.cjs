// Runs a program as the launcher does, and saves the code that V8 compiled meanwhile: `train.cjs SOURCE CACHE BUNDLE ARGS...`.
const fs = process.getBuiltinModule('node:fs');
const { Script } = process.getBuiltinModule('node:vm');

const [, sourceFile, cacheFile] = process.argv.splice(1, 3);
const script = new Script(fs.readFileSync(sourceFile, 'latin1'));
process.on('exit', () => fs.writeFileSync(cacheFile, script.createCachedData()));
script.runInThisContext()(require);
