// A card for each of the case's files: what was read from it, and how to read it otherwise.

import {baseName, byId, make, markOutdated, markRenewed} from './dom.js';
import {removeFile, useFile} from './edits.js';
import {fileTable} from './file_table.js';
import {fileKeys, isInUse} from './keys.js';
import {makeOutline} from './outline.js';
import {messageOf} from './problems.js';
import {latestOnly, runTask} from './server.js';
import {change, job, onChange, state, version} from './state.js';

/** Reading a file again can wait until a slider has come to rest. */
const restMs = 120;
const cards = new Map();
/** The keys whose problems stand above the answer already. */
let failedKeys = [];

const fileOf = (held, keyName) => ({name: held.values[keyName], drop: held.drops[held.values[keyName]]});
const isSameFile = (one, other) => one.name === other.name && one.drop === other.drop;

function makeCard(keyName) {
  const file = fileOf(state, keyName);
  const kind = make('select', {name: 'kind'}, ...fileKeys().map(key => new Option(key.name)));
  kind.value = keyName;
  kind.onchange = () => change(`the kind of ${baseName(file.name)}`, draft => {
    removeFile(draft, keyName);
    useFile(draft, kind.value, file);
  });
  const outline = keyName === 'outline' ? makeOutline() : null;
  const rest = make('div');
  const body = make('div', {}, outline ? outline.element : '', rest);
  const element = make('details', {id: `preview-${keyName}`, open: true},
    make('summary', {}, `What was read from ${baseName(file.name)}`), body,
    make('label', {}, 'This file is read as the ', kind));
  byId('previews').append(element);
  return {file, element, body, rest, outline, isUnread: false};
}

/** A card that needs the user comes before the plots. */
function rank(keyName, card) {
  const isFailed = failedKeys.includes(keyName);
  card.element.classList.toggle('urgent', card.isUnread || (isFailed && !card.outline));
  card.element.classList.toggle('told', isFailed);
}

function showPreview(preview, isBehind) {
  const {key, error, summary, warnings = [], figures = [], drawing} = preview;
  const card = cards.get(key);
  if (!card) return;
  markRenewed(card.body, isBehind);
  card.isUnread = Boolean(error);
  rank(key, card);
  if (card.outline) card.outline.element.hidden = !drawing;
  if (drawing) card.outline.show(drawing);
  card.rest.replaceChildren(
    error ? make('p', {className: 'problem'}, ...messageOf(error)) : '',
    ...warnings.map(text => make('aside', {}, `Warning: ${text}`)),
    ...fileTable(preview),
    ...figures.map(svg => make('figure', {innerHTML: svg})),
    summary ? make('p', {}, `${summary}.`) : '');
}

const refresh = latestOnly(signal => {
  const asked = version.now;
  const preview = event => asked >= version.first && showPreview(event, asked !== version.now);
  // Any other error is the answer's too, and is shown there.
  return runTask(job('previews'), {preview, error: () => {}}, signal);
});

export function showFileProblems(problems) {
  failedKeys = problems.map(problem => problem.key);
  for (const [keyName, card] of cards) {
    rank(keyName, card);
    if (card.outline) card.outline.advise(problems);
  }
}

export function setUpPreviews() {
  let timer = null;
  onChange(({isEdited, before}) => {
    if (!isEdited) return;
    for (const key of fileKeys()) {
      const card = cards.get(key.name);
      if (card && !(isInUse(key, state) && isSameFile(card.file, fileOf(state, key.name)))) {
        card.element.remove();
        cards.delete(key.name);
      }
      if (!isInUse(key, state)) continue;
      if (!cards.has(key.name)) cards.set(key.name, makeCard(key.name));
      markOutdated(cards.get(key.name).body);
      if (!isSameFile(fileOf(before, key.name), fileOf(state, key.name)))
        document.querySelector('[data-panel=details]').click();
    }
    clearTimeout(timer);
    const isTyping = document.activeElement.matches('input');
    if (cards.size > 0) timer = setTimeout(refresh, isTyping ? restMs : 0);
  });
}
