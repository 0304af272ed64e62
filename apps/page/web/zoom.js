// An SVG that zooms and pans, by wheel, drag, pinch or keys.

/** Movement of fewer pixels than this is still a click. */
const clickPixels = 4;
const mostZoom = 5000;
/** The pixels that are left free when all is shown, on both sides together. */
const margins = 50;

/**
 * `onClick` gets a point in the SVG's units, and the size of a pixel in them. The CSS variable
 * --pixel holds that size too. Gives `fit(size)`, which shows from 0,0 to that size, and `zoom(factor)`.
 */
export function makeZoomable(svg, onClick) {
  const view = {x: 0, y: 0, zoom: 1, size: [1, 1]};
  const pointers = new Map();
  let travel = 0;

  const pixel = () =>
    Math.max(view.size[0] / (svg.clientWidth - margins), view.size[1] / (svg.clientHeight - margins)) / view.zoom;
  const pointAt = ({clientX, clientY}) => new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM().inverse());

  function show() {
    if (svg.clientWidth <= margins) return;
    const [width, height] = [svg.clientWidth * pixel(), svg.clientHeight * pixel()];
    svg.setAttribute('viewBox', [view.x - width / 2, view.y - height / 2, width, height].join(' '));
    svg.style.setProperty('--pixel', pixel());
  }

  function zoom(factor, about = {x: view.x, y: view.y}) {
    const old = view.zoom;
    view.zoom = Math.min(mostZoom, Math.max(0.5, old * factor));
    view.x = about.x + (view.x - about.x) * old / view.zoom;
    view.y = about.y + (view.y - about.y) * old / view.zoom;
    show();
  }

  function pan(right, down) {
    view.x -= right * pixel();
    view.y -= down * pixel();
    show();
  }

  function fit(size = view.size) {
    Object.assign(view, {x: size[0] / 2, y: size[1] / 2, zoom: 1, size});
    show();
  }

  svg.addEventListener('wheel', event => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.003 : 0.1)), pointAt(event));
  }, {passive: false});
  svg.onpointerdown = event => {
    svg.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
    travel = pointers.size > 1 ? Infinity : 0;
  };
  svg.onpointermove = event => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const gap = (one, two) => Math.hypot(one.clientX - two.clientX, one.clientY - two.clientY);
    const other = [...pointers.values()].find(each => each !== last);
    pointers.set(event.pointerId, event);
    travel += gap(event, last);
    if (other) zoom(gap(event, other) / Math.max(1, gap(last, other)), pointAt(other));
    else if (travel >= clickPixels) pan(event.clientX - last.clientX, event.clientY - last.clientY);
  };
  svg.onpointerup = svg.onpointercancel = event => {
    const isClick = pointers.delete(event.pointerId) && event.type === 'pointerup' && event.button === 0;
    if (isClick && travel < clickPixels) onClick(pointAt(event), pixel());
  };
  svg.onkeydown = event => {
    const step = {ArrowLeft: [40, 0], ArrowRight: [-40, 0], ArrowUp: [0, 40], ArrowDown: [0, -40]}[event.key];
    const factor = {'+': 2, '=': 2, '-': 0.5}[event.key];
    if (event.ctrlKey || !(step || factor)) return;
    event.preventDefault();
    if (step) pan(...step);
    else zoom(factor);
  };
  new ResizeObserver(show).observe(svg);
  return {fit, zoom, pointAt};
}
