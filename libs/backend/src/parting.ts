// What must be done however this process ends: its children stopped, its temporary files removed.

const ENDING_SIGNALS: readonly NodeJS.Signals[] = ['SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGINT'];

let duties: (() => unknown)[] = [];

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

/** The duty is done if the process ends before it is released, by the function that this gives. */
export function addPartingDuty(duty: () => unknown): () => void {
  if (duties.push(duty) === 1) listen('on');
  return () => {
    duties = duties.filter((other) => other !== duty);
    if (duties.length === 0) listen('off');
  };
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
