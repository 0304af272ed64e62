"""Times the page in Chromium, from a change of the weld's leg until its new picture is painted.

The picture is all that changes: the drawing, the answer, the stress, the plots and the tables. Each
change is timed alternately with the same solve in this process, which is warm and draws nothing. No
two changes are alike, so neither side can answer from a solve that it has kept.
"""

import statistics
import sys
import time

from driver import BUILD, Page, Server, start_browser

sys.path.insert(0, str(BUILD / "python"))
from weldcrack import _core  # noqa: E402

TIMED_CHANGE = """
const [text, done] = arguments;
const [input, output, stress] = ['key-leg', 'output', 'stress'].map(id => document.getElementById(id));
const start = performance.now();
const observer = new MutationObserver(() => {
  if (output.ariaBusy === 'true' || stress.hasAttribute('data-outdated')) return;
  observer.disconnect();
  // A task that a frame queues runs once that frame has been painted.
  requestAnimationFrame(() => setTimeout(() => done((performance.now() - start) / 1000)));
});
observer.observe(output, {attributes: true, subtree: true});
input.value = text;
input.dispatchEvent(new Event('input', {bubbles: true}));
"""
STEEL = dict(max_stress=150, yield_stress=355, tensile_strength=510, charpy=100, yield_plateau="no")
ONE_SITE = dict(back_face="free", path="straight")


def solve_seconds(command, keys):
    start = time.perf_counter()
    _core.run(command, {name: str(value) for name, value in keys.items()}, {}, {}, False)
    return time.perf_counter() - start


def time_changes(page, title, command, joint, keys, legs):
    page.ask(command)
    page.pick(joint)
    page.fill(**keys)
    page.answer()
    keys = {"joint": joint, "thickness": 20, **keys}
    solve_seconds(command, {**keys, "leg": 8})
    shown, solved = [], []
    for leg in legs:
        shown.append(page.browser.execute_async_script(TIMED_CHANGE, f"{leg:g}"))
        page.answer()
        time.sleep(0.2)  # The browser goes idle before the other side is timed.
        solved.append(solve_seconds(command, {**keys, "leg": f"{leg:g}"}))
    picture, solve = statistics.median(shown), statistics.median(solved)
    print(f"  {title:44}{1e3 * picture:6.0f} ms over {1e3 * solve:6.1f} ms  {picture / solve:4.1f} times",
          flush=True)


def main():
    dragged = [8.1 + 0.1 * step for step in range(31)]
    print("The page: from a change to its picture, over the same solve alone", flush=True)
    with start_browser(1280, 800) as browser, Server() as server:
        page = Page(browser, server)
        for joint in ("stiffener", "cruciform-lc"):
            time_changes(page, f"a K curve, {joint}", "sif", joint, {}, dragged)
        time_changes(page, "a verdict, straight front", "assess", "stiffener",
                     dict(flaw_height=3, **STEEL, **ONE_SITE), dragged[:15])
        time_changes(page, "a verdict, surface flaw", "assess", "stiffener",
                     dict(flaw_height=3, flaw_length=20, **STEEL, **ONE_SITE), dragged[15:])


if __name__ == "__main__":
    main()
