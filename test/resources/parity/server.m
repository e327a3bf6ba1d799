% The Octave side of the parity tests. Each byte on standard input asks it to run the file "request" in the current
% folder. It answers with a line that ends in <done>, or in <failed> after the error's text.
1;

% Runs code among the variables of a struct, and returns the variables that there are afterwards.
function scope__ = parity_run (scope__, code__)
  for [value__, name__] = scope__
    eval ([name__ " = value__;"]);
  end
  eval ([code__ ";"]);
  if (nargout > 0)
    names__ = who ();
    names__ = names__(cellfun ("isempty", regexp (names__, "__$", "once")));
    scope__ = cell2struct (eval (["{" sprintf("%s,", names__{:}) "}"])(:), names__(:), 1);
  end
end

function parity_reset (seed)
  persistent defaults = spparms ();
  spparms (defaults);
  rand ("state", seed); randn ("state", seed); rande ("state", seed); randg ("state", seed); randp ("state", seed);
end

function parity_save (file, variables)
  if (numfields (variables) == 0)
    variables.none__ = [];
  end
  save ("-text", file, "-struct", "variables");
end

function variables = parity_numbered (prefix, values)
  variables = struct ();
  for k = 1:numel (values)
    variables.(sprintf ("%s%d", prefix, k)) = values{k};
  end
end

% Octave keeps a binary copy for itself, since version 7 cannot load the text that it writes for a sparse zero.
function parity_save_arguments (file, varargin)
  parity_save (file, parity_numbered ("arg", varargin));
  save ("-binary", [file ".bin"], "varargin");
end

% Loading gives fresh values, on which no earlier solve has cached a matrix type.
function values = parity_arguments (file)
  values = load ("-binary", [file ".bin"]).varargin;
end

function scope = parity_with_arguments (scope, file)
  scope = parity_merge (scope, parity_numbered ("arg", parity_arguments (file)));
end

function variables = parity_load (file)
  variables = load ("-text", file);
  if (isfield (variables, "none__"))
    variables = struct ();
  end
  for [value, name] = variables
    % Version 7 loads a sparse zero with one stored entry.
    if (issparse (value) && nnz (value) == 1 && nonzeros (value) == 0)
      variables.(name) = feval (class (value), sparse (rows (value), columns (value)));
    end
  end
end

function scope = parity_merge (scope, more)
  for [value, name] = more
    scope.(name) = value;
  end
end

function outputs = parity_call (name, count, file)
  inputs = parity_arguments (file);
  outputs = cell (1, count);
  if (count > 0)
    [outputs{:}] = feval (name, inputs{:});
  else
    feval (name, inputs{:});
    if (exist ("ans", "var"))
      outputs = {ans};
    end
  end
end

function outputs__ = parity_like (scope__, count__, expression__, file__)
  for [value__, name__] = parity_with_arguments (scope__, file__)
    eval ([name__ " = value__;"]);
  end
  outputs__ = cell (1, max (count__, 1));
  eval (["[outputs__{:}] = " expression__ ";"]);
end

% Saves and returns what a function gives. lastwarn keeps one warning, so each one found is switched off for another
% run. A warning or an error without an identifier is recorded as "-".
function outputs = parity_outcome (file, run)
  outputs = {};
  outcome = results = struct ();
  warnings = {};
  try
    lastwarn ("", "");
    outputs = run ();
    [text, id] = lastwarn ();
    results = parity_numbered ("out", outputs);  % fails if an output was left undefined
    while (! isempty (text) && ! any (strcmp (id, warnings)))
      if (isempty (id))
        warnings{end+1} = "-";
        break;
      end
      warnings{end+1} = id;
      warning ("off", id, "local");
      lastwarn ("", "");
      run ();
      [text, id] = lastwarn ();
    end
  catch failure
    outputs = {};
    outcome.error = [merge(isempty (failure.identifier), "-", failure.identifier) " " strtok(failure.message, "\n")];
  end
  outcome.warnings = strjoin ([{"warnings"}, warnings], " ");
  parity_save (file, parity_merge (outcome, results));
end

function parity_assert (truth)
  if (! islogical (truth) || isempty (truth) || ! all (truth(:)))
    error ("it is false");
  end
end

% X(j,k) * i^(k-j), exactly and even for Inf: a unitary similarity, which keeps the pattern, the rank and symmetry.
function Y = parity_rotate (X)
  if (iscomplex (X) || isempty (X))
    Y = X;
    return;
  end
  [j, k, x] = find (X);
  turns = mod (k - j, 4);
  x = double (x) .* (1 - 2 * (turns >= 2));
  re = im = x;
  re(mod (turns, 2) == 1) = 0;
  im(mod (turns, 2) == 0) = 0;
  Y = sparse (j, k, complex (re, im), rows (X), columns (X));
end

% Converts to one of the six variants. A complex variant also multiplies by factor.
function X = parity_convert (variant, factor, X)
  if (any (strcmp (variant, {"complex", "csingle", "csparse"})))
    if (isempty (strfind (typeinfo (X), "diagonal")))
      X = parity_rotate (X);
    end
    if (factor != 1)
      X = factor * X;
    end
  end
  if (any (strcmp (variant, {"sparse", "csparse"})))
    X = sparse (X);
    return;
  elseif (issparse (X))
    X = full (X);
  end
  if (any (strcmp (variant, {"single", "csingle"})))
    X = single (X);
  end
end

% Whether X and Y have one size and differ by at most tol (default 100 n eps) times the larger 1-norm.
function truth = near (X, Y, tol)
  if (nargin < 3)
    tol = 100 * max ([size(X), 1]) * eps (merge (isa (X, "single") || isa (Y, "single"), "single", "double"));
  end
  X = double (full (X));
  Y = double (full (Y));
  truth = size_equal (X, Y) && all (isfinite ([X(:); Y(:)])) && norm (X - Y, 1) <= tol * max (norm (X, 1), norm (Y, 1));
end

function truth = orthonormal (Q)
  truth = near (Q' * Q, eye (columns (Q)));
end

% Whether p is a permutation, as a vector or as a matrix.
function truth = isperm (p)
  if (isvector (p) || isempty (p))
    truth = isequal (sort (p(:))', 1:numel (p));
  else
    truth = issquare (p) && all (nonzeros (p) == 1) && all (sum (p, 1) == 1) && all (sum (p, 2) == 1);
  end
end

crash_dumps_octave_core (false);
sigterm_dumps_octave_core (false);
save_precision (17);
warning ("off", "backtrace");
parity_reset (0);
while (! isempty (fread (stdin, 1)))
  try
    eval (fileread ("request"));
    printf ("<done>\n");
  catch failure
    printf ("%s <failed>\n", failure.message);
  end
  fflush (stdout);
end
