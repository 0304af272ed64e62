// A file owns its settings: the keys that describe it, and its items in the keys that all files
// share. These functions edit a draft of the state.

import {fileKeys, isInUse, keyNamed, words} from './keys.js';

const sharedKeys = ['sheet', 'file-columns', 'file-unit', 'file-rows'];
const squashed = text => text.toLowerCase().replace(/[^a-z]/g, '');
const partsOf = (text, mark) => text.split(mark).map(part => part.trim()).filter(Boolean);

/** 'history: ksi' or 'history=Gauges' as its file and its text. The file is empty if none is named. */
export function itemIn(item) {
  const [, start = '', text] = /^([^:=]*)[:=](.*)$/.exec(item) || [];
  const key = fileKeys().find(each => squashed(each.name) === squashed(start));
  return key ? {file: key.name, text: text.trim()} : {file: '', text: item};
}

const itemsOf = (values, name) => partsOf(values[name] || '', ';').map(itemIn);

function setItems(values, name, items) {
  const mark = name === 'sheet' ? '=' : ': ';
  values[name] = items.map(({file, text}) => file ? file + mark + text : text).join('; ');
  if (items.length === 0) delete values[name];
}

/** An item need not name the only file. It must do so before the files change, or it would pass to another. */
export function nameOwners(draft) {
  const given = fileKeys().filter(key => key.name in draft.values);
  const inUse = given.filter(key => isInUse(key, draft));
  for (const name of sharedKeys) {
    // One sheet serves every workbook.
    const owners = name === 'sheet' || inUse.length === 0 ? given : inUse;
    const items = itemsOf(draft.values, name);
    const isClear = name === 'sheet' ? owners.length > 0 : owners.length === 1;
    if (!isClear || items.every(item => item.file)) continue;
    const owned = item => item.file ? [item] : owners.map(key => ({...item, file: key.name}));
    setItems(draft.values, name, items.flatMap(owned));
  }
}

/** Takes a file out of the case with its settings, and gives those as values. */
export function takeOutFile(draft, file) {
  const {values} = draft;
  nameOwners(draft);
  const taken = {};
  const own = [file, ...words(keyNamed(file).owns)];
  // The decimal mark stays while a typed number or another file may depend on it.
  const needsMark = name => keyNamed(name).kind === 'file' || /\d[.,]\d{3}(?!\d)/.test(values[name]);
  if (!Object.keys(values).some(name => !own.includes(name) && needsMark(name))) own.push('decimal');
  for (const name of own.filter(each => each in values)) {
    taken[name] = values[name];
    delete values[name];
  }
  for (const name of sharedKeys) {
    const items = itemsOf(values, name);
    const stays = item => item.file && item.file !== file;
    setItems(taken, name, items.filter(item => !stays(item)));
    setItems(values, name, items.filter(stays));
  }
  return taken;
}

/** Adds values that were taken out, beside the items of other files. */
export function putBack(draft, taken) {
  if (fileKeys().some(key => key.name in taken)) nameOwners(draft);
  for (const [name, text] of Object.entries(taken)) {
    if (!sharedKeys.includes(name)) draft.values[name] = text;
    else setItems(draft.values, name, [...itemsOf(draft.values, name), ...itemsOf(taken, name)]);
  }
}

/** What the case says of one file in a shared key, such as ['range=1', 'count=2']. */
export function choicesFor(values, file, name) {
  const texts = itemsOf(values, name).filter(item => [file, ''].includes(item.file)).map(item => item.text);
  return name === 'sheet' ? texts : texts.flatMap(text => partsOf(text, ','));
}

function isOverruled(old, fresh, file, name) {
  if (name === 'file-unit') return !old.startsWith('default ');
  if (name !== 'file-columns') return name === 'sheet' || old === fresh;
  const [[oldRole, oldColumn], [role, column]] = [old, fresh].map(choice => partsOf(choice, '='));
  // Several layers of a drawing may be of one kind.
  return oldColumn === column || (oldRole === role && role !== 'none' && file !== 'outline');
}

/**
 * Sets a key for one file. In a shared key, the text replaces the file's choices that it overrules,
 * or else those that `replaced` lists.
 */
export function chooseForFile(draft, file, name, text, replaced = null) {
  if (!sharedKeys.includes(name)) {
    draft.values[name] = text;
    return;
  }
  nameOwners(draft);
  const fresh = partsOf(text, name === 'sheet' ? ';' : ',');
  const goes = old => replaced ? replaced.includes(old) : fresh.some(each => isOverruled(old, each, file, name));
  const choices = [...choicesFor(draft.values, file, name).filter(old => !goes(old)), ...fresh];
  const others = itemsOf(draft.values, name).filter(item => ![file, ''].includes(item.file));
  // The default stands alone, where a switch of units finds it.
  const isDefault = choice => choice.startsWith('default ');
  const texts = [choices.filter(choice => !isDefault(choice)).join(', '), ...choices.filter(isDefault)];
  setItems(draft.values, name, [...others, ...texts.filter(Boolean).map(each => ({file, text: each}))]);
}
