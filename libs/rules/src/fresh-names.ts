import type { Constant, Variable } from '@avispa/terms';

/** The name that the rule has for a renamed variable or a fresh constant. */
export function nameInRule({ name }: Constant | Variable): string {
  return name.split('@')[0].replaceAll('.', '_');
}
