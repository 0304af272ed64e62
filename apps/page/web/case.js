// The case that is being worked on: the question, and the text of each key.

import {notify} from './dom.js';

/** What the server says of its questions, joints, keys and examples. See apps/page/form.hpp. */
export const form = {};

export const state = {
  command: null,
  values: {},
  /** The sizes of other joints, which come back when such a joint is picked again. */
  setAside: {},
  /** Counts the changes, so that a reply can tell whether it is still for the case in view. */
  version: 0,
  /** The first version of this case and question. A reply to an earlier one is about something else. */
  firstVersion: 0,
};

/** The values that the last answer used, defaults included. */
export const echo = {input: {}};

const listeners = [];
const words = text => text.split(' ').filter(Boolean);

export const keyNamed = name => form.keys.find(key => key.name === name);
export const question = () => form.questions.find(each => each.command === state.command);
export const isGiven = name => name in state.values;
export const unitOf = key => key.units[state.values.units === 'in' ? 1 : 0];
export const jointName = () => state.values.joint || (isGiven('outline') ? 'outline' : '');
export const chosenJoint = () => form.joints.find(each => each.name === jointName());
export const job = (task, more) =>
  ({task, command: state.command, values: state.values, ...more});

/** The listener is told whether the case or the question is a new one, rather than edited. */
export const onChange = listener => listeners.push(listener);

export function changed(isNew = false) {
  ++state.version;
  if (isNew) state.firstVersion = state.version;
  // This keeps the case over a reload of the tab.
  sessionStorage.setItem(location.pathname, JSON.stringify(state));
  for (const listener of listeners) listener(isNew);
}

/** False if this tab has held no case yet. */
export function restore() {
  const stored = sessionStorage.getItem(location.pathname);
  if (stored) Object.assign(state, JSON.parse(stored));
  return Boolean(stored);
}

/** Whether the question, or the one that it borrows keys from, is among these commands. */
function isForQuestion(commands) {
  const {command, borrows} = question();
  return words(commands).some(each => each === command || (borrows && isGiven(borrows.with) && each === borrows.from));
}

export const serves = key => isForQuestion(key.commands);
/** Whether the case gives a key, and the question reads it. */
export const isInUse = key => isGiven(key.name) && serves(key);
export const fitsJoint = key => !key.joints || words(key.joints).includes(jointName());

/** Whether the question and the joint need a key, and no other key has said the same already. */
export function isAsked(key) {
  const holds = condition => {
    const [name, value] = condition.split('=');
    return value === undefined ? isGiven(name) : state.values[name] === value;
  };
  return isForQuestion(key.asked_by) && fitsJoint(key) &&
    (!key.asked_with || words(key.asked_with).some(holds)) &&
    !key.rivals.some(rival => isInUse(keyNamed(rival)));
}

/** The words of a choice that suit the question and the joint. */
export function choicesOf(key) {
  const cracks = key.name === 'crack' && chosenJoint() && chosenJoint().cracks[state.command];
  return cracks || key.choices;
}

/** A value with a unit after each of its bare numbers. */
function withUnit(key, text, unit) {
  const items = key.kind === 'list' ? text.split(text.includes(';') ? ';' : ',') : [text];
  return items.map(item => /[\d.½¼¾⅛⅜⅝⅞]\s*$/.test(item) ? `${item.trim()} ${unit}` : item).join('; ');
}

/** A change of units must not turn 20 mm into 20 in, so each number takes its old unit along. */
function keepUnits(units) {
  const old = state.values.units === 'in' ? 1 : 0;
  if (old === (units === 'in' ? 1 : 0)) return;
  for (const values of [state.values, state.setAside]) {
    for (const key of form.keys) {
      if (key.name in values && key.units[0] !== key.units[1])
        values[key.name] = withUnit(key, values[key.name], key.units[old]);
    }
  }
  const exposed = form.keys.filter(key => isGiven(key.name) && key.follows_units).map(key => key.name);
  if (exposed.length > 0)
    notify(`Check ${exposed.join(', ')}: any number there without a unit is now read in the new units.`);
}

/** Empty text takes the key out of the case. */
export function setValue(name, text) {
  if (name === 'units') keepUnits(text);
  if (text.trim() === '') delete state.values[name];
  else state.values[name] = text.trim();
  changed();
}

/** Takes the sizes of the old joint out of the case, and gives the new one any that it lacks. */
export function useJoint(name) {
  const {values, setAside} = state;
  // A crack's place has meaning only on the joint that it was chosen for.
  if (jointName() !== name && isGiven('crack')) {
    notify(`crack = ${values.crack} was for the last joint, and is cleared.`);
    delete values.crack;
  }
  values.joint = name;
  for (const key of form.keys) {
    const [from, to] = fitsJoint(key) ? [setAside, values] : [values, setAside];
    if (key.name in from) to[key.name] = from[key.name];
    delete from[key.name];
  }
  for (const key of form.keys) {
    if (key.sample && fitsJoint(key) && ![key.name, ...key.rivals].some(isGiven))
      values[key.name] = values.units === 'in' ? `${key.sample} mm` : key.sample;
  }
}

export function ask(command) {
  state.command = command;
  changed(true);
}

/** Replaces the case by one that the server has read. */
export function openCase({command, values}) {
  Object.assign(state, {command, values, setAside: {}});
  changed(true);
}
