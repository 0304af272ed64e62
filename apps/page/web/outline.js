// The user's own section, in which the crack's start and the loaded and held edges are clicked.

import {button, make, press} from './dom.js';
import {assign} from './edits.js';
import {unitsOf} from './keys.js';
import {resultOf} from './server.js';
import {change, job, state} from './state.js';
import {makeZoomable} from './zoom.js';

const snappingPixels = 8;
const tools = {
  'crack-start': ['Crack', 'Click an edge to start the crack there.'],
  'load-at': ['Loaded edge', 'Click each edge that the stress pulls. A second click frees it.'],
  'fixed-at': ['Held edge', 'Click each edge that is held. A second click frees it.'],
};

/** Gives its `element`, `show(drawing)` for a view of apps/page/outline_view.hpp, and `advise(problems)`. */
export function makeOutline() {
  const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  Object.assign(svg, {tabIndex: 0, ariaLabel: 'The outline. Plus and minus zoom it, and the arrows pan it.'});
  const hint = make('p', {className: 'hint', role: 'status'});
  const readout = make('span', {className: 'readout'});
  let drawing = null;
  let chosenTool = null;
  let lacksSupport = false;
  let note = '';

  /** Until the user takes a tool, it is the one for what the case still lacks. */
  function tool() {
    if (chosenTool || !('crack-start' in state.values)) return chosenTool || 'crack-start';
    return drawing && !drawing.has_load ? 'load-at' : lacksSupport ? 'fixed-at' : 'crack-start';
  }

  const toolButtons = Object.entries(tools).map(([key, [title]]) => Object.assign(button(() => {
    chosenTool = key;
    showTool();
  }, title), {value: key}));

  function showTool() {
    press(toolButtons, each => each.value === tool());
    hint.textContent = `${note} ${tools[tool()][1]}`.trim();
  }

  const inCase = ({x, y}) => ({x: drawing.origin[0] + x, y: drawing.origin[1] - y});
  const view = makeZoomable(svg, (point, pixel) => {
    const click = {key: tool(), ...inCase(point), reach: snappingPixels * pixel};
    change(click.key, async draft => {
      const picked = await resultOf(job('pick', click, draft), 'picked');
      assign(draft, picked.values);
      note = picked.note || '';
    });
  });
  svg.addEventListener('pointermove', event => {
    const {x, y} = inCase(view.pointAt(event));
    readout.textContent = `x = ${Number(x.toPrecision(5))}, y = ${Number(y.toPrecision(5))} ${unitsOf(state)}`;
  });

  const titled = (title, onclick, text) => Object.assign(button(onclick, text), {title, ariaLabel: title});
  const element = make('div', {className: 'outline'},
    make('div', {className: 'tools'}, ...toolButtons, make('span'),
      titled('Zoom in', () => view.zoom(2), '+'), titled('Zoom out', () => view.zoom(0.5), '−'),
      titled('Show it whole', () => view.fit(), 'Fit'),
      titled('Widen or narrow the drawing', () => element.closest('details').classList.toggle('wide'), '↔')),
    make('div', {className: 'clickable'}, svg, readout), hint);

  return {
    element,
    show: fresh => {
      const isMoved = !drawing || String([drawing.origin, drawing.size]) !== String([fresh.origin, fresh.size]);
      drawing = fresh;
      svg.innerHTML = drawing.svg;
      if (isMoved) view.fit(drawing.size);
      readout.textContent = `${drawing.size.map(side => Number(side.toPrecision(5))).join(' by ')} ${unitsOf(state)}`;
      showTool();
    },
    advise: problems => {
      lacksSupport = problems.some(({parts = []}) => parts.some(part => part.key === 'fixed-at'));
      showTool();
    },
  };
}
