// A file's first rows, with lists from which to pick its sheet, its columns and its units.

import {button, make} from './dom.js';
import {choicesFor, chooseForFile} from './file_settings.js';
import {change, state} from './state.js';

/** Options are [value, text]. */
function list(name, options, value, onPick) {
  const select = make('select', {name, onchange: () => onPick(select.value)},
    ...options.map(([each, text]) => new Option(text, each)));
  select.value = value;
  return select;
}

function pickRole(file, role, column) {
  change(`the columns of the ${file}`, draft => {
    // A record's channel has a key of its own, which would overrule the other.
    if (draft.values['history-column'] === column && file === 'history') delete draft.values['history-column'];
    if (file === 'history' && role === 'stress') draft.values['history-column'] = column;
    else chooseForFile(draft, file, 'file-columns', `${role || 'none'}=${column}`);
  });
}

const pickSheet = (file, sheet) => change('sheet', draft => chooseForFile(draft, file, 'sheet', sheet));

function rowsOf({headings, rows}, firstRow) {
  const cells = (tag, contents) => make('tr', {}, ...contents.map(each => make(tag, {}, each)));
  const names = headings.map(({text, unit}, i) => `${text || `column ${i + 1}`}${unit && ` [${unit}]`}`);
  return make('div', {className: 'table'}, make('table', {},
    ...firstRow ? [cells('td', firstRow)] : [], cells('th', names), ...rows.map(row => cells('td', row))));
}

function roleLists({key, roles, columns}, {headings}) {
  const options = [['', 'not read'], ...roles.map(role => [role, role])];
  return headings.map(({choice, role}, i) => {
    const read = columns && columns.find(column => column.number === i + 1);
    const shown = columns ? read && read.name : role;
    const select = list('role', options, shown || '', fresh => pickRole(key, fresh, choice));
    return Object.assign(select, {ariaLabel: `What column ${i + 1} holds`});
  });
}

function unitLists({key, units}) {
  return Object.entries(units).map(([quantity, names]) => {
    const chosen = choicesFor(state.values, key, 'file-unit').find(unit => names.includes(unit)) || '';
    const pick = unit => change('file-unit', draft => chooseForFile(draft, key, 'file-unit', unit, names));
    const options = [['', 'as read'], ...names.map(name => [name, name])];
    return make('label', {}, `Unit of ${quantity} `, list('unit', options, chosen, pick));
  });
}

/** For a preview of apps/page/previews.hpp. */
export function fileTable(preview) {
  const {key, sheets, tables} = preview;
  const choiceOf = name => sheets.find(sheet => sheet.name === name).choice;
  if (tables.length > 1) {
    return tables.flatMap(table => [
      make('p', {}, Object.assign(button(() => pickSheet(key, choiceOf(table.sheet)), `Read the sheet ${table.sheet}`),
        {className: 'offer'})),
      rowsOf(table)]);
  }
  const lists = unitLists(preview);
  if (sheets.length > 1 && tables.length === 1) {
    const options = sheets.map(({name, choice}) => [choice, name]);
    const select = list('sheet', options, choiceOf(tables[0].sheet), sheet => pickSheet(key, sheet));
    lists.unshift(make('label', {}, 'Sheet ', select));
  }
  return [...tables.map(table => rowsOf(table, roleLists(preview, table))), make('p', {className: 'lists'}, ...lists)];
}
