// Starts the page, and leads from the opening view of questions and examples to the case.

import {setUpAnswer} from './answer.js';
import {ask, changed, form, onChange, openCase, restore, state} from './case.js';
import {button, byId, make, notify, press} from './dom.js';
import {setUpFiles} from './files.js';
import {setUpForm} from './form.js';
import {setUpPictures} from './pictures.js';
import {setUpPreviews} from './previews.js';
import {named, request} from './server.js';
import {setUpTakeaway} from './takeaway.js';
import {setUpVary} from './vary.js';

const complain = error => notify(error.message);

function showWelcome(isShown) {
  const hadFocus = byId('welcome').contains(document.activeElement);
  byId('welcome').hidden = !isShown;
  byId('clear').hidden = Object.keys(state.values).length === 0;
  document.querySelector('main').hidden = isShown;
  press(byId('questions').children, each => !isShown && each.value === state.command);
  if (hadFocus && !isShown) byId('joint-picker').querySelector('summary').focus();
}

async function openExample(name) {
  const response = await request(named('example', name), {method: 'POST'});
  openCase(await response.json());
}

function setUpNavigation() {
  for (const {command, title, summary} of form.questions) {
    const choice = (...parts) => Object.assign(button(() => ask(command), ...parts), {value: command});
    byId('questions').append(choice(title));
    byId('question-cards').append(choice(make('b', {}, title), summary));
  }
  for (const {name, title} of form.examples) {
    const choice = button(() => openExample(name).catch(complain), make('b', {}, name), `${title}.`);
    byId('examples').append(Object.assign(choice, {value: name}));
  }
  byId('home').onclick = () => showWelcome(true);
  byId('clear').onclick = () => openCase({command: state.command, values: {}});
  const tabs = byId('tabs').children;
  for (const tab of tabs) {
    tab.onclick = () => {
      press(tabs, each => each === tab);
      for (const each of tabs) byId(each.dataset.panel).hidden = each !== tab;
    };
  }
  onChange(() => showWelcome(false));
}

async function start() {
  Object.assign(form, await (await request('form')).json());
  setUpNavigation();
  setUpTakeaway();
  setUpAnswer();
  setUpPictures();
  setUpForm();
  setUpFiles();
  setUpPreviews();
  setUpVary();
  if (restore()) changed(true);
  else if (form.start) openCase(form.start);
  else showWelcome(true);
}

start().catch(complain);
