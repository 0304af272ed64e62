// The drawing beside the form, and the picture of the stress. Neither waits for the answer.

import {job, jointName, onChange, state} from './case.js';
import {button, byId, crop, markOutdated, markRenewed, press} from './dom.js';
import {focusKey} from './form.js';
import {latestOnly, runTask} from './server.js';

let drawings = [];
/** The view that the user chose. A key that has the focus shows the one with its dimension instead. */
let viewName = null;
let litKey = null;
/** The crack's length that the slider asks for; null for the case's own. */
let askedLength = null;
let picture = null;

/** The crack's length in the picture. */
export const picturedLength = () => picture && picture.a;

const shows = (drawing, key) => new RegExp(`data-keys="([^"]* )?${key}[ "]`).test(drawing.svg);

function showDrawing() {
  const chosen = drawings.find(({name}) => name === viewName) || drawings[0];
  const drawing = chosen && ([chosen, ...drawings].find(each => shows(each, litKey)) || chosen);
  // Its place is kept while a new joint's drawing is on its way, so that the form does not jump.
  if (drawing || !jointName()) byId('drawing').hidden = !drawing;
  byId('view').innerHTML = drawing ? drawing.svg : '';
  press(byId('views').children, each => each.textContent === drawing.name);
  if (!drawing) return;
  crop(byId('view').firstChild, 14);
  for (const part of byId('view').querySelectorAll(`[data-keys~="${litKey}"]`)) part.classList.add('lit');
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

function light(key) {
  litKey = key;
  showDrawing();
}

// The slider runs with the root of the length, since short cracks matter the most.
const lengthAt = share => Number((picture.longest * share ** 2).toPrecision(3));

function takePicture(fresh) {
  picture = fresh;
  byId('picture').hidden = false;
  byId('stress').innerHTML = picture.svg;
  byId('no-picture').textContent = '';
  const slider = byId('length');
  if (askedLength === null) slider.value = slider.max * Math.sqrt(picture.a / picture.longest);
  slider.setAttribute('aria-valuetext', `${Number(picture.a.toPrecision(3))} ${state.values.units || 'mm'}`);
}

const refresh = latestOnly(signal => {
  const {version} = state;
  const length = askedLength;
  return runTask(job('picture', {length}), {
    drawings: fresh => {
      if (version < state.firstVersion) return;
      takeDrawings(fresh);
      markRenewed(byId('view'), version !== state.version);
    },
    picture: fresh => {
      if (version < state.firstVersion) return;
      takePicture(fresh);
      markRenewed(byId('stress'), version !== state.version || length !== askedLength);
    },
    error: ({message}) => {
      byId('drawing').hidden = drawings.length === 0;
      byId('no-picture').textContent = `The stress could not be drawn: ${message}`;
    },
  }, signal);
});

function askLength(length) {
  askedLength = length;
  byId('own-length').disabled = length === null;
  markOutdated(byId('stress'));
  if (jointName()) refresh();
}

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
  onChange(isNew => {
    if (isNew) {
      takeDrawings([]);
      byId('picture').hidden = true;
    }
    markOutdated(byId('view'));
    askLength(isNew ? null : askedLength);
  });
}
