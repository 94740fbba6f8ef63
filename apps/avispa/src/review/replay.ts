// `--replay`: the attacks of a saved result, checked against the model as it is now.
import path from 'node:path';
import { BadInput } from '@avispa/backend';
import { oneLine, type JsonReview, type JsonReviewedGoal } from '@avispa/report';
import { isStackOverflow, type SourceText } from '@avispa/source';
import { told } from './attacks/account';
import { JsonReader, Malformed } from './attacks/json-reader';
import { Refused, replaySaved } from './attacks/saved-attack';
import { blankGoal, blankReview, type Model } from './model';

const stemOf = (file: string): string => path.basename(file).replace(/\.(hlpsl|if)$/, '');

function parsed(text: string): JsonReader | undefined {
  try {
    return new JsonReader(JSON.parse(text), '');
  } catch {
    return undefined;
  }
}

/** A call with several files prints a result on each line. Then those of this model count. */
function resultsIn({ text }: SourceText, model: Model): JsonReader[] {
  const whole = parsed(text);
  if (whole) return [whole];
  const lines = text.split('\n');
  const results = lines.flatMap((line, index) => {
    const result = line.trim() === '' ? [] : parsed(line);
    if (result === undefined) throw new Malformed(`line ${index + 1} is not JSON; save the output of --json`);
    return result;
  });
  const namedAs = (name: (file: string) => string): JsonReader[] => results.filter((result) => name(result.field('protocol').optionalText() ?? '') === name(model.source.name));
  return [namedAs(path.normalize), namedAs(stemOf)].find((own) => own.length > 0) ?? [];
}

function attacksIn(result: JsonReader): { id: string; saved: JsonReader }[] {
  return result.field('goals').items().flatMap((goal) => {
    const beyond = goal.field('beyondScenario');
    const saved = (beyond.isAbsent ? goal : beyond).field('attack');
    return saved.isAbsent ? [] : [{ id: oneLine(goal.field('id').text()), saved }];
  });
}

function replayGoal(id: string, saved: JsonReader, model: Model): JsonReviewedGoal {
  try {
    const outcome = replaySaved(saved, id, model);
    if (model.problem.approximations.length > 0) throw new Refused('the rules allow more than the model does, so the run may be none of the model');
    const { attack, account } = told(outcome);
    return { ...blankGoal(id), verdict: 'UNSAFE', exercised: true, attack, account };
  } catch (thrown) {
    if (!(thrown instanceof Refused)) throw thrown;
    return { ...blankGoal(id), comments: [`The attack is refused: ${thrown.message}.`] };
  }
}

function replayAll(file: SourceText, model: Model, goal: string | undefined): JsonReviewedGoal[] {
  const attacks = resultsIn(file, model).flatMap(attacksIn).filter(({ id }) => goal === undefined || id === goal);
  if (attacks.length === 0) throw new Malformed(`it holds no attack on ${goal ?? model.source.name}`);
  return attacks.map(({ id, saved }) => replayGoal(id, saved, model));
}

/** @throws BadInput */
export function replay(model: Model, file: SourceText, goal: string | undefined): JsonReview {
  try {
    const goals = replayAll(file, model, goal);
    const verdict = goals.some(({ attack }) => attack) ? ({ summary: 'UNSAFE', details: ['ATTACK_FOUND'] } as const) : {};
    return { ...blankReview('replay', model.source.name, model.warnings), ...verdict, outcome: goals.every(({ attack }) => attack) ? 'replayed' : 'refused', goals };
  } catch (thrown) {
    if (!(thrown instanceof Malformed || isStackOverflow(thrown))) throw thrown;
    const message = oneLine(`${file.name} cannot be replayed: ${thrown instanceof Malformed ? thrown.message : 'its terms are nested too deeply'}.`);
    throw new BadInput(`${message}\n`, [{ severity: 'error', code: 'bad-result', file: file.name, message }]);
  }
}
