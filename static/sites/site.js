document.getElementById("locate")?.addEventListener("click", ({ target }) => {
  const field = document.getElementById("place");
  navigator.geolocation.getCurrentPosition(
    ({ coords }) => {
      field.value = `${coords.latitude.toFixed(5)}, ${coords.longitude.toFixed(5)}`;
      field.dispatchEvent(new Event("input", { bubbles: true }));
    },
    () => (document.getElementById("place-help").textContent = target.dataset.failed),
    { timeout: 15000 },
  );
});

// A tap on the sun-path chart sets the horizon's height at that azimuth.
document.getElementById("horizon")?.addEventListener("chart:drawn", ({ target: chart }) => {
  const field = document.getElementById("id_horizon");
  const read = () =>
    field.value
      .split("\n")
      .map((line) => line.split(";").map((cell) => parseFloat(cell.replace(",", "."))))
      .filter((point) => point.length === 2 && point.every(Number.isFinite));
  const show = () => Plotly.restyle(chart, { x: [read().map(([x]) => x)], y: [read().map(([, y]) => y)] }, 0);
  field.addEventListener("input", show);
  chart.on("plotly_click", ({ points: [{ x, y }] }) => {
    // The first tap starts from an open sky, or one point would ring the whole site.
    const others = field.value.trim() ? read() : Array.from({ length: 12 }, (_, i) => [30 * i, 0]);
    const points = [...others.filter(([azimuth]) => Math.abs(azimuth - x) > 5), [x, y]].sort(([a], [b]) => a - b);
    field.value = points.map((point) => point.join("; ")).join("\n");
    show();
  });
});
