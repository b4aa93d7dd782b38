// Marks as elements of the page. Their styles' names are their classes, and the table of styles is a style sheet.
/** @import { Mark } from "../picture/marks.js" */
/** @import { Style } from "../picture/styles.js" */
import { elementOf, INDEX_SIZE } from "../picture/marks.js";
import { EDGE_STYLES, FADED, STYLES } from "../picture/styles.js";
import { fill, setAttribute, svg } from "../ui/dom.js";

/** As specific as one class, so that the page's own rules win. @param {[string, Style]} entry */
function rulesOf([name, style]) {
  const { stroke, width, dash, weight, symbol, halo, layer } = style;
  const inside = style.fill ?? style.colour;
  const declarations = [
    inside && `fill: var(--${inside})`,
    stroke && `--colour: var(--${stroke}); stroke: var(--colour)`,
    width && `stroke-width: ${name in EDGE_STYLES ? `calc(${width}px * var(--weight))` : `${width}px`}`,
    dash && `stroke-dasharray: ${dash.join(" ")}`,
    style.round && "stroke-linecap: round",
    style.headless && "marker-end: none",
    weight && `font-weight: ${weight}`,
    symbol === true && "font-family: var(--serif); font-style: italic",
    symbol === false && "font-family: var(--sans); font-style: normal",
    halo && `paint-order: stroke; stroke: var(--paper); stroke-width: ${halo}px`,
  ];
  const hiding = layer ? `:where(.hide-${layer}) .${name} { visibility: hidden }` : "";
  return `:where(.graph :not(.node)).${name} { ${declarations.filter(Boolean).join("; ")} } ${hiding}`;
}

const sheet = new CSSStyleSheet();
sheet.replaceSync(`${Object.entries(STYLES).map(rulesOf).join("\n")}
  .graph :is(.dimmed, text.faded, path.neutral.faded) { opacity: ${FADED} }
  .outline.faded { stroke-opacity: ${FADED} }`);
document.adoptedStyleSheets.push(sheet);

/**
 * Draw marks into a group, after its title if it has one. Drawn again, only what differs is touched.
 * @template {SVGElement} G
 * @param {G} group
 * @param {Mark[]} marks
 */
export function draw(group, marks) {
  const first = group.firstElementChild;
  let next = first?.tagName === "title" ? first.nextElementSibling : first;
  for (const mark of marks) {
    const [tag, attributes] = elementOf(mark);
    const element = next?.tagName === tag ? next : group.insertBefore(svg(tag, { fill: "none" }), next);
    next = element.nextElementSibling;
    setAttribute(element, "class", mark.style);
    for (const name in attributes) setAttribute(element, name, attributes[name]);
    if (mark.kind !== "text" || element.textContent === mark.spans.map(({ text }) => text).join("")) continue;
    const spans = mark.spans.map(({ text, style, drop }) =>
      drop
        ? svg("tspan", { class: style, dy: drop * mark.size, "font-size": INDEX_SIZE * mark.size }, text)
        : text,
    );
    fill(element, ...spans);
  }
  while (next) {
    const spare = next;
    next = next.nextElementSibling;
    spare.remove();
  }
  return group;
}
