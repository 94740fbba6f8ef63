import { type Split, UNDECIDED_ALGEBRA } from '@avispa/terms';
import type { Choice, Task } from '../tasks';

/** The task once more in each case of the split. */
export function inVariants({ cases, isComplete }: Split, task: Task): Choice[] {
  const choices = cases.map((found): Choice => ({ ...found, tasks: [task] }));
  return isComplete ? choices : [...choices, { gap: UNDECIDED_ALGEBRA }];
}
