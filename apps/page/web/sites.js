// The sites that are marked on the joint. A click on a mark shows their answers below the worst one's.

import {button, byId, make} from './dom.js';
import {assign} from './edits.js';
import {change, onChange} from './state.js';

/** As apps/page/sites.hpp gives them. */
let sites = [];
/** The place whose sites are shown, as the key crack names it; null for none. */
let chosenPlace = null;

const placeOf = site => site.values.crack || '';

function showChosen() {
  const lineOf = site => make('p', {}, site.text, ' ',
    button(() => change('the site', draft => assign(draft, site.values)), 'Ask about this site'));
  const lines = sites.filter(site => placeOf(site) === chosenPlace).map(lineOf);
  byId('site').hidden = lines.length === 0;
  byId('site').replaceChildren(Object.assign(button(() => choose(null), 'Close'), {className: 'close'}), ...lines);
}

function choose(place) {
  chosenPlace = place;
  showChosen();
  byId('site').scrollIntoView({block: 'nearest'});
}

export function showSites(fresh) {
  sites = fresh;
  showChosen();
}

export function setUpSites() {
  const openMark = ({target}) => {
    const mark = target.closest('[data-sites]');
    const site = mark && sites[parseInt(mark.dataset.sites) - 1];
    if (site) choose(placeOf(site));
  };
  document.addEventListener('click', openMark);
  document.addEventListener('keydown', event => event.key === 'Enter' && openMark(event));
  onChange(({isNew}) => isNew && choose(null));
}
