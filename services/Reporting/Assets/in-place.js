// Changes the page in place, so that focus, typing and a click that has begun all survive.

/**
 * @param {EventTarget | null} control
 * @returns {control is HTMLInputElement}
 */
export function isTyped(control) {
  return control instanceof HTMLInputElement && ["text", "date"].includes(control.type);
}

/**
 * The server has escaped all users' text in the markup.
 * @param {Element} holder
 * @param {string} markup
 * @param {(id: string) => boolean} isUnsaved Such a control keeps what the user gave it.
 */
export function update(holder, markup, isUnsaved) {
  const template = document.createElement("template");
  template.innerHTML = markup;
  updateChildren(holder, template.content, isUnsaved);
}

/**
 * @param {Node} shown
 * @param {Node} fresh
 * @param {(id: string) => boolean} isUnsaved
 */
function updateChildren(shown, fresh, isUnsaved) {
  /** @param {Node} node */
  const identity = (node) => `${node.nodeName} ${node instanceof Element ? node.id : ""}`;
  const wanted = [...fresh.childNodes];
  const unused = [...shown.childNodes];
  const kept = wanted.map((node) => {
    const index = unused.findIndex((old) => identity(old) === identity(node));
    return index < 0 ? undefined : unused.splice(index, 1)[0];
  });
  for (const node of unused) node.remove();
  for (const [index, node] of wanted.entries()) {
    const old = kept[index];
    if (shown.childNodes[index] !== (old ?? node)) shown.insertBefore(old ?? node, shown.childNodes[index] ?? null);
    if (old instanceof Element && node instanceof Element) updateElement(old, node, isUnsaved);
    else if (old) old.nodeValue = node.nodeValue;
  }
}

/**
 * @param {Element} shown
 * @param {Element} fresh
 * @param {(id: string) => boolean} isUnsaved
 */
function updateElement(shown, fresh, isUnsaved) {
  if (isUnsaved(shown.id)) return;
  const isEdited = isTyped(shown) && (shown.value !== shown.dataset.value || shown.validity.badInput);
  for (const name of shown.getAttributeNames()) {
    if (name !== "open" && !fresh.hasAttribute(name)) shown.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
  updateChildren(shown, fresh, isUnsaved);

  if (isEdited && shown === document.activeElement) return;
  const value = fresh.getAttribute("data-value") ?? "";
  if ((shown instanceof HTMLSelectElement || isTyped(shown)) && shown.value !== value) shown.value = value;
  if (shown instanceof HTMLInputElement && shown.type === "checkbox") shown.checked = value !== "";
}
