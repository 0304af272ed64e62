// The answer, its warnings, and the rest of its report.

import {byId, make, slowMs} from './dom.js';
import {echo} from './field.js';
import {question} from './keys.js';
import {showMarkedDrawings} from './pictures.js';
import {showFileProblems} from './previews.js';
import {showProblems} from './problems.js';
import {latestOnly, runTask} from './server.js';
import {showSites} from './sites.js';
import {isChanging, job, onChange, onWait, state, version} from './state.js';
import {offerAnswer} from './takeaway.js';

let slowTimer = null;
/** The values that the answer in view is for. */
let answered = {};
let finishedVersion = 0;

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
  showSites(answer.sites);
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

/** On a narrow screen the answer lies below the form, so its first line stays in view as a bar. */
function showHeadline(isBusy) {
  const isFailed = byId('output').classList.contains('failed');
  const first = document.querySelector(isFailed ? '#error p' : '#answer header p');
  const bar = byId('headline');
  bar.textContent = isBusy || !first ? 'Solving…' : first.textContent.replace(/ Go to it$/, '');
  bar.className = isBusy || !first ? '' : isFailed ? 'failed' : first.parentNode.className;
}

function showBusy() {
  const output = byId('output');
  const isBusy = isChanging() || finishedVersion !== version.now;
  output.ariaBusy = isBusy;
  showHeadline(isBusy);
  if (isBusy) slowTimer = slowTimer || setTimeout(() => output.classList.add('slow'), slowMs);
  else restartWait();
}

function restartWait() {
  clearTimeout(slowTimer);
  slowTimer = null;
  byId('output').classList.remove('slow');
}

/** Ends the wait for the case in view. */
function finish(problems, wanted, input = {}) {
  finishedVersion = version.now;
  Object.assign(echo, {input, values: state.values});
  byId('output').classList.toggle('failed', problems.length > 0);
  showProblems(problems, wanted);
  showFileProblems(problems);
  showBusy();
}

const refresh = latestOnly(signal => {
  const asked = version.now;
  const {values} = state;
  const isCurrent = () => asked === version.now;
  const found = {problems: null, wanted: []};
  showProgress();
  return runTask(job('answer'), {
    wanted: wanted => Object.assign(found, {wanted}),
    problems: problems => Object.assign(found, {problems}),
    progress: showProgress,
    drawings: drawings => isCurrent() && showMarkedDrawings(drawings),
    answer: answer => {
      if (asked < version.first) return;
      // While a slider is dragged, an answer that is one step behind is better than none.
      showAnswer(answer, values);
      restartWait();
      if (!isCurrent()) return showBusy();
      offerAnswer(answer);
      finish([], found.wanted, JSON.parse(answer.json).input);
    },
    error: error => isCurrent() && finish(found.problems || [error], found.wanted),
  }, signal);
});

export function setUpAnswer() {
  byId('headline').onclick = () => byId('output').scrollIntoView();
  onWait(showBusy);
  onChange(({isEdited, isNew}) => {
    if (!state.command) return;
    if (isNew) {
      showAnswer({title: question(state).title, html: '', sites: []}, {});
      Object.assign(echo, {input: {}, values: {}});
      showProblems([], []);
      byId('output').scrollTop = 0;
    }
    explainStale();
    showBusy();
    if (isEdited) refresh();
  });
}
