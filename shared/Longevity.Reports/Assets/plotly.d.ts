// The part of plotly.js that charts.js calls.
declare const Plotly: {
  react(holder: Element, data: object[], layout: object, config: object): Promise<unknown>;
};
