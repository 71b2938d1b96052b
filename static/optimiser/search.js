// A click on a point makes it a design option.
document.addEventListener("chart:drawn", ({ target: chart }) => {
  chart.on("plotly_click", ({ points: [point] }) => {
    const button = document.getElementById("clicked-point");
    if (!button) return;
    button.value = point.customdata;
    button.click();
  });
});
