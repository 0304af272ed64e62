// The answer, its warnings, and the rest of its report.

import {echo, job, onChange, question, state} from './case.js';
import {byId, make, slowMs} from './dom.js';
import {focusKey, showProblem} from './form.js';
import {latestOnly, runTask} from './server.js';
import {offerAnswer, offerCaseFile} from './takeaway.js';

const noJoint = 'Pick the joint, or drop a drawing of it on the page.';
let slowTimer = null;
/** The values that the answer in view is for. */
let answered = {};

/** A report's answer and warnings, and then all the rest of it. */
function partsOf(html) {
  const {content} = make('template', {innerHTML: html});
  const lead = [...content.querySelectorAll('header, aside')];
  lead.forEach(part => part.remove());
  return [lead, content];
}

function explainStale() {
  const names = Object.keys({...answered, ...state.values}).filter(name => answered[name] !== state.values[name]);
  const old = names.map(name => name in answered ? `${name} = ${answered[name]}` : `no ${name}`);
  const input = old.length > 0 && old.length <= 3 ? old.join(', ') : 'earlier input';
  byId('stale').textContent = byId('answer').hasChildNodes() ? `Stale: the answer below is for ${input}.` : '';
}

function showAnswer(answer, values) {
  const [lead, rest] = partsOf(answer.html);
  byId('title').textContent = answer.title;
  byId('answer').replaceChildren(...lead);
  answered = values;
  explainStale();
  // With its shape known, a figure that is out of view need not be laid out.
  for (const svg of rest.querySelectorAll('figure > svg'))
    svg.parentNode.style.aspectRatio = svg.viewBox.baseVal.width / svg.viewBox.baseVal.height;
  byId('report').replaceChildren(rest);
}

function showProgress({what, done, total} = {}) {
  const [bar, label] = byId('working').querySelectorAll('progress, span');
  if (total) bar.value = done / total;
  else bar.removeAttribute('value');
  label.textContent = total ? `${what}: ${done} of ${total}` : 'Solving…';
}

function startWaiting() {
  slowTimer = slowTimer || setTimeout(() => byId('output').classList.add('slow'), slowMs);
}

function stopWaiting() {
  clearTimeout(slowTimer);
  slowTimer = null;
  byId('output').classList.remove('slow');
}

/** Ends the wait for the case in view, with its error or with null. */
function finish(error) {
  stopWaiting();
  const output = byId('output');
  output.classList.toggle('failed', Boolean(error));
  output.ariaBusy = false;
  if (error) echo.input = {};
  showProblem(error);
  const banner = byId('error');
  banner.hidden = !error;
  if (!error) return;
  banner.classList.toggle('missing', Boolean(error.is_missing));
  const [text, link] = banner.children;
  text.textContent = error.message;
  link.hidden = !error.key;
  link.onclick = () => focusKey(error.key);
}

const refresh = latestOnly(signal => {
  const {version} = state;
  const values = {...state.values};
  const isCurrent = () => version === state.version;
  showProgress();
  return runTask(job('answer'), {
    case_file: text => isCurrent() && offerCaseFile(text),
    progress: showProgress,
    answer: answer => {
      if (version < state.firstVersion) return;
      // While a slider is dragged, an answer that is one step behind is better than none.
      showAnswer(answer, values);
      stopWaiting();
      if (!isCurrent()) return startWaiting();
      echo.input = JSON.parse(answer.json).input;
      offerAnswer(answer);
      finish(null);
    },
    error: error => isCurrent() && finish(
      error.key === 'joint' && error.is_missing ? {...error, message: noJoint} : error),
  }, signal);
});

export function setUpAnswer() {
  onChange(isNew => {
    const output = byId('output');
    if (isNew) {
      showAnswer({title: question().title, html: ''}, {});
      byId('error').hidden = true;
      output.scrollTop = 0;
    }
    explainStale();
    output.ariaBusy = true;
    startWaiting();
    refresh();
  });
}
