// One key's row in the form: its name, control, unit, meaning and error.

import {baseName, button, make} from './dom.js';
import {removeFile, setValue} from './edits.js';
import {chooseFile} from './files.js';
import {choicesOf, unitOf} from './keys.js';
import {change, state} from './state.js';

/** The `input` that the last answer used, defaults included, and the `values` that it was asked with. */
export const echo = {input: {}, values: {}};

const rounded = number => String(Number(number.toPrecision(4)));
/** Whether the last answer is for the text that a key has now. */
const isEchoed = key =>
  'units' in echo.input && ['units', key.name].every(name => echo.values[name] === state.values[name]);

/** The value of 12.5, 2e5, 5/8 or 1 1/4; else NaN. */
function numberIn(digits) {
  const [, whole = 0, above, below] = /^(?:(\d+) +)?(\d+)\/(\d+)$/.exec(digits) || [];
  return above ? Number(whole) + above / below : Number(digits);
}

/** A positive number with any unit after it, and a step that suits it; else null. */
export function sizeIn(text) {
  const [, digits, unit] = /^([\d. /]*[\d.](?:e-?\d+)?)(\s*[a-zA-Z°%][^\d]*|)$/.exec(text) || [];
  const value = numberIn(digits);
  if (!(value > 0 && value < Infinity)) return null;
  const step = 10 ** Math.floor(Math.log10(value / 10));
  return {value, step, textOf: other => `${Number(other.toPrecision(10))}${unit}`};
}

export const hasOwnUnit = text => /[a-z"°%]$/i.test(text);

/** The default in words, if it depends on the case. */
const ruleOf = key => key.default.startsWith('(') ? key.default.slice(1, -1) : '';

/** What stands for a key that is not given: the value that the last answer took, or the fixed default. */
function defaultOf(key) {
  const used = isEchoed(key) && !(key.name in state.values) ? echo.input[key.name] : undefined;
  if (typeof used === 'number') return rounded(used);
  return typeof used === 'string' ? used : ruleOf(key) ? '' : key.default;
}

/** Each of these gives the control's elements, the one that takes the focus, and `show(text)`. */
function choiceControl(key) {
  const select = make('select', {className: 'wide', onchange: () => setValue(key.name, select.value)});
  const unset = new Option('', '');
  select.append(unset, ...key.choices.map(choice => new Option(choice, choice)));
  const show = text => {
    // A case file may hold a word that is no choice. It stays in view, with its error.
    if (![...select.options].some(option => option.value === text)) select.append(new Option(text));
    for (const option of select.options) option.hidden = !['', text, ...choicesOf(key, state)].includes(option.value);
    select.value = text;
    unset.text = defaultOf(key) ? `default: ${defaultOf(key)}` : 'not given';
  };
  return {elements: [select], control: select, show};
}

function fileControl(key) {
  const choose = button(() => chooseFile(key.name));
  const remove = button(() => {
    change(key.name, draft => removeFile(draft, key.name));
    choose.focus();
  }, '×');
  Object.assign(remove, {className: 'remove', title: 'Remove', ariaLabel: `Remove the ${key.name}`});
  const show = text => {
    choose.textContent = text ? baseName(text) : 'Choose or drop…';
    choose.title = text;
    remove.hidden = !text;
  };
  return {elements: [make('div', {className: 'file wide'}, choose, remove)], control: choose, show};
}

const isInOtherUnit = (key, text) => hasOwnUnit(text) && !text.endsWith(unitOf(key, state));

/** The case's unit or, beside a value in another unit, that value in the case's. */
function unitText(key, text) {
  const unit = unitOf(key, state);
  if (!isInOtherUnit(key, text)) return hasOwnUnit(text) ? '' : unit;
  const used = echo.input[key.name];
  return isEchoed(key) && typeof used === 'number' ? `= ${rounded(used)} ${unit}` : '';
}

function textControl(key) {
  const input = make('input', {spellcheck: false, oninput: () => setValue(key.name, input.value)});
  const show = text => {
    input.placeholder = defaultOf(key);
    if (input.value.trim() !== text) {
      // What was about to be typed over still is.
      const isSelected = input === document.activeElement && input.selectionStart < input.selectionEnd;
      input.value = text;
      if (isSelected) input.select();
    }
    input.style.setProperty('--letters', (input.value || input.placeholder).length);
  };
  if (key.kind !== 'number' && key.kind !== 'list') {
    input.className = 'wide';
    return {elements: [input], control: input, show};
  }
  const unit = make('span');
  return {
    elements: [input, unit],
    control: input,
    show: text => {
      show(text);
      unit.textContent = unitText(key, text);
      unit.classList.toggle('converted', isInOtherUnit(key, text));
    },
  };
}

/** A number can also be dragged, or stepped with the up and down arrows. */
function numberControl(key) {
  const {elements, control: input, show} = textControl(key);
  input.onkeydown = event => {
    const size = sizeIn(input.value);
    const sense = {ArrowUp: 1, ArrowDown: -1}[event.key];
    if (!size || !sense) return;
    event.preventDefault();
    setValue(key.name, size.textOf(size.value + sense * size.step));
  };
  // The arrows do its job for the keyboard, so Tab passes it by.
  const slider = make('input', {type: 'range', tabIndex: -1, ariaLabel: `Drag ${key.name}`});
  let centre = null;
  let isDragged = false;
  const recentre = () => {
    centre = sizeIn(state.values[key.name] || '');
    slider.hidden = !centre;
    if (!centre) return;
    const {value, step} = centre;
    const reach = Math.floor(0.75 * value / step);
    Object.assign(slider, {min: -reach, max: reach, value: 0});
  };
  slider.oninput = () => {
    isDragged = true;
    setValue(key.name, centre.textOf(centre.value + slider.value * centre.step));
  };
  slider.onchange = () => {
    isDragged = false;
    recentre();
  };
  return {
    elements: [...elements, slider],
    control: input,
    show: text => {
      show(text);
      if (!isDragged) recentre();
    },
  };
}

export function makeField(key) {
  const maker = {choice: choiceControl, file: fileControl, number: numberControl}[key.kind] || textControl;
  const {elements, control, show} = maker(key);
  const id = `key-${key.name}`;
  const usual = ruleOf(key) && ` Default: ${ruleOf(key)}.`;
  const help = make('p', {className: 'help', id: `help-${key.name}`}, `${key.help}.${usual}`);
  const problem = make('p', {className: 'problem', id: `problem-${key.name}`});
  Object.assign(control, {id, name: key.name});
  control.setAttribute('aria-describedby', `${problem.id} ${help.id}`);
  const idle = make('p', {className: 'idle'}, 'This has no effect on the answer.');
  const row = make('div', {className: 'field'},
    make('label', {htmlFor: id}, key.name), ...elements, problem, idle, help);
  row.dataset.key = key.name;
  const showValue = () => {
    show(state.values[key.name] || '');
    idle.hidden = !(key.name in state.values && isEchoed(key)) || key.name in echo.input;
  };
  return {key, row, control, show: showValue};
}
