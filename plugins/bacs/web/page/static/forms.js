// Both of these are conveniences: the server checks the size, and the preview, for itself.
for (const form of document.querySelectorAll("form.action")) {
  form.addEventListener("input", ({ target }) => {
    if (target.type === "file") {
      const tooLarge = target.files[0]?.size > Number(target.dataset.largest);
      target.setCustomValidity(tooLarge ? target.dataset.tooLarge : "");
      target.reportValidity();
      if (tooLarge) {
        // Or choosing a smaller file of the same name would not count as a change.
        target.value = "";
      } else {
        form.elements.content?.remove();
      }
    }
    if (target.name !== "reason" && form.elements.confirm) {
      form.elements.confirm.disabled = true;
      form.classList.add("edited");
    }
  });
}
