// The main script of every standalone binary. Besides its own program each holds all the others, so that one which is copied out
// alone can still start them: `--as=NAME` as the first argument selects one (see libs/backend/src/programs.ts).
const { getRawAsset } = process.getBuiltinModule('node:sea');
const { Script } = process.getBuiltinModule('node:vm');

const slot = Buffer.from(getRawAsset('slot'));
const own = JSON.parse(slot.toString('latin1', 0, slot.indexOf('\n')));

function scriptOf(name) {
  if (name !== own.name) return new Script(process.getBuiltinModule('node:zlib').zstdDecompressSync(getRawAsset(name)).toString('latin1'), { filename: name });
  // V8 compiles the source itself if the cache does not suit this machine.
  const cache = slot.subarray(...own.cache);
  return new Script(slot.toString('latin1', ...own.source), { filename: name, cachedData: cache.length > 0 ? cache : undefined });
}

const requested = own.programs.find((name) => process.argv[2] === `--as=${name}`);
if (requested !== undefined) process.argv.splice(2, 1);

// The programs find their package from here, whatever the command was called and wherever it was typed.
process.argv[1] = process.execPath;
globalThis.avispaStandalone = { name: requested ?? own.name, programs: own.programs };
scriptOf(requested ?? own.name).runInThisContext()(require);
