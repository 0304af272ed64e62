// What was read from each of the case's files, as plots. On an outline, a click places the crack.

import {changed, isInUse, job, onChange, state} from './case.js';
import {baseName, byId, make, markOutdated, markRenewed, notify} from './dom.js';
import {dropped, fileKeys, useFile} from './files.js';
import {latestOnly, resultOf, runTask} from './server.js';

/** Reading a file again can wait until a slider has come to rest. */
const restMs = 120;
const cards = new Map();

async function placeCrack(event) {
  const svg = event.currentTarget.querySelector('svg');
  const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  try {
    Object.assign(state.values, await resultOf(job('pick', {x, y}), 'values'));
    changed();
  } catch (error) {
    notify(error.message);
  }
}

function makeCard(keyName) {
  const kind = make('select', {}, ...fileKeys().map(key => new Option(key.name)));
  kind.value = keyName;
  kind.onchange = () => {
    const name = state.values[keyName];
    delete state.values[keyName];
    useFile(kind.value, name);
  };
  const card = make('details', {id: `preview-${keyName}`, open: keyName === 'outline'},
    make('summary'), make('div'), make('label', {}, 'This file is read as the ', kind));
  byId('previews').append(card);
  return card;
}

function showPreview({key, error, summary, warnings, figures}, isBehind) {
  if (!cards.has(key)) return;
  const body = cards.get(key).children[1];
  // Another key's error says nothing of this file.
  if (error && error.key && error.key !== key && body.hasChildNodes()) return;
  markRenewed(body, isBehind);
  if (error) return body.replaceChildren(make('p', {className: 'problem'}, error.message));
  const pictures = figures.map(svg => make('figure', {innerHTML: svg}));
  if (key === 'outline') {
    Object.assign(pictures[0], {className: 'clickable', onclick: placeCrack});
    pictures.unshift(make('p', {}, make('b', {}, 'Click on an edge to start the crack there.')));
  }
  const doubts = warnings.map(text => make('aside', {}, `Warning: ${text}`));
  body.replaceChildren(...doubts, ...pictures, make('p', {}, `${summary}.`));
}

const refresh = latestOnly(signal => {
  const {version} = state;
  const preview = event => showPreview(event, version !== state.version);
  // Any other error is the answer's too, and is shown there.
  return runTask(job('previews'), {preview, error: () => {}}, signal);
});

export function setUpPreviews() {
  let timer = null;
  onChange(isNew => {
    for (const key of fileKeys()) {
      const isShown = isInUse(key);
      if (cards.has(key.name) && (isNew || !isShown)) {
        cards.get(key.name).remove();
        cards.delete(key.name);
      }
      if (!isShown) continue;
      if (!cards.has(key.name)) cards.set(key.name, makeCard(key.name));
      const card = cards.get(key.name);
      card.firstChild.textContent = `What was read from ${baseName(state.values[key.name])}`;
      markOutdated(card.children[1]);
      if (dropped.key === key.name) card.open = true;
    }
    if (dropped.key) document.querySelector('[data-panel=details]').click();
    clearTimeout(timer);
    if (cards.size > 0) timer = setTimeout(refresh, isNew || dropped.key ? 0 : restMs);
    dropped.key = null;
  });
}
