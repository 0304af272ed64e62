// The form: the joints to pick from, and a row for every key, of which most are folded away.

import {button, byId, crop, make, press} from './dom.js';
import {useJoint} from './edits.js';
import {makeField} from './field.js';
import {chosenJoint, fitsJoint, form, isAsked, isInUse, jointName, serves} from './keys.js';
import {change, isChanging, onChange, state} from './state.js';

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
    const isNeeded = revealed.has(key.name) || isInUse(key, state) || (jointName(state) && isAsked(key, state));
    const isUsable = isNeeded || (serves(key, state) && fitsJoint(key, state));
    row.hidden = search ? !(isUsable && matches(key, search)) : !(isNeeded || (isUsable && byId('unfold').checked));
    // What is typed while a change waits is not in the state yet.
    if (!row.hidden && !isChanging()) show();
    if (isUsable && !isNeeded) ++folded;
    if (search && !isUsable && matches(key, search)) ++elsewhere;
  }
  for (const group of byId('fields').children) group.hidden = !group.querySelector('.field:not([hidden])');
  byId('search').placeholder = `Search ${folded} more keys`;
  byId('no-match').hidden = !search || fields.some(field => !field.row.hidden);
  byId('no-match').textContent = elsewhere > 0 ? 'Only keys for another question or joint match.' : 'No key matches.';
}

function showJoint(isNew) {
  const joint = chosenJoint(state);
  byId('joint-title').textContent = joint ? joint.title : jointName(state) || 'pick one';
  press(byId('joints').children, each => each.value === jointName(state));
  form.joints.forEach(({cracks}, i) => {
    byId('joints').children[i].hidden = !(state.command in cracks);
  });
  if (isNew) byId('joint-picker').open = !joint;
  cropJoints();
}

function cropJoints() {
  if (byId('joint-picker').open) byId('joints').querySelectorAll('svg').forEach(svg => crop(svg, 4));
}

/** What is typed next replaces the value. */
function enter(control) {
  control.focus();
  if (control.select) control.select();
}

async function pickJoint(name) {
  await change('the joint', draft => useJoint(draft, name));
  byId('joint-picker').open = false;
  const first = fields.find(({key, row}) => !row.hidden && key.joints);
  if (first) enter(first.control);
}

/** Keeps these keys in view. */
export function reveal(names) {
  for (const name of names) revealed.add(name);
  showFields();
}

export function focusKey(name) {
  if (name === 'joint') {
    byId('joint-picker').open = true;
    byId('joint-picker').querySelector('summary').focus();
    return;
  }
  byId('search').value = '';
  reveal([name]);
  enter(byId(`key-${name}`));
  byId(`key-${name}`).closest('.field').scrollIntoView({block: 'nearest'});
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
  onChange(({isNew}) => {
    if (isNew) {
      revealed.clear();
      byId('search').value = '';
    }
    showJoint(isNew);
    showFields();
  });
}
