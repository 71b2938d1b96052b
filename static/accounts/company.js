// Copies the field before a button. Browsers offer the clipboard only over HTTPS or on localhost, hence the older way too.
document.addEventListener("click", async (event) => {
  const button = event.target.closest("[data-copied]");
  if (!button) return;
  const link = button.previousElementSibling;
  link.select();
  const copied = await navigator.clipboard?.writeText(link.value).then(() => true, () => false);
  if (copied || document.execCommand("copy")) button.textContent = button.dataset.copied;
});
