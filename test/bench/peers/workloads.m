% Octave's side of scripts/bench. Timing.java describes what it prints.
1;

function A = grid_matrix (dimensions, side, below, above)
  T = spdiags (ones (side, 1) * [below, 2, above], -1:1, side, side);
  A = T;
  for k = 2:dimensions
    A = kron (speye (side), A) + kron (T, speye (rows (A)));
  end
end

function e = backward_error (A, x)
  e = norm (1 - A * x, 1) / (norm (A, 1) * norm (x, 1));
end

function e = normal_error (A, x)
  e = norm (A' * (1 - A * x), 1) / (norm (A, 1) * (norm (A, 1) * norm (x, 1) + rows (A)));
end

function e = pair_error (A, pairs)
  e = norm (A * pairs{1} - pairs{1} * pairs{2}, 1) / (norm (A, 1) * norm (pairs{1}, 1));
end

function pairs = eigenpairs (f, varargin)
  [V, D] = f (varargin{:});
  pairs = {V, D};
end

function x = pcg_ichol (A, b)
  L = ichol (A);
  [x, ~] = pcg (A, b, 1e-8, 2000, L, L');
end

function x = gmres_ilu (A, b)
  [L, U] = ilu (A);
  [x, ~] = gmres (A, b, 30, 1e-8, 200, L, U);
end

name = argv (){end};
randn ("state", 1);
run = @(A, b) A \ b;
check = @(A, x) backward_error (A, x) < 1e-12;
switch (name)
  case "dense-lu"
    A = randn (3000);
  case "dense-spd"
    A = randn (3000);
    A = A + A' + 200 * eye (3000);
  case "dense-lsq"
    A = randn (4000, 1000);
    check = @(A, x) normal_error (A, x) < 1e-12;
  case "eig-sym"
    A = randn (1500);
    A = A + A';
    run = @(A, b) eigenpairs (@eig, A);
    check = @(A, x) pair_error (A, x) < 1e-12;
  case "pinv"
    A = randn (1000);
    run = @(A, b) pinv (A);
    check = @(A, X) backward_error (A, sum (X, 2)) < 1e-10;
  case "spd-2d"
    A = grid_matrix (2, 1000, -1, -1);
  case "spd-3d"
    A = grid_matrix (3, 50, -1, -1);
  case "lu-2d"
    A = grid_matrix (2, 600, -1.3, -0.7);
  case "tridiagonal"
    A = spdiags (ones (5e6, 1) * [-1, 4, -2], -1:1, 5e6, 5e6);
  case "sparse-lsq"
    D = spdiags (ones (299, 1) * [-1, 1], 0:1, 299, 300);
    A = [kron(speye (300), D); kron(D, speye (300)); 0.1 * speye(90000)];
    check = @(A, x) normal_error (A, x) < 1e-12;
  case "pcg-ichol"
    A = grid_matrix (3, 100, -1, -1);
    run = @pcg_ichol;
    check = @(A, x) norm (1 - A * x) < 2e-8 * sqrt (rows (A));
  case "pcg-ball"
    [i, j, k] = ndgrid (-59.5:59.5);
    inside = find (i .^ 2 + j .^ 2 + k .^ 2 < 3600);
    A = grid_matrix (3, 120, -1, -1)(inside, inside);
    run = @pcg_ichol;
    check = @(A, x) norm (1 - A * x) < 2e-8 * sqrt (rows (A));
  case "gmres-ilu"
    A = grid_matrix (2, 400, -1.3, -0.7);
    run = @gmres_ilu;
    check = @(A, x) norm (1 - A * x) < 1e-7 * sqrt (rows (A));
  case "eigs-sm"
    A = grid_matrix (2, 500, -1, -1);
    run = @(A, b) eigenpairs (@eigs, A, 10, "sm");
    check = @(A, x) pair_error (A, x) < 1e-9;
  case "eigs-lm"
    A = grid_matrix (3, 40, -1, -1) + spdiags ((1:64000)' / 6400, 0, 64000, 64000);
    run = @(A, b) eigenpairs (@eigs, A, 10, "lm", struct ("tol", 1e-10, "p", 40));
    check = @(A, x) pair_error (A, x) < 1e-9;
  case "condest"
    A = grid_matrix (2, 100, -1, -1);
    run = @(A, b) condest (A);
    check = @(A, c) abs (c / (8 * max (A \ ones (rows (A), 1))) - 1) < 0.01;
  otherwise
    exit (0);
end

printf ("kernel Octave %s, %s\nready\n", version (), version ("-blas"));
fflush (stdout);
b = ones (rows (A), 1);
for k = 1:100
  fresh = A * 1; % forgets the matrix type
  tic;
  x = run (fresh, b);
  seconds = toc;
  if (! check (A, x))
    error ("the answer is wrong");
  end
  printf ("seconds %.6f\n", seconds);
  fflush (stdout);
  % fgetl would wait for the character after the line.
  if (! strcmp (fread (stdin, [1, 6], "*char"), "again\n"))
    break;
  end
end
