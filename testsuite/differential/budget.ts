class BudgetSpent extends Error {}

/** Runs the work until it has called `spend` too often. Counting calls, not time, makes every run repeatable. */
export function withinBudget<Result>(budget: number, work: (spend: () => void) => Result): Result | undefined {
  let left = budget;
  try {
    return work(() => {
      if (--left < 0) throw new BudgetSpent();
    });
  } catch (thrown) {
    if (thrown instanceof BudgetSpent) return undefined;
    throw thrown;
  }
}
