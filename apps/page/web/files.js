// Files that are dropped on the page or chosen: sending them, and finding out what they are.

import {changed, form, isGiven, keyNamed, openCase, serves, state, useJoint} from './case.js';
import {byId, make, notify, slowMs} from './dom.js';
import {named, request, resultOf} from './server.js';

/** The key whose button opened the file chooser; null for "Open a file". */
let chosenFor = null;
/** The key of the file that came last, whose preview should be open. */
export const dropped = {key: null};

export const fileKeys = () => form.keys.filter(key => key.kind === 'file');

export function chooseFile(keyName) {
  chosenFor = keyName;
  byId('chooser').click();
}

/** The key that the user picks for a file; empty if they cancel. */
function askKind(name) {
  const dialog = byId('which');
  byId('which-title').textContent = `What does ${name} hold?`;
  byId('kinds').replaceChildren(...fileKeys().map(key =>
    make('button', {value: key.name}, make('b', {}, key.name), key.help)));
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener('close', () => resolve(dialog.returnValue), {once: true}));
}

/** Puts a file that the server holds into the case, under a question that reads it. */
export function useFile(keyName, name) {
  const key = keyNamed(keyName);
  let isNew = !state.command || !serves(key) || !byId('welcome').hidden;
  if (!state.command || !serves(key)) state.command = key.commands.split(' ')[0];
  for (const rival of key.rivals.filter(isGiven)) {
    notify(`${name} takes the place of ${rival} = ${state.values[rival]}.`);
    delete state.values[rival];
  }
  if (key.name === 'outline') {
    isNew = true;
    useJoint('outline');
    // They were places on another drawing.
    if (isGiven('outline') && state.values.outline !== name) {
      for (const place of ['crack-start', 'crack-direction', 'load-at', 'fixed-at']) delete state.values[place];
    }
  }
  state.values[keyName] = name;
  dropped.key = keyName;
  changed(isNew);
}

/** Says at the top of the page that a file is being read, if that takes a while. */
async function whileReading(name, work) {
  const line = make('p', {}, `Reading ${name}…`);
  const timer = setTimeout(() => byId('notices').append(line), slowMs);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
    line.remove();
  }
}

const isCaseFile = file => /\.toml$/i.test(file.name);

async function takeFile(file, keyName) {
  if (file.size > form.most_dropped_bytes) {
    throw new Error(`It is larger than the page's limit of ${form.most_dropped_bytes / 2 ** 20} MiB. ` +
      'Name it in a case file, and start the page with that.');
  }
  // A case file could not name a file with these in its name.
  const name = file.name.replace(/["\\]/g, '_');
  await whileReading(name, request(named('file', name), {method: 'POST', body: new Blob([file])}));
  if (isCaseFile(file)) return openCase(await resultOf({task: 'open', file: name}, 'case'));
  const kind = keyName || fileKeys().map(key => key.name).find(each => state.values[each] === name) ||
    await whileReading(name, resultOf({task: 'identify', file: name}, 'key')) || await askKind(name);
  if (kind) useFile(kind, name);
}

async function takeFiles(files, keyName) {
  // A case file comes first, since it says what the others are.
  for (const file of [...files.filter(isCaseFile), ...files.filter(each => !isCaseFile(each))])
    await takeFile(file, files.length === 1 ? keyName : null).catch(error => notify(`${file.name}: ${error.message}`));
}

export function setUpFiles() {
  const chooser = byId('chooser');
  byId('open').onclick = () => chooseFile(null);
  chooser.onchange = () => {
    takeFiles([...chooser.files], chosenFor);
    chooser.value = '';
    chosenFor = null;
  };
  const hasFiles = event => event.dataTransfer.types.includes('Files');
  document.ondragover = event => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add('dragging');
  };
  document.ondragleave = event => event.relatedTarget || document.body.classList.remove('dragging');
  document.ondrop = event => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove('dragging');
    const row = event.target.closest && event.target.closest('.field:has(.file)');
    takeFiles([...event.dataTransfer.files], row ? row.dataset.key : null);
  };
}
