// Stands in for the bundler, which embeds the file.
import fs from 'node:fs';

export default fs.readFileSync('node_modules/cadical-wasm/dist/cadical.wasm');
