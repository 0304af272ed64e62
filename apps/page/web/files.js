// Files that are dropped on the page or chosen: sending them, and finding out what they are.

import {byId, clearNotices, make, notify, slowMs} from './dom.js';
import {askAbout, openCase, useFile} from './edits.js';
import {fileKeys, form, keyNamed} from './keys.js';
import {addressOfFile, request, resultOf} from './server.js';
import {change} from './state.js';

/** The key whose button opened the file chooser; null for "Open a file". */
let chosenFor = null;

export function chooseFile(keyName) {
  chosenFor = keyName;
  byId('chooser').click();
}

const isCaseFile = file => /\.toml$/i.test(file.name);
const inspect = (task, event, {name, drop}) => resultOf({task, file: name, drops: {[name]: drop}}, event);

/** Gives the file's name, and the tag of its bytes. */
async function send(file) {
  if (file.size > form.most_dropped_bytes) {
    throw new Error(`It is larger than the page's limit of ${form.most_dropped_bytes / 2 ** 20} MiB. ` +
      'Name it in a case file, and start the page with that.');
  }
  const bytes = await file.arrayBuffer();
  const digest = new Uint32Array(await crypto.subtle.digest('SHA-256', bytes));
  // A case file could not name a file with these in its name.
  const sent = {name: file.name.replace(/["\\]/g, '_').replace(/\s/g, ' '), drop: digest.join('-')};
  await request(addressOfFile(sent.name, sent.drop), {method: 'POST', body: new Blob([bytes])});
  return sent;
}

/** Gives the file as sent, with its first `lines` and its `kind`, which is null if the user must say. */
async function examine(file, keyName, draft) {
  const sent = await send(file);
  const lines = await inspect('lines', 'lines', sent);
  const named = fileKeys().find(key => draft.values[key.name] === sent.name && [undefined, key.name].includes(keyName));
  // A case file that was opened waits for its files, and its settings are theirs.
  const isAwaited = Boolean(named) && [undefined, sent.drop].includes(draft.drops[sent.name]);
  const kind = isAwaited ? named.name : keyName || await inspect('identify', 'key', sent);
  return {...sent, lines, kind, isAwaited};
}

/** Says at the top of the page that a file is being read if that takes a while, and why it is refused. */
async function reading(file, work) {
  const line = make('p', {}, `Reading ${file.name}…`);
  const timer = setTimeout(() => byId('notices').append(line), slowMs);
  try {
    return await work;
  } catch (error) {
    const cause = error.message.includes(file.name) ? error.message : `${file.name}: ${error.message}`;
    notify(`Not used: ${cause}`);
    return null;
  } finally {
    clearTimeout(timer);
    line.remove();
  }
}

/** The key that the user picks for a file; empty if they cancel. */
function askKind({name, lines}) {
  const dialog = byId('which');
  byId('which-title').textContent = `What does ${name} hold?`;
  byId('which-lines').textContent = lines.join('\n');
  byId('kinds').replaceChildren(...fileKeys().map(key =>
    make('button', {value: key.name}, make('b', {}, key.name), key.help)));
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener('close', () => resolve(dialog.returnValue), {once: true}));
}

/** Of files that came together and would take each other's place, none is used. */
function place(draft, arrivals) {
  for (const file of arrivals) {
    const key = keyNamed(file.kind);
    const rival = arrivals.find(other => other !== file && [key.name, ...key.rivals].includes(other.kind));
    if (file.isAwaited) {
      draft.drops[file.name] = file.drop;
      askAbout(draft, key);
    } else if (rival) {
      notify(`${file.name} was not used, since the case cannot take both it and ${rival.name}. Drop one of them.`);
    } else {
      useFile(draft, file.kind, file);
    }
  }
}

async function takeFiles(files, keyName) {
  clearNotices();
  const cases = files.filter(isCaseFile);
  if (cases.length > 1) return notify('The page holds one case, so none of these was opened. Drop one case file.');
  const label = files.map(file => file.name).join(', ');
  const topic = Symbol(label);
  const arrivals = [];
  await change(label, async draft => {
    // A case file comes first, since it says what the others are.
    for (const file of cases) {
      const opened = await reading(file, send(file).then(sent => inspect('open', 'case', sent)));
      if (!opened) return;
      openCase(draft, opened);
    }
    const {command} = draft;
    for (const file of files.filter(each => !isCaseFile(each))) {
      const arrival = await reading(file, examine(file, files.length === 1 && keyName || undefined, draft));
      if (arrival) arrivals.push(arrival);
    }
    if (arrivals.every(file => file.kind)) place(draft, arrivals.splice(0));
    // A case file keeps its own question, even if that does not read all of its files.
    if (cases.length > 0) Object.assign(draft, {command});
  }, topic);
  for (const file of arrivals) file.kind = file.kind || await askKind(file);
  if (arrivals.length > 0) await change(label, draft => place(draft, arrivals.filter(file => file.kind)), topic);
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
