// Draws each <figure> from the JSON beside it, with the layout that all charts share.
"use strict";
(() => {
  const axis = { gridcolor: "#e7ebef", linecolor: "#9aa5b1", zerolinecolor: "#c5ccd3", automargin: true, fixedrange: true };
  const charts = [];
  for (const holder of document.querySelectorAll(".chart")) {
    const figure = JSON.parse(holder.nextElementSibling.textContent);
    const legend = figure.data.some((trace) => trace.showlegend);
    const layout = {
      font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: "#1f2933" },
      margin: { l: 56, r: 12, t: legend ? 30 : 10, b: 44 },
      showlegend: legend,
      legend: { orientation: "h", x: 0, y: 1.01, yanchor: "bottom", traceorder: "normal" },
      hovermode: "closest",
      hoverlabel: { namelength: -1 },
      bargap: 0.08,
      xaxis: { ...axis, showgrid: false, showline: true, ...figure.x },
      yaxis: { ...axis, ...(figure.y.type === "log" ? { dtick: "D2" } : {}), ...figure.y },
    };
    Plotly.newPlot(holder, figure.data, layout, { displayModeBar: false, responsive: true });
    charts.push(holder);
  }

  // Paper is narrower than the screen, and plotly's own resizing comes too late for it.
  const fit = () => charts.forEach((chart) => Plotly.relayout(chart, { autosize: true }));
  matchMedia("print").addEventListener("change", fit);
})();
