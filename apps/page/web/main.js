// Starts the page, and leads from the opening view of questions and examples to the case.

import {setUpAnswer} from './answer.js';
import {button, byId, make, notify, press} from './dom.js';
import {openCase} from './edits.js';
import {setUpFiles} from './files.js';
import {setUpForm} from './form.js';
import {form} from './keys.js';
import {setUpPictures} from './pictures.js';
import {setUpPreviews} from './previews.js';
import {request} from './server.js';
import {setUpSites} from './sites.js';
import {announce, change, onChange, restore, state} from './state.js';
import {setUpTakeaway} from './takeaway.js';
import {setUpUndo} from './undo.js';
import {setUpVary} from './vary.js';

function showWelcome(isShown) {
  const hadFocus = byId('welcome').contains(document.activeElement);
  byId('welcome').hidden = !isShown;
  byId('clear').hidden = Object.keys(state.values).length === 0;
  document.querySelector('main').hidden = isShown;
  press(byId('questions').children, each => !isShown && each.value === state.command);
  if (hadFocus && !isShown) byId('joint-picker').querySelector('summary').focus();
}

const ask = command => change('the question', draft => Object.assign(draft, {command, length: null}));

const openExample = name => change(name, async draft => {
  const response = await request(`example?name=${encodeURIComponent(name)}`, {method: 'POST'});
  openCase(draft, await response.json());
});

function setUpNavigation() {
  for (const {command, title, summary} of form.questions) {
    const choice = (...parts) => Object.assign(button(() => ask(command), ...parts), {value: command});
    byId('questions').append(choice(title));
    byId('question-cards').append(choice(make('b', {}, title), summary));
  }
  for (const {name, title} of form.examples) {
    const choice = button(() => openExample(name), make('b', {}, name), `${title}.`);
    byId('examples').append(Object.assign(choice, {value: name}));
  }
  byId('home').onclick = () => showWelcome(true);
  byId('clear').onclick = () => change('clearing', draft => openCase(draft, {command: draft.command, values: {}}));
  const tabs = byId('tabs').children;
  for (const tab of tabs) {
    tab.onclick = () => {
      press(tabs, each => each === tab);
      for (const each of tabs) byId(each.dataset.panel).hidden = each !== tab;
    };
  }
  onChange(() => showWelcome(!state.command));
}

async function start() {
  Object.assign(form, await (await request('form')).json());
  setUpNavigation();
  setUpUndo();
  setUpTakeaway();
  setUpForm();
  setUpAnswer();
  setUpSites();
  setUpPictures();
  setUpFiles();
  setUpPreviews();
  setUpVary();
  if (!restore() && form.start) change('opening', draft => openCase(draft, form.start));
  else announce();
}

start().catch(error => notify(error.message));
