// Draws each <figure> from the JSON beside it, with the layout that all charts share.
"use strict";
(() => {
  const axis = { gridcolor: "#e7ebef", linecolor: "#9aa5b1", zerolinecolor: "#c5ccd3", automargin: true, fixedrange: true };

  function draw(holder, onPaper) {
    const figure = JSON.parse(holder.nextElementSibling.textContent);
    const legend = figure.data.some((trace) => trace.showlegend);
    const size = onPaper ? 8 : holder.closest(".small") ? 11 : 12;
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
      xaxis: { ...axis, showgrid: false, showline: true, zeroline: false, tickangle: 0, ...titled(figure.x) },
      yaxis: { ...axis, ...logTicks(figure), ...titled(figure.y) },
    };
    Plotly.react(holder, figure.data, layout, { displayModeBar: false });
  }

  // 1, 2 and 5 in each decade, unless that gives too many ticks or too few.
  function logTicks(figure) {
    if (figure.y.type !== "log") return {};
    const values = figure.data.flatMap((trace) => trace.y).filter((value) => value > 0);
    const decades = Math.log10(Math.max(...values) / Math.min(...values));
    return decades > 3 ? { dtick: 1 } : decades > 0.7 ? { dtick: "D2" } : {};
  }

  // A large study has hundreds of charts, so each is drawn as it comes near the screen, and all before printing.
  const holders = [...document.querySelectorAll(".chart")];
  const drawn = new Set();
  const paper = matchMedia("print");
  const observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting && !drawn.has(target)) {
        drawn.add(target);
        draw(target, paper.matches);
      }
    }
  }, { rootMargin: "1500px" });
  holders.forEach((holder) => observer.observe(holder));

  paper.addEventListener("change", () => {
    if (paper.matches) holders.forEach((holder) => drawn.add(holder));
    drawn.forEach((holder) => draw(holder, paper.matches));
  });
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== width) drawn.forEach((holder) => draw(holder, paper.matches));
    width = innerWidth;
  });
})();
