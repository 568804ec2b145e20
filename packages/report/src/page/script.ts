/** The page's only script. It holds nothing of the data, and the page reads without it. */
export const PAGE_SCRIPT = `
for (const figure of document.querySelectorAll("figure")) {
  const caption = figure.querySelector("figcaption");
  const button = document.createElement("button");
  button.textContent = "Save as SVG";
  button.setAttribute("aria-label", "Save as SVG: " + caption.textContent);
  button.addEventListener("click", () => {
    const svg = new XMLSerializer().serializeToString(figure.querySelector("svg"));
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    link.download = figure.dataset.file;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  });
  caption.append(button);
}
for (const chooser of document.querySelectorAll("select")) {
  const views = chooser.closest("section").querySelectorAll(".view");
  chooser.closest("label").hidden = false;
  chooser.addEventListener("change", () => {
    views.forEach((view, at) => view.toggleAttribute("hidden", at !== chooser.selectedIndex));
  });
}
let unfolded = [];
addEventListener("beforeprint", () => {
  unfolded = document.querySelectorAll("details.printed:not([open])");
  for (const details of unfolded) details.open = true;
});
addEventListener("afterprint", () => {
  for (const details of unfolded) details.open = false;
});
function reveal(hash) {
  const details = document.getElementById(hash.slice(1))?.closest("details");
  if (details) details.open = true;
}
addEventListener("click", (event) => reveal(event.target.closest("a")?.hash ?? ""));
reveal(location.hash);
`;
