// The form: the joints to pick from, and a row for every key, of which most are folded away.

import {
  changed, chosenJoint, echo, fitsJoint, form, isAsked, isInUse, jointName, onChange, serves, state, useJoint,
} from './case.js';
import {button, byId, crop, make, press} from './dom.js';
import {makeField} from './field.js';

const fields = [];
/** Keys that an error has named or the user has been in. They stay in view for this question. */
const revealed = new Set();

function matches(key, search) {
  const text = [key.name, key.name.replace(/-/g, ' '), key.group, key.help, ...key.choices].join(' ').toLowerCase();
  return search.split(/\s+/).every(word => text.includes(word));
}

function showFields() {
  const search = byId('search').value.trim().toLowerCase();
  let folded = 0;
  let elsewhere = 0;
  for (const {key, row, show} of fields) {
    const isNeeded = revealed.has(key.name) || isInUse(key) || (jointName() && isAsked(key));
    const isUsable = isNeeded || (serves(key) && fitsJoint(key));
    row.hidden = search ? !(isUsable && matches(key, search)) : !(isNeeded || (isUsable && byId('unfold').checked));
    if (!row.hidden) show();
    if (isUsable && !isNeeded) ++folded;
    if (search && !isUsable && matches(key, search)) ++elsewhere;
  }
  for (const group of byId('fields').children) group.hidden = !group.querySelector('.field:not([hidden])');
  byId('search').placeholder = `Search ${folded} more keys`;
  byId('no-match').hidden = !search || fields.some(field => !field.row.hidden);
  byId('no-match').textContent = elsewhere > 0 ? 'Only keys for another question or joint match.' : 'No key matches.';
}

function showJoint(isNew) {
  const joint = chosenJoint();
  byId('joint-title').textContent = joint ? joint.title : jointName() || 'pick one';
  press(byId('joints').children, each => each.value === jointName());
  form.joints.forEach(({cracks}, i) => {
    byId('joints').children[i].hidden = !(state.command in cracks);
  });
  if (isNew) byId('joint-picker').open = !joint;
  cropJoints();
}

function cropJoints() {
  if (byId('joint-picker').open) byId('joints').querySelectorAll('svg').forEach(svg => crop(svg, 4));
}

function pickJoint(name) {
  useJoint(name);
  changed(true);
  const first = fields.find(({key, row}) => !row.hidden && key.joints);
  if (first) first.control.focus();
}

export function focusKey(name) {
  if (name === 'joint') {
    byId('joint-picker').open = true;
    byId('joint-picker').querySelector('summary').focus();
    return;
  }
  revealed.add(name);
  byId('search').value = '';
  showFields();
  byId(`key-${name}`).focus();
  byId(`key-${name}`).closest('.field').scrollIntoView({block: 'nearest'});
}

/** Puts an error of apps/page/blame.hpp beside its key. With null, it clears the last one. */
export function showProblem(error) {
  for (const problem of document.querySelectorAll('#keys .problem:not(:empty)')) problem.textContent = '';
  for (const control of document.querySelectorAll('#keys [aria-invalid]')) control.removeAttribute('aria-invalid');
  if (!error || !error.key) return showFields();
  const problem = byId(`problem-${error.key}`);
  problem.textContent = error.message;
  problem.classList.toggle('missing', error.is_missing);
  if (error.key === 'joint') return;
  problem.parentNode.classList.toggle('missing', error.is_missing);
  byId(`key-${error.key}`).setAttribute('aria-invalid', true);
  for (const name of [error.key, ...error.suggests]) revealed.add(name);
  showFields();
}

export function setUpForm() {
  for (const {name, title, svg} of form.joints) {
    const choice = button(() => pickJoint(name));
    choice.innerHTML = svg;
    choice.firstChild.ariaHidden = true;
    choice.append(title);
    choice.value = name;
    byId('joints').append(choice);
  }
  const groups = new Map();
  for (const key of form.keys.filter(each => each.name !== 'joint')) {
    if (!groups.has(key.group)) groups.set(key.group, make('fieldset', {}, make('legend', {}, key.group)));
    const field = makeField(key);
    // A row must not fold away under the cursor when its value is cleared.
    field.row.addEventListener('input', () => revealed.add(key.name), true);
    // The key's meaning and error come into view with it.
    field.control.addEventListener('keyup', () => field.row.scrollIntoView({block: 'nearest'}));
    groups.get(key.group).append(field.row);
    fields.push(field);
  }
  byId('fields').append(...groups.values());
  byId('case').onsubmit = event => event.preventDefault();
  byId('search').oninput = byId('unfold').onchange = showFields;
  byId('joint-picker').ontoggle = cropJoints;
  onChange(isNew => {
    if (isNew) {
      revealed.clear();
      byId('search').value = '';
      echo.input = {};
      showProblem(null);
    }
    showJoint(isNew);
    showFields();
  });
}
