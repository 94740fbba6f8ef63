// What takes a step of its own: the options --sc and --oi.
import { byFluent, type Operator, type PlanningProblem } from './problem';

const isAnalysis = ({ origin }: Operator): boolean => origin?.site.kind === 'analysis';

/** Without step compression, the intruder sends a message in one step, the role takes it in the next, and he diverts the answer in a third. */
export function uncompressed(problem: PlanningProblem): PlanningProblem {
  const initial = [...problem.initial];
  const inTransit = (): number => initial.push(false) - 1;
  const operators = problem.operators.flatMap((operator): Operator[] => {
    const { needs, ways, adds, deletes, origin } = operator;
    if (origin?.site.kind !== 'rule') return [operator];
    const [request, answer] = [inTransit(), inTransit()];
    const isMessage = (fluent: number): boolean => problem.isMessage[fluent];
    const isFact = (fluent: number): boolean => !isMessage(fluent);
    return [
      { needs: needs.filter(isMessage), ways, adds: [request], deletes: [] },
      { needs: [request, ...needs.filter(isFact)], ways: [], adds: [answer, ...adds.filter(isFact)], deletes: [request, ...deletes], origin },
      { needs: [answer], ways: [], adds: adds.filter(isMessage), deletes: [answer] },
    ];
  });
  const slots = new Set(problem.operators.flatMap(({ origin }) => origin?.claims[0] ?? [])).size;
  return { ...problem, initial, operators, horizon: problem.horizon + 2 * slots };
}

/**
 * The optimised intruder takes messages apart at once, by axioms. Axioms that went in a circle could justify each
 * other, so one analysis in each circle stays an operator.
 */
export function withAxioms(problem: PlanningProblem): PlanningProblem {
  const analyses = problem.operators.filter(isAnalysis);
  const suppliers = byFluent(problem.initial.length, analyses, ({ adds }) => adds);
  const status = new Map<number, 'begun' | 'done' | 'circular'>();
  const axioms = new Set<Operator>();
  const begin = (position: number): { position: number; sources: number[] } => {
    status.set(position, 'begun');
    const { needs, ways } = analyses[position];
    return { position, sources: [...needs, ...ways.flat()].flatMap((fluent) => suppliers[fluent]) };
  };
  for (const root of analyses.keys()) {
    for (const path = status.has(root) ? [] : [begin(root)]; path.length > 0; ) {
      const { position, sources } = path[path.length - 1];
      const source = sources.pop();
      if (source !== undefined && !status.has(source)) path.push(begin(source));
      else if (source === undefined || status.get(source) === 'begun') {
        status.set(position, source === undefined ? 'done' : 'circular');
        if (source === undefined) axioms.add(analyses[position]);
        path.pop();
      }
    }
  }
  return { ...problem, operators: problem.operators.filter((operator) => !axioms.has(operator)), axioms: [...axioms], horizon: problem.horizon - axioms.size };
}
