// The problems of apps/page/problems.hpp: each at its field, and all of them above the answer.

import {button, byId, make} from './dom.js';
import {chooseForFile, itemIn} from './file_settings.js';
import {focusKey, reveal} from './form.js';
import {keyNamed, serves} from './keys.js';
import {change, state} from './state.js';

const noJoint = 'Pick the joint, or drop a drawing of it on the page.';

/** An offer with a value sets it. One without leads to its field. */
function offerButton({text, key, value}, problem) {
  const item = itemIn(value);
  const take = () => change(key, draft => chooseForFile(draft, item.file || problem.key, key, item.text));
  return Object.assign(button(value ? take : () => focusKey(key), text), {className: value ? 'offer' : 'link', value});
}

/** The message, with a button for each key or value that it offers. */
export function messageOf(problem) {
  if (problem.key === 'joint' && problem.is_missing) return [noJoint];
  return (problem.parts || [{text: problem.message}]).map(part =>
    part.key && keyNamed(part.key) ? offerButton(part, problem) : part.text);
}

/** The keys that a message speaks of. Of a key whose name is a common word, only an offer or a rival counts. */
function keysNamedIn({key, message, parts = []}) {
  const rivals = key ? keyNamed(key).rivals : [];
  const spelt = (message.match(/[a-z][a-z\d-]*/g) || []).filter(word => /[\d-]/.test(word) || rivals.includes(word));
  const ofQuestion = spelt.filter(name => keyNamed(name) && serves(keyNamed(name), state));
  return [key, ...parts.map(part => part.key), ...ofQuestion].filter(keyNamed);
}

function markField(name, problem, isInvalid) {
  const place = byId(`problem-${name}`);
  if (place.hasChildNodes()) return;
  place.replaceChildren(...messageOf(problem));
  place.classList.toggle('missing', Boolean(problem.is_missing));
  if (name === 'joint') return;
  place.parentNode.classList.toggle('missing', Boolean(problem.is_missing));
  if (isInvalid) byId(`key-${name}`).setAttribute('aria-invalid', true);
}

const goButton = (key, text) => button(() => focusKey(key), text);
const isOnlyMissing = ({key, is_missing: isMissing, parts}) => isMissing && key !== 'joint' && parts.length === 1;

/** Several keys that are only missing share a line, since their fields say what they mean. */
function listIn(id, problems, lead) {
  const missing = problems.filter(isOnlyMissing).length > 1 ? problems.filter(isOnlyMissing) : [];
  const lines = problems.filter(problem => !missing.includes(problem)).map(problem =>
    make('p', {}, ...messageOf(problem), ' ', problem.key ? goButton(problem.key, 'Go to it') : ''));
  if (missing.length > 0) lines.push(make('p', {}, lead, ...missing.flatMap(({key}) => [' ', goButton(key, key)])));
  byId(id).hidden = problems.length === 0;
  byId(id).classList.toggle('missing', problems.every(problem => problem.is_missing));
  byId(id).replaceChildren(...lines);
}

/** `wanted` are those that only keep the answer from being complete. */
export function showProblems(problems, wanted) {
  for (const place of document.querySelectorAll('#keys .problem:not(:empty)')) place.replaceChildren();
  for (const control of document.querySelectorAll('#keys [aria-invalid]')) control.removeAttribute('aria-invalid');
  const stillWanted = wanted.filter(({key}) => !problems.some(problem => problem.key === key));
  for (const problem of problems.filter(({key}) => key)) markField(problem.key, problem, true);
  // A value that is judged against another, as a leg is against the thickness, may be the right one.
  for (const problem of problems) {
    for (const {key, value} of problem.parts || []) {
      if (key in state.values && !value) markField(key, problem, true);
    }
  }
  for (const problem of stillWanted) markField(problem.key, problem, false);
  listIn('error', problems, 'Still missing:');
  listIn('wanted', stillWanted, 'A date also needs:');
  reveal([...problems, ...stillWanted].flatMap(keysNamedIn));
}
