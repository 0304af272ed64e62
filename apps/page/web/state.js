// The one state of the page, and its history. Everything on the screen is a view of it, and only
// change() and its undoing replace it.

import {clearNotices, notify} from './dom.js';
import {jointName} from './keys.js';

export const blankState = () => ({
  command: null,
  /** The text of each key, as the case file has it. */
  values: {},
  /** By a file's name, the tag of the bytes that were dropped under it. */
  drops: {},
  /** Groups of values that belong to other joints, and come back with those. */
  setAside: {},
  /** The key to vary, how many values, and the range that was typed for each key. */
  vary: {key: '', count: '7', ranges: {}},
  /** The crack's length in the picture, with its unit; null for the case's own. */
  length: null,
  /** Counts the cases that were opened. */
  opened: 0,
});

export let state = blankState();

/**
 * `now` counts the changes of the case, so that a reply can tell whether it is still for the one in
 * view. A reply to a version before `first` is about another question, joint or case file.
 */
export const version = {now: 0, first: 0};

/** Steps as {label, state}. The last of each is the nearest. */
export const steps = {past: [], future: []};

const mostSteps = 200;
const listeners = [];
const waitListeners = [];
const queue = [];
let openTopic = null;

export const job = (task, more, {command, values, drops} = state) => ({task, command, values, drops, ...more});

/** The listener gets {isEdited, isNew, before}: whether the case differs, or is another one altogether. */
export const onChange = listener => listeners.push(listener);
/** The listener is called when a change starts to wait for the server. */
export const onWait = listener => waitListeners.push(listener);
export const isChanging = () => queue.length > 0;

const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
const caseOf = held => [held.command, held.values, held.drops];
const subjectOf = held => [held.command, held.opened, jointName(held), held.drops[held.values.outline]];

/** Tells the views. With no earlier state, all is new to them. */
export function announce(before = blankState()) {
  const isNew = !same(subjectOf(before), subjectOf(state));
  const isEdited = isNew || !same(caseOf(before), caseOf(state));
  if (isEdited) ++version.now;
  if (isNew) version.first = version.now;
  for (const listener of listeners) listener({isEdited, isNew, before});
}

/** Runs the queue in order. What is typed while a change waits for the server thus applies after it. */
async function work() {
  const before = state;
  while (queue.length > 0) {
    try {
      const waiting = queue[0].step();
      if (waiting) {
        waitListeners.forEach(listener => listener());
        await waiting;
      }
    } catch (error) {
      notify(error.message);
    }
    queue.shift().done();
  }
  announce(before);
}

const enqueue = step => new Promise(done => queue.push({step, done}) === 1 && work());

/**
 * `edit` changes a copy of the state, and may be async. If it throws, the state stays as it was.
 * Changes of one `topic` in a row, such as the keystrokes in a field, are undone as one.
 */
export function change(label, edit, topic = null) {
  return enqueue(() => {
    if (topic === null) clearNotices();
    const draft = structuredClone(state);
    const record = () => {
      if (same(draft, state)) return;
      if (topic === null || topic !== openTopic) steps.past = [...steps.past.slice(1 - mostSteps), {label, state}];
      steps.future = [];
      openTopic = topic;
      state = draft;
    };
    const waiting = edit(draft);
    return waiting instanceof Promise ? waiting.then(record) : record();
  });
}

/** The next change is a step of its own, whatever its topic. */
export function closeTopic() {
  openTopic = null;
}

const travel = (from, to) => enqueue(() => {
  const step = steps[from].pop();
  if (!step) return;
  clearNotices();
  closeTopic();
  steps[to].push({label: step.label, state});
  state = step.state;
});

export const undo = () => travel('past', 'future');
export const redo = () => travel('future', 'past');

/** Keeps the state and its history over a reload of this tab. False if the tab has held none yet. */
export function restore() {
  const stored = JSON.parse(sessionStorage.getItem(location.pathname));
  if (stored) {
    state = stored.state;
    Object.assign(steps, stored.steps);
  }
  onChange(() => sessionStorage.setItem(location.pathname, JSON.stringify({state, steps})));
  return Boolean(stored);
}
