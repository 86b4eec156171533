// Airflow marks its own <html> as light or dark, and keeps the choice in local storage.
const framed = window.parent !== window;
const airflow = window.parent.document.documentElement;

function follow() {
  const framedTheme = airflow.classList.contains("dark") ? "dark" : "light";
  document.documentElement.dataset.theme = framed ? framedTheme : localStorage.getItem("theme");
}

follow();
if (framed) {
  new MutationObserver(follow).observe(airflow, { attributeFilter: ["class"] });
}
