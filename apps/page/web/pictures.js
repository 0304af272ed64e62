// The drawing beside the form, and the picture of the stress. Neither waits for the answer.

import {button, byId, crop, markOutdated, markRenewed, press} from './dom.js';
import {focusKey} from './form.js';
import {jointName, unitsOf} from './keys.js';
import {latestOnly, runTask} from './server.js';
import {change, job, onChange, state, version} from './state.js';

let drawings = [];
/** The view that the user chose. A key that has the focus shows the one with its dimension instead. */
let viewName = null;
let litKey = null;
/** The version of the case whose answer has marked its sites on the drawings. */
let markedVersion = null;
let picture = null;

/** The crack's length in the picture, with its unit. */
export const picturedLength = () => picture && `${picture.a} ${picture.unit}`;

const shows = (drawing, key) => new RegExp(`data-keys="([^"]* )?${key}[ "]`).test(drawing.svg);

function showDrawing() {
  const chosen = drawings.find(({name}) => name === viewName) || drawings[0];
  const drawing = chosen && ([chosen, ...drawings].find(each => shows(each, litKey)) || chosen);
  // Its place is kept while a new joint's drawing is on its way, so that the form does not jump.
  if (drawing || !jointName(state)) byId('drawing').hidden = !drawing;
  byId('view').innerHTML = drawing ? drawing.svg : '';
  press(byId('views').children, each => each.textContent === drawing.name);
  if (!drawing) return;
  crop(byId('view').firstChild, 14);
  for (const part of byId('view').querySelectorAll(`[data-keys~="${litKey}"]`)) part.classList.add('lit');
  for (const mark of byId('view').querySelectorAll('[data-sites]')) Object.assign(mark, {tabIndex: 0, role: 'button'});
}

function takeDrawings(fresh) {
  const names = list => list.map(({name}) => name).join();
  if (names(fresh) !== names(drawings)) {
    const choices = fresh.map(({name}) => button(() => {
      viewName = name;
      showDrawing();
    }, name));
    byId('views').replaceChildren(...(fresh.length > 1 ? choices : []));
  }
  drawings = fresh;
  showDrawing();
}

export function showMarkedDrawings(fresh) {
  markedVersion = version.now;
  takeDrawings(fresh);
}

/** The drawing is kept if it can be, since a click that takes the focus from a field may be meant for it. */
function light(key) {
  litKey = key;
  if (key) return showDrawing();
  for (const part of byId('view').querySelectorAll('.lit')) part.classList.remove('lit');
}

// The slider runs with the root of the length, since short cracks matter the most.
const lengthAt = share => `${Number((picture.longest * share ** 2).toPrecision(3))} ${picture.unit}`;

function takePicture(fresh) {
  picture = fresh;
  byId('picture').hidden = false;
  byId('stress').innerHTML = picture.svg;
  byId('no-picture').textContent = '';
  const slider = byId('length');
  if (state.length === null || slider !== document.activeElement)
    slider.value = slider.max * Math.sqrt(picture.a / picture.longest);
  slider.setAttribute('aria-valuetext', `${Number(picture.a.toPrecision(3))} ${picture.unit}`);
}

const refresh = latestOnly(signal => {
  const asked = version.now;
  const {length} = state;
  const unit = unitsOf(state);
  return runTask(job('picture', {length}), {
    drawings: fresh => {
      if (asked < version.first) return;
      if (markedVersion !== version.now) takeDrawings(fresh);
      markRenewed(byId('view'), asked !== version.now);
    },
    picture: fresh => {
      if (asked < version.first) return;
      takePicture({...fresh, unit});
      markRenewed(byId('stress'), asked !== version.now || length !== state.length);
    },
    error: ({message}) => {
      byId('drawing').hidden = drawings.length === 0;
      byId('no-picture').textContent = `The stress could not be drawn: ${message}`;
    },
  }, signal);
});

const askLength = length => change("the picture's crack", draft => Object.assign(draft, {length}), 'length');

export function setUpPictures() {
  byId('length').oninput = ({target}) => askLength(lengthAt(target.value / target.max));
  byId('own-length').onclick = () => {
    askLength(null);
    byId('length').focus();
  };
  byId('fields').addEventListener('focusin', ({target}) => light(target.closest('.field').dataset.key));
  byId('fields').addEventListener('focusout', () => light(null));
  byId('view').onclick = ({target}) => {
    const part = target.closest('[data-keys]');
    const name = part && part.dataset.keys.split(' ').find(key => key && !byId(`key-${key}`).closest('[hidden]'));
    if (name) focusKey(name);
  };
  onChange(({isEdited, isNew, before}) => {
    if (isNew) {
      takeDrawings([]);
      byId('picture').hidden = true;
    }
    byId('own-length').disabled = state.length === null;
    if (!isEdited && before.length === state.length) return;
    if (isEdited) markOutdated(byId('view'));
    markOutdated(byId('stress'));
    if (jointName(state)) refresh();
  });
}
