// A changed choice reads the file again at once. `submit` skips the check that every question is answered.
const review = document.getElementById("review");
review.addEventListener("change", ({ target }) => {
  if (target.value) review.submit();
});

// On a slow line the page is there before this script, and may have been answered. Going back restores answers too.
const isAnswered = (menu) => menu.selectedIndex !== Math.max([...menu.options].findIndex((each) => each.defaultSelected), 0);
const cameBack = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
if (!cameBack && [...review.querySelectorAll("select")].some(isAnswered)) review.submit();
