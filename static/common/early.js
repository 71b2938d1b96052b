// On a slow line a page can be typed in before its scripts have come. Once they have, each control that was changed sends
// "typed-early", and a live form or a search acts on it. This runs before any script that fills a control itself.
(() => {
  function isAsDrawn(control) {
    const form = document.createElement("form");
    const drawn = form.appendChild(control.cloneNode(true));
    form.reset();
    return drawn.value === control.value && drawn.checked === control.checked;
  }

  // After going back or reloading, it may be the browser that put the values there.
  const isFresh = performance.getEntriesByType("navigation")[0]?.type === "navigate";
  const controls = isFresh ? [...document.querySelectorAll("input:not([type=hidden]), select, textarea")] : [];
  const changed = new Set(controls.filter((control) => !isAsDrawn(control)));
  const note = ({ target }) => changed.add(target);
  document.addEventListener("input", note);

  document.addEventListener("DOMContentLoaded", () => {
    document.removeEventListener("input", note);
    for (const control of changed) {
      control.dispatchEvent(new Event("typed-early", { bubbles: true }));
      const live = control.closest("[hx-trigger^=input], [hx-trigger^=change]");
      live?.dispatchEvent(new Event(live.getAttribute("hx-trigger").match(/\w+/)[0], { bubbles: true }));
    }
  });
})();
