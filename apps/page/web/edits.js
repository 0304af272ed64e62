// The changes that a user makes to the case. Each says what else it took out, and can be undone.

import {baseName, notify} from './dom.js';
import {nameOwners, putBack, takeOutFile} from './file_settings.js';
import {fitsJoint, form, jointName, keyNamed, serves, unitsOf} from './keys.js';
import {resultOf} from './server.js';
import {blankState, change, job} from './state.js';

const listed = values => Object.entries(values).map(([name, text]) => `${name} = ${text}`).join(', ');

/** Empty text takes a key out of the case. */
export function assign(draft, values) {
  for (const [name, text] of Object.entries(values)) {
    if (text.trim() === '') delete draft.values[name];
    else draft.values[name] = text.trim();
  }
}

/** The server gives every number its old unit: in the case, in what is set aside, and in the ranges to vary. */
async function switchUnits(draft) {
  const groups = Object.keys(draft.setAside);
  const ends = Object.entries(draft.vary.ranges)
    .flatMap(([name, range]) => ['from', 'to'].map(end => ({name, range, end})));
  const aside = [...Object.values(draft.setAside), ...ends.map(({name, range, end}) => ({[name]: range[end]}))];
  const switched = await resultOf(job('switch-units', {aside}, draft), 'switched').catch(error => {
    throw new Error(`The units were not switched. ${error.message}`);
  });
  Object.assign(draft, {values: switched.values});
  for (const group of groups) draft.setAside[group] = switched.aside.shift();
  for (const {name, range, end} of ends) range[end] = switched.aside.shift()[name];
}

export function setValue(name, text) {
  change(name, draft => {
    const isKnown = [undefined, ...keyNamed(name).choices].includes(draft.values[name]);
    if (name === 'units' && isKnown && unitsOf(draft) !== (text || 'mm')) return switchUnits(draft);
    return assign(draft, {[name]: text});
  }, keyNamed(name).kind === 'choice' ? null : name);
}

/** Sets aside what describes only the old joint, brings back what the new one had, and fills its sizes. */
export function useJoint(draft, name) {
  const {values, setAside} = draft;
  const old = jointName(draft);
  if (old !== name && 'crack' in values) {
    notify(`crack = ${values.crack} is set aside, and comes back with the last joint.`);
    setAside[`crack of ${old}`] = {crack: values.crack};
    delete values.crack;
  }
  values.joint = name;
  if (old !== name) draft.length = null;
  for (const key of form.keys.filter(each => !fitsJoint(each, draft))) {
    if (!(key.name in values)) continue;
    setAside[key.name] = key.kind === 'file' ? takeOutFile(draft, key.name) : {[key.name]: values[key.name]};
    delete values[key.name];
  }
  const fitting = form.keys.filter(key => fitsJoint(key, draft));
  for (const group of [`crack of ${name}`, ...fitting.map(key => key.name)]) {
    if (group in setAside) putBack(draft, setAside[group]);
    delete setAside[group];
  }
  for (const key of fitting) {
    if (key.sample && ![key.name, ...key.rivals].some(each => each in values))
      values[key.name] = unitsOf(draft) === 'in' ? `${key.sample} mm` : key.sample;
  }
}

export function removeFile(draft, keyName) {
  const {[keyName]: name, ...settings} = takeOutFile(draft, keyName);
  if (Object.keys(settings).length > 0) notify(`The settings of ${baseName(name)} left with it: ${listed(settings)}.`);
}

/** Goes to a question that reads a key, unless this one does. */
export function askAbout(draft, key) {
  if (!serves(key, draft)) draft.command = key.commands.split(' ')[0];
}

/** Puts a file that the server holds into the case, in place of whatever said the same. */
export function useFile(draft, keyName, {name, drop}) {
  const key = keyNamed(keyName);
  askAbout(draft, key);
  if (draft.values[keyName] === name && draft.drops[name] === drop) return;
  delete draft.setAside[keyName];
  if (keyName === 'outline') useJoint(draft, 'outline');
  for (const old of [keyName, ...key.rivals].filter(each => each in draft.values)) {
    notify(`${name} takes the place of ${old} = ${baseName(draft.values[old])}.`);
    if (keyNamed(old).kind === 'file') removeFile(draft, old);
    delete draft.values[old];
  }
  const isNamed = [draft.values, ...Object.values(draft.setAside)].some(each => Object.values(each).includes(name));
  if (isNamed && draft.drops[name] !== drop)
    throw new Error(`The case has another file named ${name}, so nothing was changed. Rename one of them.`);
  nameOwners(draft);
  draft.values[keyName] = name;
  draft.drops[name] = drop;
}

/** Replaces the case by one that the server has read. */
export function openCase(draft, {command, values, drops = {}}) {
  if (Object.keys(draft.values).length > 0) notify('Undo brings back the case that you had.');
  Object.assign(draft, blankState(), {command, values, drops, opened: draft.opened + 1});
}
