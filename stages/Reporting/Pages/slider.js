// The slider shows one row of the table below it, so the page never computes or rounds a number of its own.
const slider = document.getElementById("threshold");
const rows = document.querySelectorAll("#by-threshold tbody tr");
function show() {
  const cells = rows[slider.value].cells;
  for (const place of document.querySelectorAll("[data-column]")) {
    place.textContent = cells[place.dataset.column].textContent;
  }
  slider.setAttribute("aria-valuetext", cells[0].textContent);
}
slider.addEventListener("input", show);
addEventListener("pageshow", show);
