// Requests to weldcrack serve. Their addresses are relative, so each carries the page's token.

/** The response, or an Error that says in words what went wrong. */
export async function request(address, options) {
  let response;
  try {
    response = await fetch(address, options);
  } catch (error) {
    throw new Error('The server does not answer. Is weldcrack serve still running?');
  }
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export const addressOfFile = (name, drop) => `file?name=${encodeURIComponent(name)}&drop=${drop}`;

/**
 * Runs a job of apps/page/tasks.hpp, and calls the handler that is named after each event. Every
 * failure goes to `handlers.error`. Aborting the signal cancels the job in the server too.
 */
export async function runTask(job, handlers, signal) {
  try {
    const response = await request('task', {method: 'POST', body: JSON.stringify(job), signal});
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = '';
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      const lines = part.value.split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop();
      for (const line of lines) {
        const [[name, event]] = Object.entries(JSON.parse(line));
        if (handlers[name]) handlers[name](event);
      }
    }
  } catch (error) {
    if (!signal || !signal.aborted) handlers.error({message: error.message});
  }
}

/** The first event of this name that a job gives. Its error is thrown. */
export function resultOf(job, name, progress, signal) {
  return new Promise((resolve, reject) => {
    const error = ({message}) => reject(new Error(message));
    runTask(job, {[name]: resolve, error, progress}, signal).then(() => error({message: 'It was cancelled.'}));
  });
}

/**
 * Wraps `work(signal)` so that one call runs at a time, and the last one asked for always runs. A
 * newer call cancels a running one that has had its share of time. Quick work thus finishes and is
 * shown while a slider is dragged, and long work never holds up a change.
 */
export function latestOnly(work) {
  const shareMs = 250;
  let running = null;
  let isWanted = false;
  async function start() {
    isWanted = false;
    const controller = new AbortController();
    running = {controller, since: performance.now()};
    await work(controller.signal);
    running = null;
    if (isWanted) start();
  }
  return () => {
    if (!running) return start();
    if (isWanted) return;
    isWanted = true;
    const {controller, since} = running;
    setTimeout(() => controller.abort(), since + shareMs - performance.now());
  };
}
