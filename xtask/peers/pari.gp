\\ Times PARI on one row of `cargo xtask bench-peers`, whose arguments are in WORK.
\\ Constant products call the library on word-size residues, which is faster than Mod.
default(debugmem, 0);
default(nbthreads, 1);
default(parisizemax, 2^32);
default(parisize, 2^28);
install(ZM_to_Flm, "GU");
install(Flm_mul, "GGU");
install(ZM_inv, "GD&");

REPEAT_SECONDS = 1;
\\ The clock counts milliseconds, so shorter runs are timed in batches.
BATCH_MILLISECONDS = 30;

repeat(run) =
{
  my(spent = 0);
  while(spent < REPEAT_SECONDS,
    my(start = getwalltime(), runs = 0);
    until(getwalltime() - start >= BATCH_MILLISECONDS, run(); runs++);
    my(seconds = (getwalltime() - start) / 1000);
    printf("%.7f\n", seconds / runs);
    spent += seconds);
}

read_matrix(m, n = m) = my(entries = readvec(getenv("MATRIX"))); matrix(m, n, i, j, entries[(i - 1) * n + j]);

\\ ZM_inv leaves a common denominator, as we do. The operator also cancels, but removes contents first.
rational_inverse(a) =
{
  if(denominator(a) == 1, repeat(() -> my(d); ZM_inv(a, &d)));
  repeat(() -> a^-1);
}

main() =
{
  my(words = strsplit(getenv("WORK"), " "), operation = words[1]);
  my([p, rows, cols, degree] = apply(eval, words[2..5]));
  my(constants = () -> ZM_to_Flm(matrix(rows, cols, i, j, random(p)), p));
  my(polynomials = () -> matrix(rows, cols, i, j, Mod(Pol(vector(degree + 1, k, random(p))), p)));
  if(operation == "matmul", my(a = constants(), b = constants()); repeat(() -> Flm_mul(a, b, p)),
     operation == "polymul", my(a = polynomials(), b = polynomials()); repeat(() -> a * b),
     operation == "zinverse", rational_inverse(read_matrix(rows)),
     operation == "zdet", my(a = read_matrix(rows)); repeat(() -> matdet(a)),
     operation == "nullspace", my(a = read_matrix(rows, cols)); repeat(() -> matker(a)),
     operation == "charpoly", my(a = read_matrix(rows) * if(p, Mod(1, p), 1)); repeat(() -> charpoly(a)),
     operation == "det", my(a = polynomials()); repeat(() -> matdet(a)),
     operation == "inverse", my(a = polynomials()); repeat(() -> a^-1));
}

iferr(main(), failure, warning(failure); quit(1));
quit();
