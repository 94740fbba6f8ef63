// The main script of every standalone binary. Each holds all programs, so that one which is copied out alone can still start
// the others: `--as=NAME` as the first argument selects one (see libs/backend/src/programs.ts).
const { getRawAsset } = require('node:sea');
const { Script } = require('node:vm');
const { zstdDecompressSync } = require('node:zlib');

const asset = (key) => Buffer.from(getRawAsset(key));
const unpacked = (key) => zstdDecompressSync(asset(key), { chunkSize: 2 ** 21 });
const programs = JSON.parse(asset('programs').toString());

const requested = /^--as=(.+)$/.exec(process.argv[2] ?? '')?.[1];
const name = programs.includes(requested) ? requested : asset('identity').toString().split(':')[1].trim();
if (name === requested) process.argv.splice(2, 1);

// The programs find their package from here, whatever the command was called and wherever it was typed.
process.argv[1] = process.execPath;
globalThis.avispaStandalone = { name, programs };

// V8 compiles the source itself if the cache is empty or does not suit this machine.
const cache = unpacked(`${name}.cache`);
const script = new Script(unpacked(`${name}.js`).toString('latin1'), { filename: name, cachedData: cache.length > 0 ? cache : undefined });
script.runInThisContext()(require);
