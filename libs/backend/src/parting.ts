// What must be done however this process ends: its children stopped, its temporary files removed.

const ENDING_SIGNALS: readonly NodeJS.Signals[] = ['SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGINT'];

const duties: (() => unknown)[] = [];

function doDuties(): void {
  for (const duty of duties.splice(0).reverse()) duty();
}

function onSignal(signal: NodeJS.Signals): void {
  // Whoever else listens, as for Ctrl-C, means to go on.
  if (process.listenerCount(signal) > 1) return;
  doDuties();
  listen('off');
  process.kill(process.pid, signal);
}

function listen(state: 'on' | 'off'): void {
  process[state]('exit', doDuties);
  for (const signal of ENDING_SIGNALS) process[state](signal, onSignal);
}

/** Does the duty if the process ends before the work has. */
export async function withPartingDuty<Value>(duty: () => unknown, work: () => Promise<Value>): Promise<Value> {
  if (duties.push(duty) === 1) listen('on');
  try {
    return await work();
  } finally {
    duties.splice(duties.indexOf(duty), 1);
    if (duties.length === 0) listen('off');
  }
}

/** A listener is not called while work is synchronous, and would only make the process deaf. The children then rely on their lifeline. */
export function withoutPartingDuties<Value>(work: () => Value): Value {
  if (duties.length === 0) return work();
  for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
  try {
    return work();
  } finally {
    for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
  }
}
