\\ Judges the cases of any shape of `cargo xtask conformance --peers`, which are in the file CASES.
default(debugmem, 0);
default(parisizemax, 2^31);

[x0, x1];
a = Mod(root, root^3 - 2);

shaped(v, m, n) = matrix(m, n, i, j, v[(i - 1) * n + j]);
listed(b, m, n) = vector(m * n, k, b[(k - 1) \ n + 1, (k - 1) % n + 1]);
last_entry(v) = my(nonzero = select(c -> c != 0, v)); nonzero[#nonzero];

\\ PARI's form is that of the columns, from the last to the first. Of polynomials it can fail unless
\\ they are independent.
hermite(b, m, n, kind) =
{
  my(turned = matrix(n, m, i, j, b[m + 1 - j, n + 1 - i]));
  if(kind == "P" && matrank(turned) < m, return("lacks"));
  my(h = mathnf(if(kind == "Z", turned, turned * Pol(1, x0))));
  listed(matrix(m, n, i, j, if(i <= #h, h[n + 1 - j, #h + 1 - i])), m, n);
}

\\ PARI's answer, or the string `lacks`.
expected(operation, kind, one, b, m, n, ours) =
{
  if(operation == "nullspace",
       my(k = if(m == 0, matid(n), matker(b)));
       listed(matrix(n, #k, i, j, k[i, j] / last_entry(k[, j])), n, #k),
     operation == "general" && m > 0, Vec(matinverseimage(b[, 1..n - 1], b[, n])),
     operation == "charpoly", Vecrev(charpoly(b, 'x)),
     operation == "hermite", hermite(b, m, n, kind),
     operation == "hermite transform",
       hermite(matrix(m, n + m, i, j, if(j <= n, b[i, j], one * (j == n + i))), m, n + m, kind),
     operation == "smith transform" && kind == "Z",
       my(r = min(m, n), factors = Vecrev(matsnf(b))[1..r], sides = ours[r + 1..#ours]);
       my(u = shaped(sides, m, m), v = shaped(sides[m^2 + 1..#sides], n, n));
       my(form = matrix(m, n, i, j, if(i == j, factors[i])));
       if(u * b * v == form && abs(matdet(u) * matdet(v)) == 1, concat(factors, sides), []),
     "lacks");
}

verdict(line) =
{
  my([operation, p, size, entries, answer] = strsplit(line, ";"));
  my([kind, m, n] = strsplit(size, ","), one = if(p == "0", 1, Mod(1, eval(p))));
  [m, n] = apply(eval, [m, n]);
  my([values, ours] = apply(text -> one * eval(Str("[", text, "]")), [entries, answer]));
  my(theirs = expected(operation, kind, one, shaped(values, m, n), m, n, ours));
  if(type(theirs) == "t_STR", theirs, #ours == #theirs && ours - theirs == 0 * ours, "agree", "differ");
}

iferr(foreach(readstr(getenv("CASES")), line, print(verdict(line))), failure, warning(failure); quit(1));
quit();
