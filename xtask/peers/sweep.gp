\\ Times PARI on one job of `cargo xtask bench-sweep`, which the environment names.
default(nbthreads, 1);
default(debugmem, 0);
default(parisize, 2^30);
[operation, n, p] = [getenv("OPERATION"), eval(getenv("SIZE")), eval(getenv("MODULUS"))];
polynomial = getenv("POLYNOMIAL") == "1";
entry(line) = if (line == "", 0, if (polynomial, Polrev(eval(Str("[", line, "]"))), eval(line)));
entries = apply(entry, readstr(getenv("MATRIX")));
cols = #entries / n - n;
unit = if (p, Mod(1, p), 1);
A = matrix(n, n, i, j, entries[(i - 1) * n + j]) * unit;
B = matrix(n, cols, i, j, entries[n^2 + (i - 1) * cols + j]) * unit;
run() = {
  if (operation == "det", matdet(A),
      operation == "rank", matrank(A),
      operation == "solve", matsolve(A, B),
      operation == "inv", A^-1,
      operation == "adj", if (polynomial, matadjoint(A), matdet(A) * A^-1),
      operation == "mul", A * B,
      matsnf(A, 2 * polynomial));
}
\\ The clock counts milliseconds, so a short job is timed in batches.
batch() = {
  my(start = getwalltime(), count = 0);
  until (getwalltime() - start >= 10, iferr(run(), error, 0, errname(error) == "e_INV"); count++);
  printf("%.6f\n", (getwalltime() - start) / count / 1000.);
}
print("ready");
start = getwalltime();
for (k = 1, 5, batch(); if (getwalltime() - start > 100, break));
quit
