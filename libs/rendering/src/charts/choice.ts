// The charts that a result has.
import type { JsonHonestRun, JsonReview, JsonToldAttack } from '@avispa/report';
import { honestSummary, placeOf, sortedUnfired } from '../wording';
import { attackChart, branchChart, honestChart, type Chart } from './chart';

export interface ChartedAttack extends JsonToldAttack {
  readonly chart: Chart;
}

/** Those within the scenario come first. */
export function attacksOf({ goals }: JsonReview): ChartedAttack[] {
  const charted = (title: string, told: JsonToldAttack): ChartedAttack => ({ ...told, chart: attackChart(title, told) });
  return [
    ...goals.flatMap(({ id, attack, account }) => (attack && account ? [charted(`Attack on ${id}`, { attack, account })] : [])),
    ...goals.flatMap(({ id, beyondScenario }) => (beyondScenario ? [charted(`Attack on ${id} with more sessions`, beyondScenario)] : [])),
  ];
}

/** The ordinary run, even if it has no step, and then the other branches. */
export function honestCharts(run: JsonHonestRun): Chart[] {
  const [ordinary = [], ...branches] = run.runs;
  return [
    honestChart(honestSummary(run), ordinary, sortedUnfired(run).obstacles),
    ...branches.map((steps) => branchChart(`A run up to ${placeOf(steps[steps.length - 1])}`, steps)),
  ];
}

/** The first attack, or else the honest run. */
export function mainChart(review: JsonReview): Chart | undefined {
  return attacksOf(review).at(0)?.chart ?? (review.honestRun ? honestCharts(review.honestRun)[0] : undefined);
}
