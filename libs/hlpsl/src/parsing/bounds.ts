// Some checks compare every part of a role with every other. These bounds, far above any real model, keep that quick.
import type { Span } from '@avispa/source';
import type { Report } from '../findings';
import type { Specification } from '../syntax';
import { transitionsOf } from '../walk';

export const MAX_PARTS = 1000;

export function checkBounds({ roles, goals }: Specification, report: Report): void {
  const bound = (count: number, span: Span | undefined, whole: string, parts: string): void => {
    if (count > MAX_PARTS && span !== undefined) report('model-too-large', span, `${whole} has more than ${MAX_PARTS} ${parts}, which is the limit.`);
  };
  bound(goals.length, goals.at(MAX_PARTS)?.span, 'The model', 'goals');
  for (const role of roles) {
    const { name, span } = role.name;
    bound(role.parameters.length + role.locals.length, span, `Role ${name}`, 'variables');
    bound(role.init.length, span, `Role ${name}`, 'clauses in init');
    bound(transitionsOf(role).length, span, `Role ${name}`, 'transitions');
    for (const { label, conditions, actions } of transitionsOf(role)) bound(conditions.length + actions.length, label.span, 'This transition', 'clauses');
  }
}
