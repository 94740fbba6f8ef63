// `avispa --merge FILE...`
import { EXIT, parseCommandLine, STANDARD_INPUT, UsageError, type Reply } from '@avispa/backend';
import { type JsonResult, printJson, resultToJson, unanalysed } from '@avispa/report';
import { FileError, readSourceFile, readStandardInput } from '@avispa/source';
import { join } from './join';
import { printMerged } from './print';
import { type Located, readShardResults, type Shares } from './read';

/** A job that never ran leaves no file, or an empty one. That is a missing share, and no fault of the call. */
async function resultsIn(file: string): Promise<Shares> {
  try {
    return readShardResults(file === STANDARD_INPUT ? await readStandardInput() : readSourceFile(file));
  } catch (thrown) {
    if (thrown instanceof FileError && thrown.code === 'ENOENT') return { results: [], cutOff: [] };
    throw thrown;
  }
}

/** @throws BadInput */
function merged(all: readonly Located[]): JsonResult {
  if (all.length === 0) return resultToJson(unanalysed('PARTIAL_SEARCH'));
  const { backend: firstBackend, shard: { count, search } } = all[0].result;
  for (const { result: { backend, shard }, refuse } of all) {
    if (shard.count !== count) throw refuse(`This is one of ${shard.count} shares, but the first result is one of ${count}.`);
    if (shard.search === search && backend === firstBackend) continue;
    const hint = 'All shares need the same specification, back-end, options, theory and version.';
    throw refuse('This share is of another search than the first result.', hint);
  }
  return join(all.map(({ result }) => result));
}

/** @throws UsageError, BadInput, FileError */
export async function merge(args: readonly string[]): Promise<Reply> {
  const { options, files, unknown } = parseCommandLine(args, ['--merge', '--json'].map((name) => ({ names: [name], help: '' })));
  if (unknown.length > 0) throw new UsageError(`--merge takes result files and --json, but not ${unknown[0]}.`);
  if (files.length === 0) throw new UsageError('--merge needs the files with the results of the shares, or - for standard input.');
  const found = await Promise.all([...new Set(files)].map(async (file) => ({ file, ...(await resultsIn(file)) })));
  const whole = merged(found.flatMap(({ results }) => results));
  const [refuseCutOff] = found.flatMap(({ cutOff }) => cutOff);
  // Nothing in a result that is cut off can be believed, so it only matters while a share is wanting.
  if (refuseCutOff && whole.details.includes('PARTIAL_SEARCH')) {
    throw refuseCutOff('This is not the result of a share, but only the start of one.', 'Run the share again, and merge the old and new results.');
  }
  const empty = found.filter(({ results, cutOff }) => results.length + cutOff.length === 0).map(({ file }) => `${file} is missing or holds no share.`);
  const result = { ...whole, comments: [...whole.comments, ...empty] };
  return { status: EXIT.done, stdout: options.has('--json') ? printJson(result) : printMerged(result) };
}
