// Only markup from the server, which escapes all text, is ever set as innerHTML. All other text,
// the user's above all, goes in through these functions or textContent.

export const byId = id => document.getElementById(id);

/** A new element with these properties. Strings among its children become text. */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const button = (onclick, ...children) => make('button', {type: 'button', onclick}, ...children);

/** Marks the buttons for which the test holds as pressed, and the others as not. */
export function press(buttons, isPressed) {
  for (const each of buttons) each.setAttribute('aria-pressed', isPressed(each));
}

/** Crops an SVG that is on display to what it shows. */
export function crop(svg, margin) {
  const {x, y, width, height} = svg.getBBox();
  const box = [x - margin, y - margin, width + 2 * margin, height + 2 * margin];
  if (width > 0) svg.setAttribute('viewBox', box.join(' '));
}

/** Work that takes longer than this, in milliseconds, shows that it is under way. */
export const slowMs = 250;
const fadeTimers = new WeakMap();

/** What is out of date fades, but only after a moment, so that the page does not flicker as one types. */
export function markOutdated(element) {
  if (element.hasAttribute('data-outdated')) return;
  element.setAttribute('data-outdated', '');
  fadeTimers.set(element, setTimeout(() => element.classList.add('faded'), slowMs));
}

/** For new content, which during a drag may be a step behind already. */
export function markRenewed(element, isBehind) {
  clearTimeout(fadeTimers.get(element));
  element.removeAttribute('data-outdated');
  element.classList.remove('faded');
  if (isBehind) markOutdated(element);
}

/** A line at the top of the page, which stays until it is dismissed or the next step is taken. */
export function notify(text) {
  const line = make('p', {}, make('span', {}, text), button(() => line.remove(), 'Dismiss'));
  byId('notices').append(line);
}

export const clearNotices = () => byId('notices').replaceChildren();

export function download(name, contents) {
  const link = make('a', {download: name, href: URL.createObjectURL(new Blob([contents]))});
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

export const baseName = path => path.slice(path.lastIndexOf('/') + 1);
