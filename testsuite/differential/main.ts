import { isMainThread, parentPort, workerData } from 'node:worker_threads';
import { runBatch, runCampaign } from './campaign';
import { generate } from './generator';
import { ifText } from './if-text';
import { type Options, readOptions, USAGE } from './options';
import { loadSolver } from './satmc-engine';

function printProtocols({ seed: first, count, features }: Options): void {
  for (let seed = first; seed < first + count; seed++) {
    const { problem, theory } = generate(seed, features);
    console.log(`% Seed ${seed}: ${JSON.stringify(theory)}\n\n${ifText(problem)}`);
  }
}

async function main(): Promise<number> {
  let options: Options;
  try {
    options = readOptions(process.argv.slice(2));
  } catch (thrown) {
    console.error(`${(thrown as Error).message}\n${USAGE}`);
    return 2;
  }
  if (!options.print) return (await runCampaign(process.argv[1], options)) ? 0 : 1;
  printProtocols(options);
  return 0;
}

if (isMainThread) void main().then((status) => (process.exitCode = status));
else void loadSolver().then(() => runBatch(workerData as Options, (news) => parentPort?.postMessage(news)));
