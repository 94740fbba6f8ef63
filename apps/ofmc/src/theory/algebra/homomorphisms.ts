// A rule such as f(K,pair(A,B)) = pair(f(K,A),f(K,B)) gives f(K,X) infinitely many variants. Read as an equation
// it makes the same terms equal, and a variable is only split where some other term asks for it.
import { application, type Equation, type Laws } from '@avispa/terms';
import { symbolsOf } from './term-parts';

function distributes([left, right]: Equation): boolean {
  if (left.kind !== 'application') return false;
  const place = left.args.findIndex((arg) => arg.kind !== 'variable');
  const inner = left.args[place];
  if (inner?.kind !== 'application' || inner.symbol === left.symbol) return false;
  const atoms = left.args.toSpliced(place, 1, ...inner.args);
  const isLinear = atoms.every((atom, index) => atom.kind === 'variable' && atoms.indexOf(atom) === index);
  return isLinear && right === application(inner.symbol, inner.args.map((arg) => application(left.symbol, left.args.with(place, arg))));
}

export function withHomomorphismsAsEquations(laws: Laws): Laws {
  // A guard looks at the normal form, and would exclude more if it saw every arrangement.
  const guarded = symbolsOf(laws.analyses.flatMap(({ guard }) => guard ?? []));
  const moved = laws.cancellations.filter((rule) => distributes(rule) && ![...symbolsOf(rule)].some((symbol) => guarded.has(symbol)));
  return { ...laws, cancellations: laws.cancellations.filter((rule) => !moved.includes(rule)), equations: [...laws.equations, ...moved] };
}
