// A changed choice reads the file again at once. `submit` skips the check that every question is answered.
const review = document.getElementById("review");
for (const type of ["change", "typed-early"]) {
  review.addEventListener(type, ({ target }) => {
    if (target.value) review.submit();
  });
}
