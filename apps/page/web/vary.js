// The answer against one dimension, as weldcrack sweep would plot it.

import {button, byId, download, make} from './dom.js';
import {echo, hasOwnUnit, sizeIn} from './field.js';
import {form, isAsked, isInUse, keyNamed, unitOf} from './keys.js';
import {runTask} from './server.js';
import {change, job, onChange, state} from './state.js';

let running = new AbortController();

const say = (...parts) => byId('vary-status').replaceChildren(...parts);
const stepsInView = () =>
  Object.fromEntries(['key', 'from', 'to', 'count'].map(part => [part, byId(`vary-${part}`).value]));

function suggestedRange(name) {
  const size = sizeIn(name in state.values ? state.values[name] : String(echo.input[name]));
  return {from: size ? size.textOf(0.7 * size.value) : '', to: size ? size.textOf(1.3 * size.value) : ''};
}

/** Offers each number that the case gives or the form asks for. A range is suggested until one is typed or run. */
function showSteps() {
  const isOffered = key => key.kind === 'number' && (isInUse(key, state) || isAsked(key, state));
  const names = form.keys.filter(isOffered).map(key => key.name);
  const name = names.includes(state.vary.key) ? state.vary.key : names[0] || '';
  byId('vary-key').replaceChildren(...names.map(each => new Option(each)));
  const range = state.vary.ranges[name] || suggestedRange(name);
  for (const [part, text] of Object.entries({key: name, count: state.vary.count, ...range})) {
    if (byId(`vary-${part}`).value !== text) byId(`vary-${part}`).value = text;
  }
  byId('vary-unit').textContent = name && !hasOwnUnit(range.to) ? unitOf(keyNamed(name), state) : '';
}

function keepSteps() {
  const {key, from, to, count} = stepsInView();
  change('the range to vary', ({vary}) => {
    Object.assign(vary, {key, count}).ranges[key] = {from, to};
  }, 'vary');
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
  keepSteps();
  running.abort();
  running = new AbortController();
  const bar = make('progress');
  byId('sweep').className = 'faded';
  say(bar);
  runTask(job('vary', stepsInView()), {
    progress: ({done, total}) => say(Object.assign(bar, {value: done / total}), ` ${done} of ${total} cases`),
    sweep: showSweep,
    error: ({message}) => say(make('span', {className: 'problem'}, message)),
  }, running.signal);
}

export function setUpVary() {
  byId('steps').onsubmit = run;
  for (const part of ['from', 'to', 'count']) byId(`vary-${part}`).oninput = keepSteps;
  byId('vary-key').onchange = ({target: {value}}) => change('the key to vary', ({vary}) => {
    vary.key = value;
  });
  document.querySelector('[data-panel=vary]').addEventListener('click', showSteps);
  onChange(({isEdited, isNew}) => {
    showSteps();
    if (!isEdited) return;
    running.abort();
    if (isNew) byId('sweep').replaceChildren();
    byId('sweep').className = 'faded';
    say(byId('sweep').hasChildNodes() ? 'Stale: the case has changed since this was plotted.' : '');
  });
}
