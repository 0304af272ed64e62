// The answer against one dimension, as weldcrack sweep would plot it.

import {echo, form, isAsked, isGiven, isInUse, job, keyNamed, onChange, state, unitOf} from './case.js';
import {button, byId, download, make} from './dom.js';
import {hasOwnUnit, sizeIn} from './field.js';
import {runTask} from './server.js';

let running = new AbortController();

const say = (...parts) => byId('vary-status').replaceChildren(...parts);

function suggestRange() {
  const name = byId('vary-key').value;
  const text = isGiven(name) ? state.values[name] : String(echo.input[name]);
  const size = sizeIn(text);
  byId('vary-from').value = size ? size.textOf(0.7 * size.value) : '';
  byId('vary-to').value = size ? size.textOf(1.3 * size.value) : '';
  byId('vary-unit').textContent = name && !(size && hasOwnUnit(text)) ? unitOf(keyNamed(name)) : '';
}

/** Offers each number that the case gives or the form asks for, and keeps the choice if it is still one of them. */
function listKeys(isNew) {
  const select = byId('vary-key');
  const chosen = select.value;
  const isOffered = key => key.kind === 'number' && (isInUse(key) || isAsked(key));
  const names = form.keys.filter(isOffered).map(key => key.name);
  select.replaceChildren(...names.map(name => new Option(name)));
  if (names.includes(chosen)) select.value = chosen;
  if (isNew || !names.includes(chosen) || !byId('sweep').hasChildNodes()) suggestRange();
}

function showSweep({html, csv, command_line: commandLine}) {
  say();
  byId('sweep').className = '';
  byId('sweep').innerHTML = html;
  byId('sweep').append(
    make('p', {}, button(() => download('sweep.csv', csv), 'Save these cases as CSV'), ' This command gives the same:'),
    make('pre', {id: 'sweep-command'}, commandLine));
}

function run(event) {
  event.preventDefault();
  running.abort();
  running = new AbortController();
  const [key, from, to, count] = ['key', 'from', 'to', 'count'].map(part => byId(`vary-${part}`).value);
  const bar = make('progress');
  byId('sweep').className = 'faded';
  say(bar);
  runTask(job('vary', {key, from, to, count}), {
    progress: ({done, total}) => say(Object.assign(bar, {value: done / total}), ` ${done} of ${total} cases`),
    sweep: showSweep,
    error: ({message}) => say(make('span', {className: 'problem'}, message)),
  }, running.signal);
}

export function setUpVary() {
  byId('steps').onsubmit = run;
  byId('vary-key').onchange = suggestRange;
  onChange(isNew => {
    running.abort();
    if (isNew) byId('sweep').replaceChildren();
    byId('sweep').className = 'faded';
    say(byId('sweep').hasChildNodes() ? 'Stale: the case has changed since this was plotted.' : '');
    listKeys(isNew);
  });
}
