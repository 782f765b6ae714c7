// Draws each <figure> from the JSON beside it, with the layout that all charts share.
(() => {
  /**
   * @typedef {{ title: object, type: string }} Axis
   * @typedef {{ data: { showlegend?: boolean, y?: number[] }[], x: Axis, y: Axis }} Figure
   */
  const sharedAxis = {
    gridcolor: "#e7ebef",
    linecolor: "#9aa5b1",
    zerolinecolor: "#c5ccd3",
    automargin: true,
    fixedrange: true,
  };
  const paper = matchMedia("print");

  /** @param {Element} holder */
  function fontSize(holder) {
    if (paper.matches) return 8;
    return holder.closest(".small") ? 11 : 12;
  }

  /** @param {Element} holder */
  function draw(holder) {
    /** @type {Figure} */
    const figure = JSON.parse(holder.nextElementSibling?.textContent ?? "");
    const legend = figure.data.some((trace) => trace.showlegend);
    const size = fontSize(holder);
    /** @param {Axis} own */
    const titled = (own) => ({ ...own, title: { ...own.title, standoff: 6, font: { size } } });
    const layout = {
      font: { family: getComputedStyle(document.body).fontFamily, size, color: "#1f2933" },
      width: holder.clientWidth,
      height: holder.clientHeight,
      margin: { l: 30, r: 14, t: legend ? 24 : 8, b: 24 },
      showlegend: legend,
      legend: { orientation: "h", x: 0, y: 1.01, yanchor: "bottom", traceorder: "normal", maxheight: 0.4 },
      hovermode: "closest",
      hoverlabel: { namelength: -1 },
      bargap: 0.08,
      scattermode: figure.y.type === "category" ? "group" : "overlay",
      scattergap: 0.5,
      xaxis: { ...sharedAxis, showgrid: false, showline: true, zeroline: false, tickangle: 0, ...titled(figure.x) },
      yaxis: { ...sharedAxis, ...logTicks(figure), ...titled(figure.y) },
    };
    Plotly.react(holder, figure.data, layout, { displayModeBar: false });
  }

  /**
   * 1, 2 and 5 in each decade, unless that gives too many ticks or too few.
   * @param {Figure} figure
   */
  function logTicks(figure) {
    if (figure.y.type !== "log") return {};
    const values = figure.data.flatMap((trace) => trace.y ?? []).filter((value) => value > 0);
    const decades = Math.log10(Math.max(...values) / Math.min(...values));
    if (decades > 3) return { dtick: 1 };
    return decades > 0.7 ? { dtick: "D2" } : {};
  }

  // A large study has hundreds of charts, so each is drawn as it comes near the screen, and all before printing.
  const holders = [...document.querySelectorAll(".chart")];
  /** @type {Set<Element>} */
  const drawn = new Set();

  /** @param {IntersectionObserverEntry[]} entries */
  function drawThoseInView(entries) {
    for (const { target, isIntersecting } of entries) {
      if (!isIntersecting || drawn.has(target)) continue;
      drawn.add(target);
      draw(target);
    }
  }

  const observer = new IntersectionObserver(drawThoseInView, { rootMargin: "1500px" });
  for (const holder of holders) observer.observe(holder);

  paper.addEventListener("change", () => {
    for (const holder of paper.matches ? holders : []) drawn.add(holder);
    for (const holder of drawn) draw(holder);
  });
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth === width) return;
    width = innerWidth;
    for (const holder of drawn) draw(holder);
  });
})();
