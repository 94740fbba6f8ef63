import fs from 'node:fs';
import { type News, runBatch } from './batches';
import { BATCH_VARIABLE, runCampaign } from './campaign';
import { generate } from './generator';
import { ifText } from './if-text';
import { plantNestedAttack } from './nested';
import { describeAttack } from './nested/description';
import { nestedCase } from './nested/trial';
import { type Options, ownOptions, readOptions, USAGE } from './options';
import { loadSolver } from './satmc-engine';
import { hasMaude } from './unification/maude';

const STANDARD_OUTPUT = 1;

function protocolText(seed: number, { mode, count, features }: Options): string {
  if (mode === 'nested') return `${count === 1 ? nestedCase(plantNestedAttack(seed)) : describeAttack(plantNestedAttack(seed))}\n`;
  const { problem, theory } = generate(seed, features);
  return `% Seed ${seed}: ${JSON.stringify(theory)}\n\n${ifText(problem)}`;
}

async function main(): Promise<number> {
  const options = ownOptions(readOptions, USAGE);
  if (options === undefined) return 2;
  if (options.mode === 'maude' && !hasMaude()) {
    console.error('--maude needs the program maude, which is not on the PATH.');
    return 2;
  }
  if (!options.print) return (await runCampaign(process.argv[1], options)) ? 0 : 1;
  for (let seed = options.seed; seed < options.seed + options.count; seed++) console.log(protocolText(seed, options));
  return 0;
}

// Written at once, so that the seed on which a batch dies is known.
const tell = (news: News): void => fs.writeFileSync(STANDARD_OUTPUT, `${JSON.stringify(news)}\n`);

const batch = process.env[BATCH_VARIABLE];
if (batch === undefined) void main().then((status) => (process.exitCode = status));
else void loadSolver().then(() => runBatch(JSON.parse(batch) as Options, tell));
