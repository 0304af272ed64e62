// The case and its answer, in the forms that work without the page.

import {caseFileText} from './case_file.js';
import {byId, download, make} from './dom.js';
import {fileKeys, question} from './keys.js';
import {picturedLength} from './pictures.js';
import {addressOfFile, resultOf} from './server.js';
import {job, onChange, state} from './state.js';

let resultJson = '';
let saving = new AbortController();

const say = text => {
  byId('save-status').textContent = text;
};

function enable(selector, isEnabled) {
  for (const each of document.querySelectorAll(selector)) each.disabled = !isEnabled;
}

export function offerAnswer(answer) {
  resultJson = answer.json;
  byId('command-line').textContent = answer.command_line;
  byId('python').textContent = answer.python;
  enable('.needs-answer', true);
}

/** The starting case's files are named by their whole paths, so they need not be taken along. */
function listDataFiles() {
  const names = [...new Set(fileKeys().map(key => state.values[key.name]))].filter(name => name in state.drops);
  byId('data-files').hidden = names.length === 0;
  byId('data-files').firstElementChild.replaceChildren(
    ...names.map(name => make('a', {href: addressOfFile(name, state.drops[name]), download: name}, name)));
}

async function save(name, task, event, decode, done) {
  say(`Making ${name}…`);
  const progress = step => say(`Making ${name}: ${step.done} of ${step.total} ${step.what}`);
  try {
    download(name, decode(await resultOf(job(task, {length: picturedLength()}), event, progress, saving.signal)));
    say(done);
  } catch (error) {
    say(`${name} was not made. ${error.message}`);
  }
}

export function setUpTakeaway() {
  const fromBase64 = text => Uint8Array.from(atob(text), character => character.charCodeAt(0));
  byId('save').onclick = byId('save-case').onclick = () => download('case.toml', caseFileText(state));
  byId('save-result').onclick = () => download('result.json', resultJson);
  byId('save-report').onclick = () => save('report.html', 'report', 'text', text => text, '');
  byId('save-fields').onclick = () => save('fields.zip', 'fields', 'zip', fromBase64, question(state).has_fields ?
    'Unpack fields.zip, and open fields.pvd in ParaView.' :
    'fields.zip holds the joint and crack of the picture, under a nominal stress of 1.');
  for (const copy of document.querySelectorAll('[data-copy]')) {
    copy.onclick = () => navigator.clipboard.writeText(byId(copy.dataset.copy).textContent)
      .then(() => say('Copied.'), () => say('The browser does not allow copying; select the text instead.'));
  }
  onChange(({isEdited, isNew}) => {
    byId('save').disabled = !state.command;
    if (!isEdited) return;
    byId('case-file').textContent = caseFileText(state);
    saving.abort();
    saving = new AbortController();
    say('');
    enable('.needs-answer', false);
    if (isNew) byId('command-line').textContent = byId('python').textContent = '';
    listDataFiles();
  });
}
